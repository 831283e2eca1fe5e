import type { Json } from '../../message/parse-json';
import type { FieldType, MessageType, Schema } from '../schema/model';
import { camelCase } from '../schema/names';
import { isNull, leaf, listOf, memberOf, named, objectOf, refusalOf, wrongKind } from './json-values';
import { TIME_TYPES } from './times';

// Some well-known types have JSON of their own. Each is a rewriting of the object that any other message would be.

export const ANY = 'google.protobuf.Any';
export const [TYPE_URL, ANY_VALUE] = [1, 2];
export const TYPE_MEMBER = '@type';
export const NULL_VALUE = 'google.protobuf.NullValue';
const VALUE = 'google.protobuf.Value';
const WRAPPER = /^google\.protobuf\.(?:Double|Float|U?Int(?:32|64)|Bool|String|Bytes)Value$/;

interface OwnJson {
  /** Nothing, if its JSON cannot hold the message, which then stays an object. */
  fromObject(object: Json): Json | undefined;
  toObject(json: Json): Json;
}

const holding = (name: string, json: Json): Json => objectOf([named(name, json)], json.offset);

const onlyField = (name: string, byDefault: Json): OwnJson => ({
  fromObject: (object) => memberOf(object, name) ?? byDefault,
  toObject: (json) => holding(name, json),
});

const VALUE_FIELDS = {
  integer: 'numberValue',
  float: 'numberValue',
  text: 'stringValue',
  constant: 'boolValue',
  map: 'structValue',
  array: 'listValue',
};

const FIELD_MASK: OwnJson = {
  fromObject(object) {
    const paths = memberOf(object, 'paths')?.children!.map(({ value }) => value) ?? [];
    const comesBack = paths.every((path) => /^[^,]+$/.test(path) && snakeCase(camelCase(path)) === path);
    return comesBack ? leaf('text', paths.map(camelCase).join(',')) : undefined;
  },
  toObject(json) {
    if (json.kind === 'map') return json;
    if (json.kind !== 'text') throw wrongKind(json, 'A field mask', 'a string');
    const paths = json.value === '' ? [] : json.value.split(',');
    return holding(
      'paths',
      listOf(
        paths.map((path) => leaf('text', snakeCase(path), json.offset)),
        json.offset,
      ),
    );
  },
};

const snakeCase = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

const OWN_JSON = new Map<string, OwnJson>([
  ['google.protobuf.Struct', onlyField('fields', objectOf([]))],
  ['google.protobuf.ListValue', onlyField('values', listOf([]))],
  ['google.protobuf.FieldMask', FIELD_MASK],
  [
    VALUE,
    {
      fromObject: ({ children }) => children!.at(0) ?? leaf('constant', 'null'),
      toObject: (json) => holding(isNull(json) ? 'nullValue' : VALUE_FIELDS[json.kind], json),
    },
  ],
  ...[...TIME_TYPES].map(([id, type]): [string, OwnJson] => [
    id,
    {
      fromObject(object) {
        const [seconds, nanos] = ['seconds', 'nanos'].map((name) => Number(memberOf(object, name)?.value ?? 0));
        const text = type.print({ seconds, nanos });
        return text === undefined ? undefined : leaf('text', text);
      },
      toObject(json) {
        if (json.kind === 'map') return json;
        const time = json.kind === 'text' && type.parse(json.value);
        if (!time) throw refusalOf(json, `This is no ${id}, such as "${type.example}",`);
        const parts = (['seconds', 'nanos'] as const).map((name) => named(name, leaf('integer', String(time[name]))));
        return objectOf(parts, json.offset);
      },
    },
  ]),
]);

/** @param defaultOf The JSON of a field that is not written. */
export function ownJsonOf(type: MessageType, defaultOf: (field: FieldType) => Json): OwnJson | undefined {
  if (!type.isBuiltIn) return undefined;
  return WRAPPER.test(type.id) ? onlyField('value', defaultOf(type.fields.get(1)!)) : OWN_JSON.get(type.id);
}

/** In an `Any`, such JSON stands under "value". */
export const hasOwnJson = ({ id }: MessageType): boolean => id === ANY || OWN_JSON.has(id) || WRAPPER.test(id);

/** It stands for its one field. */
export const isWrapper = ({ id, isBuiltIn }: MessageType): boolean => isBuiltIn && (id === VALUE || WRAPPER.test(id));

/** For any other field, null means that it is not set. */
export const takesNull = ({ type, isRepeated }: FieldType): boolean =>
  !isRepeated && (type === VALUE || type === NULL_VALUE);

export const typeAtUrl = ({ messages }: Schema, url: string): MessageType | undefined =>
  messages.get(url.slice(url.lastIndexOf('/') + 1));
