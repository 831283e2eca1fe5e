import { toHex } from '../../../bytes/digits/hex';
import { bytesToInteger } from '../../../bytes/integers';
import { count, formatTime, hexOf } from '../../../wording';
import type { Budget } from '../../field';
import { describeObjectId } from '../../text/ids/object-id';
import { type Cursor, readTree } from '../cursor';
import {
  entries,
  type MessageField,
  notUtf8,
  readBytes,
  readText,
  setFloat,
  setValue,
  textAt,
  uuidOf,
} from '../message/item';
import { decimal128 } from './decimal128';

// bsonspec.org, version 1.1. All numbers are little-endian.

export const Type = {
  double: 1,
  string: 2,
  document: 3,
  array: 4,
  binary: 5,
  undefined: 6,
  objectId: 7,
  boolean: 8,
  date: 9,
  null: 10,
  regex: 11,
  pointer: 12,
  code: 13,
  symbol: 14,
  codeWithScope: 15,
  int32: 16,
  timestamp: 17,
  int64: 18,
  decimal: 19,
  maxKey: 0x7f,
  minKey: 0xff,
} as const;

/** Its size, and the zero that ends it. */
export const EMPTY_DOCUMENT = 5;
const UUID_SUBTYPE = 4;
const SUBTYPES = [
  '',
  'function',
  'old binary',
  'old UUID',
  'UUID',
  'MD5',
  'encrypted',
  'compressed column',
  'sensitive',
  'vector',
];

/** One document, or several one after another, as mongodump writes them. */
export function readBson(bytes: Uint8Array, budget: Budget): MessageField {
  return readTree('BSON', bytes, budget, (cursor, root: MessageField) => {
    const size = bytes.length > 4 ? cursor.view.getInt32(0, true) : 0;
    if (size < EMPTY_DOCUMENT || size >= bytes.length) return readDocument(cursor, root, 'map');
    root.kind = 'sequence';
    for (let done = 0; cursor.remaining > 0; done++)
      cursor.field(String(done), (item) => readDocument(cursor, item, 'map'));
  });
}

function readDocument(cursor: Cursor, item: MessageField, kind: 'map' | 'array'): void {
  item.kind = kind;
  const start = cursor.at;
  const end = start + readSize(cursor, EMPTY_DOCUMENT);
  const outer = cursor.end;
  cursor.end = Math.min(outer, end);
  while (cursor.remaining > 0 && cursor.bytes[cursor.at] !== 0)
    cursor.field('name', (element) => readElement(cursor, element));
  cursor.skip(1);
  if (cursor.at !== end)
    cursor.fail('malformed', `The document at byte ${start} ends at byte ${cursor.at}, but its size says ${end}`);
  cursor.end = outer;
  const size = item.children?.length ?? 0;
  item.summary = kind === 'map' ? `document of ${entries(size)}` : `array of ${count(size, 'item')}`;
}

function readElement(cursor: Cursor, item: MessageField): void {
  item.head = cursor.at;
  const type = cursor.byte();
  item.name = readName(cursor);
  const { view } = cursor;
  const other = (summary: string, value: string, literal = value): void => {
    Object.assign(item, { kind: 'other', summary, value, literal });
  };
  const part = (name: string, read: (field: MessageField) => void): string => cursor.field(name, read).value ?? '';

  switch (type) {
    case Type.double:
      return setFloat(item, view.getFloat64(cursor.skip(8), true), 8);
    case Type.string:
      return readString(cursor, item);
    case Type.document:
    case Type.array:
      return readDocument(cursor, item, type === Type.array ? 'array' : 'map');
    case Type.binary:
      return readBinary(cursor, item);
    case Type.objectId:
      return readObjectId(cursor, item);
    case Type.boolean: {
      const byte = cursor.byte();
      if (byte > 1) cursor.fail('malformed', `Byte ${cursor.at - 1} is ${hexOf(byte, 2)}, but a boolean is 00 or 01`);
      return setValue(item, 'constant', String(byte === 1));
    }
    case Type.null:
      return setValue(item, 'constant', 'null');
    case Type.int32:
      return setValue(item, 'integer', String(view.getInt32(cursor.skip(4), true)));
    case Type.int64:
      item.summary = '64-bit integer';
      return setValue(item, 'integer', String(view.getBigInt64(cursor.skip(8), true)));
    case Type.decimal:
      return other('128-bit decimal', decimal128(bytesToInteger(cursor.take(16), 'le')));
    case Type.date: {
      const milliseconds = view.getBigInt64(cursor.skip(8), true);
      return other('date', formatTime(Number(milliseconds)) ?? `${milliseconds} ms from 1970`);
    }
    case Type.timestamp: {
      const readUint32 = (field: MessageField): void =>
        setValue(field, 'integer', String(view.getUint32(cursor.skip(4), true)));
      const [increment, seconds] = [part('increment', readUint32), part('seconds', readUint32)];
      return other('replication timestamp', formatTime(1000 * Number(seconds))!, `Timestamp(${seconds}, ${increment})`);
    }
    case Type.regex: {
      const readPart = (field: MessageField): void => setValue(field, 'text', readName(cursor));
      return other('regular expression', `/${part('pattern', readPart)}/${part('options', readPart)}`);
    }
    case Type.code:
    case Type.symbol:
      item.summary = type === Type.code ? 'JavaScript' : 'symbol';
      return readString(cursor, item);
    case Type.codeWithScope: {
      const end = cursor.at + readSize(cursor, 0);
      other(
        'JavaScript with scope',
        part('code', (field) => readString(cursor, field)),
        'Code(…)',
      );
      part('scope', (field) => readDocument(cursor, field, 'map'));
      if (cursor.at !== end) cursor.fail('malformed', `The code ends at byte ${cursor.at}, but its size says ${end}`);
      return;
    }
    case Type.pointer: {
      const collection = part('collection', (field) => readString(cursor, field));
      return other(
        'database pointer',
        `${collection} ${part('id', (field) => readObjectId(cursor, field))}`,
        'DBPointer(…)',
      );
    }
    case Type.undefined:
      return other('deprecated', 'undefined');
    case Type.minKey:
      return other('lower than any value', 'MinKey');
    case Type.maxKey:
      return other('higher than any value', 'MaxKey');
    default:
      cursor.fail('malformed', `Byte ${item.head} is ${hexOf(type, 2)}, which is no BSON type`);
  }
}

function readSize(cursor: Cursor, least: number): number {
  const size = cursor.view.getInt32(cursor.skip(4), true);
  if (size < least)
    cursor.fail('malformed', `The size at byte ${cursor.at - 4} is ${size}, and must be at least ${least}`);
  return size;
}

/** Text up to a zero. */
function readName(cursor: Cursor): string {
  const start = cursor.at;
  const zero = cursor.bytes.indexOf(0, start);
  cursor.skip((zero < 0 ? cursor.end : Math.min(zero, cursor.end)) + 1 - start);
  return textAt(cursor.bytes, start, zero) ?? cursor.fail('malformed', `The name at byte ${start} is not UTF-8`);
}

function readString(cursor: Cursor, item: MessageField): void {
  const size = readSize(cursor, 1);
  if (!readText(cursor, item, size - 1)) item.problem = notUtf8(cursor.at - size + 1);
  if (cursor.byte() !== 0) cursor.fail('malformed', `Byte ${cursor.at - 1} should be the zero that ends a string`);
}

function readBinary(cursor: Cursor, item: MessageField): void {
  const size = readSize(cursor, 0);
  const subtype = cursor.byte();
  readBytes(cursor, item, size);
  if (subtype !== 0) item.summary = `${SUBTYPES.at(subtype) ?? `subtype ${subtype}`} · ${item.summary}`;
  const uuid = subtype === UUID_SUBTYPE && uuidOf(item.value!);
  if (uuid) Object.assign(item, { value: uuid, summary: 'UUID', literal: `UUID("${uuid}")` });
}

function readObjectId(cursor: Cursor, item: MessageField): void {
  const id = cursor.take(12);
  const time = describeObjectId(id).fields?.[0];
  setValue(item, 'other', toHex(id));
  item.summary = time ? `ObjectId from ${time.value}` : 'ObjectId';
  item.literal = `ObjectId("${item.value}")`;
}
