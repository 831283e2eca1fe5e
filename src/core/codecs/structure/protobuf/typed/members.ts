import { oneLine } from '../../../../wording';
import type { Json } from '../../message/parse-json';
import type { FieldType, MessageType } from '../schema/model';
import { suggestionFor } from '../schema/names';
import { isNull, refusalOf, wrongKind } from './json-values';
import { takesNull } from './well-known';

/** The fields that an object sets. Each may go by its name in JSON or by that in its .proto file. */
export function membersOf(json: Json, type: MessageType): Map<FieldType, Json> {
  if (json.kind !== 'map') throw wrongKind(json, type.name, 'an object');
  const fields = [...type.fields.values()];
  const members = new Map<FieldType, Json>();
  const seen = new Set<FieldType>();
  for (const member of json.children!) {
    const key = member.key!;
    const field =
      fields.find(({ jsonName }) => jsonName === key.value) ?? fields.find(({ name }) => name === key.value);
    if (!field) {
      const suggestion = suggestionFor(
        key.value,
        fields.map(({ jsonName }) => jsonName),
      );
      throw refusalOf(key, `${type.name} has no field "${oneLine(key.value)}"${suggestion}`);
    }
    if (seen.has(field)) throw refusalOf(key, `${field.name} is given a second time`);
    seen.add(field);
    if (isNull(member) && !takesNull(field)) continue;
    const rival = field.oneof && [...members.keys()].find(({ oneof }) => oneof === field.oneof);
    if (rival)
      throw refusalOf(key, `The oneof ${field.oneof} has ${rival.name} already, and cannot take ${field.name}`);
    members.set(field, member);
  }
  return members;
}
