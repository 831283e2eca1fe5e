import { count } from '../../../wording';
import type { Cursor } from '../cursor';
import { isControl, plainTextAt } from '../message/evidence';
import { type MessageField, readBytes, setText, textAt } from '../message/item';
import { packedReading, setFixed, setVarint } from './numbers';
import { fitOf, HIGHEST_NUMBER, INVALID, valueEnd, varintAt, Wire } from './wire';

/** Field 1 with a size: the commonest start of a message, and a rare one for text. */
const LINE_FEED = 0x0a;
const ESCAPE = 0x1b;
/** So few bytes with a control among them are likelier packed numbers. */
const SHORT = 8;

/** Reads the next `size` bytes as the fields of a message. */
export type ReadBody = (cursor: Cursor, message: MessageField, size: number) => void;
type ReadField = (item: MessageField) => void;

const untyped =
  (cursor: Cursor): ReadField =>
  (item) =>
    readValue(cursor, item, readTag(cursor, item));

export function readMessage(cursor: Cursor, message: MessageField, size: number, readField = untyped(cursor)): void {
  message.kind = 'map';
  const [outer, end] = [cursor.end, cursor.at + size];
  cursor.end = Math.min(outer, end);
  while (cursor.remaining > 0) cursor.field('field', readField);
  cursor.skip(end - cursor.at);
  cursor.end = outer;
  message.summary = `message of ${count(message.children?.length ?? 0, 'field')}`;
}

/** Passes over a number, and gives where it starts. */
export function skipValue(cursor: Cursor, wire: number): number {
  const end = valueEnd(cursor.bytes, cursor.at, cursor.end, wire);
  if (end === INVALID) cursor.fail('malformed', `The varint at byte ${cursor.at} has more than 64 bits`);
  return cursor.skip(end - cursor.at);
}

export const readVarint = (cursor: Cursor): number => varintAt(cursor.bytes, skipValue(cursor, Wire.varint), cursor.at);

/** Names the item by its number. */
export function readTag(cursor: Cursor, item: MessageField): number {
  const head = (item.head = cursor.at);
  const tag = readVarint(cursor);
  const number = Math.floor(tag / 8);
  if (number === 0 || number > HIGHEST_NUMBER) {
    cursor.fail('malformed', `The field at byte ${head} has ${number ? 'too high a number' : 'the number 0'}`);
  }
  item.name = String(number);
  return tag;
}

export function readValue(cursor: Cursor, item: MessageField, tag: number): void {
  const { head } = item;
  switch (tag % 8) {
    case Wire.varint:
      return setVarint(item, cursor.bytes, skipValue(cursor, Wire.varint), cursor.at);
    case Wire.fixed64:
      return setFixed(item, cursor.take(8));
    case Wire.fixed32:
      return setFixed(item, cursor.take(4));
    case Wire.sized:
      return readSized(cursor, item, readVarint(cursor));
    case Wire.groupStart:
      return readGroup(cursor, item, tag);
    case Wire.groupEnd:
      return cursor.fail('malformed', `Byte ${head} ends group ${Math.floor(tag / 8)}, which is not open`);
    default:
      cursor.fail('malformed', `The field at byte ${head} has wire type ${tag % 8}, which does not exist`);
  }
}

export function readGroup(cursor: Cursor, group: MessageField, tag: number, readField = untyped(cursor)): void {
  const endTag = tag - Wire.groupStart + Wire.groupEnd;
  group.kind = 'map';
  group.summary = 'group';
  for (let start = cursor.at; readVarint(cursor) !== endTag; start = cursor.at) {
    cursor.at = start;
    cursor.field('field', readField);
  }
}

/** Only a schema tells a string from bytes or a message, so the likeliest is read and any rival is named. */
function readSized(cursor: Cursor, item: MessageField, size: number): void {
  const { bytes, at: start } = cursor;
  const end = Math.min(cursor.end, start + size);
  const isCut = size > cursor.remaining;
  const fit = start === end ? 'none' : fitOf(bytes, start, end);
  const isMessage = fit === 'likely' || (isCut && fit === 'cut');
  if (isMessage && bytes[start] === LINE_FEED) return readMessage(cursor, item, size);

  const plain = plainTextAt(bytes, start, end);
  if (isMessage && plain === undefined) return readMessage(cursor, item, size);
  const text = plain ?? (size > SHORT ? colouredTextAt(bytes, start, end) : undefined);
  if (text !== undefined) {
    setText(item, text);
    if (size === 0) item.summary = 'empty string, bytes or message';
    else if (isMessage && (bytes[start] & 7) === Wire.sized) item.summary = 'could be a message';
    cursor.skip(size);
  } else {
    readBytes(cursor, item, size);
    const rival = fit === 'possible' ? 'could be a message' : packedReading(item.holds as Uint8Array);
    if (rival) item.summary += ` · ${rival}`;
  }
}

/** Text with the escapes of a terminal in it. */
function colouredTextAt(bytes: Uint8Array, start: number, end: number): string | undefined {
  return bytes.subarray(start, end).some((byte) => isControl(byte) && byte !== ESCAPE)
    ? undefined
    : textAt(bytes, start, end);
}
