import { textToBytes } from '../../../../bytes/charsets';
import { fromBase64Digits } from '../../../../bytes/digits/base64';
import { attempt, DecodeError, outcomeOf } from '../../../../errors';
import { oneLine } from '../../../../wording';
import type { Json } from '../../message/parse-json';
import type { FieldType, Schema } from '../schema/model';
import { suggestionFor } from '../schema/names';
import { isNull, refusalOf, wrongKind } from './json-values';
import { writeNumber } from './scalars';
import { NULL_VALUE } from './well-known';

/** The bytes of any value but a message, without a tag or a size. */
export function scalarFrom(json: Json, field: FieldType, schema: Schema): Uint8Array {
  const bytes = outcomeOf(() => write(json, field, schema));
  if (bytes instanceof DecodeError) throw refusalOf(json, bytes.reason);
  return bytes;
}

function write(json: Json, field: FieldType, schema: Schema): Uint8Array {
  const { kind, value } = json;
  switch (field.kind) {
    case 'missing':
      throw new DecodeError(`No file defines ${field.type}, so ${field.name} cannot be written`);
    case 'bool':
      if (kind !== 'constant' || isNull(json)) throw wrongKind(json, field.name, 'true or false');
      return Uint8Array.of(Number(value === 'true'));
    case 'string':
      if (kind !== 'text') throw wrongKind(json, field.name, 'a string');
      return textToBytes(value);
    case 'bytes': {
      if (kind !== 'text') throw wrongKind(json, field.name, 'a string of Base64');
      const digits = value.replace(/={1,2}$/, '');
      const bytes = digits.length % 4 === 1 ? undefined : attempt(() => fromBase64Digits(digits));
      if (!bytes) throw new DecodeError(`${field.name} takes Base64, but has other text`);
      return bytes;
    }
    case 'enum': {
      if (field.type === NULL_VALUE && isNull(json)) return Uint8Array.of(0);
      if (kind === 'integer') return writeNumber(value, field);
      if (kind !== 'text') throw wrongKind(json, field.name, `a name out of ${field.type}`);
      const { numbers } = schema.enums.get(field.type)!;
      if (numbers.has(value)) return writeNumber(String(numbers.get(value)), field);
      throw new DecodeError(`${field.type} has no value "${oneLine(value)}"${suggestionFor(value, numbers.keys())}`);
    }
    default:
      if (kind === 'constant' || json.children) throw wrongKind(json, field.name, 'a number');
      return writeNumber(value, field);
  }
}
