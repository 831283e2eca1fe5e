import { count, oneLine, phrases } from '../../../../wording';
import type { Cursor } from '../../cursor';
import { type MessageField, notUtf8, readBytes, readText, setValue, textAt } from '../../message/item';
import { type ReadBody, readGroup, readMessage, readTag, readValue, readVarint, skipValue } from '../reader';
import {
  comesPacked,
  type FieldType,
  type MessageType,
  messageOf,
  type Schema,
  takesWire,
  type Typing,
} from '../schema/model';
import { fitOf, SKIMMED_FIELDS, Wire, WIRE_NOUNS } from '../wire';
import { packedCount, packedIn, type Payload, soundRecordsIn } from './records';
import { isFloat, numberIn } from './scalars';
import { TIME_TYPES } from './times';
import { ANY, ANY_VALUE, isWrapper, TYPE_URL, typeAtUrl } from './well-known';

// The same tree as without a schema, with the names and types that it gives.

const SHOWN_PACKED = 64;

export function typedReader({ schema, type }: Typing): ReadBody {
  return (cursor, message, size) => readAs(cursor, message, size, schema, messageOf(schema, type));
}

function readAs(cursor: Cursor, message: MessageField, size: number, schema: Schema, declared: MessageType): void {
  const type = declared.id === ANY ? withPackedType(declared, payloadAt(cursor, size), schema) : declared;
  readMessage(cursor, message, size, (item) => readField(cursor, item, schema, type));
}

const payloadAt = ({ bytes, at, end }: Cursor, size: number): Payload => ({
  bytes,
  from: at,
  to: Math.min(end, at + size),
});

/** The value of an `Any` is a message of the type that its URL names. */
function withPackedType(any: MessageType, payload: Payload, schema: Schema): MessageType {
  const url = soundRecordsIn(payload, SKIMMED_FIELDS).findLast(({ number }) => number === TYPE_URL);
  const packed = url && typeAtUrl(schema, textAt(url.bytes, url.from, url.to) ?? '');
  if (!packed) return any;
  const value: FieldType = { ...any.fields.get(ANY_VALUE)!, kind: 'message', type: packed.id };
  return { ...any, fields: new Map(any.fields).set(ANY_VALUE, value) };
}

function readField(cursor: Cursor, item: MessageField, schema: Schema, type: MessageType): void {
  const tag = readTag(cursor, item);
  const wire = tag % 8;
  const field = type.fields.get(Math.floor(tag / 8));
  if (field) item.name = field.name;
  if (!field || field.kind === 'missing') {
    readValue(cursor, item, tag);
    item.summary = phrases(field ? `no file defines ${field.type}` : 'not in the schema', item.summary);
    return;
  }
  const start = cursor.at;
  if (!takesWire(field, wire) || !readDeclared(cursor, item, tag, schema, field)) {
    cursor.at = start;
    readValue(cursor, item, tag);
    const found = takesWire(field, wire) ? 'its bytes are none' : `it is ${WIRE_NOUNS[wire]}`;
    const declared = `${field.isRepeated ? 'repeated ' : ''}${field.type}`;
    item.problem ??= {
      code: 'mismatch',
      message: `${field.name} is declared as ${declared}, but at byte ${item.head} ${found}.`,
    };
  } else if (field.oneof) {
    item.summary = phrases(item.summary, `oneof ${field.oneof}`);
  }
}

/** Gives false, and leaves the item as it was, if the bytes cannot be of that type. */
function readDeclared(cursor: Cursor, item: MessageField, tag: number, schema: Schema, field: FieldType): boolean {
  const wire = tag % 8;
  if (wire === Wire.groupStart) {
    const type = messageOf(schema, field.type);
    readGroup(cursor, item, tag, (inner) => readField(cursor, inner, schema, type));
    explain(item, type);
    return true;
  }
  if (wire !== Wire.sized) {
    setNumber(
      item,
      numberIn({ bytes: cursor.bytes, from: skipValue(cursor, wire), to: cursor.at }, field),
      schema,
      field,
    );
    return true;
  }
  const size = readVarint(cursor);
  if (comesPacked(field, wire)) return readPacked(cursor, item, size, schema, field);
  if (field.kind === 'bytes') readBytes(cursor, item, size);
  else if (field.kind === 'string') {
    if (!readText(cursor, item, size)) item.problem = { ...notUtf8(item.head!), code: 'mismatch' };
  } else {
    const { bytes, from, to } = payloadAt(cursor, size);
    const fit = fitOf(bytes, from, to);
    if (size <= cursor.remaining && (fit === 'none' || fit === 'cut')) return false;
    const type = messageOf(schema, field.type);
    readAs(cursor, item, size, schema, type);
    explain(item, type);
  }
  return true;
}

const enumName = (schema: Schema, { kind, type }: FieldType, number: string): string | undefined =>
  kind === 'enum' ? schema.enums.get(type)!.names.get(Number(number)) : undefined;

function setNumber(item: MessageField, number: string, schema: Schema, field: FieldType): void {
  const name = enumName(schema, field, number);
  setValue(item, isFloat(field) ? 'float' : name || field.kind === 'bool' ? 'constant' : 'integer', name ?? number);
  if (field.kind === 'enum') item.summary = name ? number : `not in ${field.type}`;
}

function readPacked(cursor: Cursor, item: MessageField, size: number, schema: Schema, field: FieldType): boolean {
  const payload = payloadAt(cursor, size);
  const total = packedCount(payload, field.wire);
  if (total === undefined) return false;
  const numbers = packedIn(payload, field.wire, SHOWN_PACKED).map((each) => numberIn(each, field));
  const shown = numbers.map((number) => enumName(schema, field, number) ?? number);
  // It holds its bytes as it would with no schema, so that a wrong type cannot spell out a key as numbers.
  readBytes(cursor, item, size);
  setValue(item, 'packed', `[${shown.join(', ')}${total > SHOWN_PACKED ? ', …' : ''}]`);
  item.summary = `${count(total, 'value')}, packed`;
  return true;
}

/** Names a message's type, and puts its meaning in place of its parts where that is plainer. */
function explain(item: MessageField, type: MessageType): void {
  const children = item.children ?? [];
  item.summary = type.name;
  const part = (name: string): MessageField | undefined => children.findLast((child) => child.name === name);
  const isRegular = (): boolean =>
    children.every((child) => !child.problem && part(child.name) === child && /^\D/.test(child.name));
  const timeType = TIME_TYPES.get(type.id);
  if (timeType && isRegular()) {
    const [seconds, nanos] = ['seconds', 'nanos'].map((name) => Number(part(name)?.value ?? 0));
    item.literal = timeType.print({ seconds, nanos });
    item.summary = item.literal ?? `out of the range of ${type.name}`;
  } else if (isWrapper(type) && children.length === 1 && isRegular()) {
    standFor(item, children[0]);
  } else if (type.isMapEntry && part('value') && isRegular()) {
    item.name += `[${oneLine(part('key')?.value ?? '')}]`;
    standFor(item, part('value')!);
  }
}

/** A value keeps the name of the field around it, by which a private key is known. */
function standFor(item: MessageField, { kind, value, summary, literal, holds, children }: MessageField): void {
  Object.assign(item, { kind, value, summary, literal, holds, children });
}
