import { join } from '../../../bytes/arrays';
import { hexOf } from '../../../wording';
import type { Budget } from '../../field';
import type { Cursor } from '../cursor';
import { readArray, readMap, readMessage } from '../message/containers';
import {
  type MessageField,
  notUtf8,
  readBytes,
  readText,
  readUnsigned,
  setBytes,
  setFloat,
  setText,
  setValue,
} from '../message/item';
import { fromHalf } from './half-float';
import {
  BREAK,
  CONSTANTS,
  FIRST_CONSTANT,
  UNDEFINED,
  INDEFINITE,
  isWellFormed,
  Major,
  ONE_BYTE,
  widthOf,
} from './head';
import { explainTag } from './tags';

/** The items as they stand, without what COSE and the like make of them. */
export const readCbor = (bytes: Uint8Array, budget: Budget): MessageField =>
  readMessage('CBOR', bytes, budget, readItem);

export function readItem(cursor: Cursor, item: MessageField): void {
  const head = (item.head = cursor.at);
  const initial = cursor.byte();
  const major = initial >> 5;
  const info = initial & 31;
  if (!isWellFormed(initial)) {
    const what = initial === BREAK ? 'a break where an item should start' : 'which starts no CBOR item';
    cursor.fail('malformed', `Byte ${head} is ${hexOf(initial, 2)}, ${what}`);
  }
  if (major === Major.simple) return readSimple(cursor, item, info);
  if (info === INDEFINITE) {
    if (major === Major.array) return readArray(cursor, item, takesBreak, readItem);
    if (major === Major.map) return readMap(cursor, item, takesBreak, readItem);
    return readChunks(cursor, item, major);
  }

  const argument = info < ONE_BYTE ? info : readUnsigned(cursor, widthOf(info));
  switch (major) {
    case Major.unsigned:
      return setValue(item, 'integer', String(argument));
    case Major.negative:
      return setValue(item, 'integer', String(typeof argument === 'number' ? -1 - argument : -1n - argument));
    case Major.bytes:
      return readBytes(cursor, item, Number(argument));
    case Major.text:
      if (!readText(cursor, item, Number(argument))) item.problem = notUtf8(head);
      return;
    case Major.array:
      return readArray(cursor, item, Number(argument), readItem);
    case Major.map:
      return readMap(cursor, item, Number(argument), readItem);
    default: {
      item.kind = 'tag';
      item.summary = `item with tag ${argument}`;
      const content = cursor.field(`tag ${argument}`, (field) => readItem(cursor, field));
      explainTag(item, Number(argument), content);
    }
  }
}

function takesBreak(cursor: Cursor): boolean {
  const isBreak = cursor.remaining > 0 && cursor.bytes[cursor.at] === BREAK;
  if (isBreak) cursor.skip(1);
  return isBreak;
}

/** A string of indefinite length: its value is its chunks, joined. */
function readChunks(cursor: Cursor, item: MessageField, major: number): void {
  const chunks: MessageField[] = [];
  const readChunk = (chunk: MessageField): void => {
    const initial = cursor.bytes[cursor.at];
    if (cursor.remaining > 0 && (initial >> 5 !== major || (initial & 31) === INDEFINITE)) {
      cursor.fail('malformed', `Byte ${cursor.at} is ${hexOf(initial, 2)}, which starts no chunk of this string`);
    }
    readItem(cursor, chunk);
  };
  while (!takesBreak(cursor)) chunks.push(cursor.field(`chunk ${chunks.length}`, readChunk));
  if (major === Major.bytes) setBytes(item, join(chunks.map(({ holds }) => holds as Uint8Array)));
  else setText(item, chunks.map(({ kind, value }) => (kind === 'text' ? value : '')).join(''));
  for (const chunk of chunks) delete chunk.holds;
}

function readSimple(cursor: Cursor, item: MessageField, info: number): void {
  const { view } = cursor;
  const width = widthOf(info);
  const at = cursor.skip(width);
  if (width > 1) {
    const value = width === 2 ? fromHalf(view.getUint16(at)) : width === 4 ? view.getFloat32(at) : view.getFloat64(at);
    return setFloat(item, value, width);
  }
  const simple = width === 0 ? info : cursor.bytes[at];
  if (width > 0 && simple < 32) cursor.fail('malformed', `The simple value at byte ${item.head} must take one byte`);
  const constant = CONSTANTS.at(simple - FIRST_CONSTANT);
  if (constant && simple >= FIRST_CONSTANT) return setValue(item, 'constant', constant);
  setValue(item, 'other', simple === UNDEFINED ? 'undefined' : `simple(${simple})`);
  item.summary = 'simple value';
}
