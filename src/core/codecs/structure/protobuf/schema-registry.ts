import type { Cursor } from '../cursor';
import type { MessageField } from '../message/item';
import { sizeAt } from '../message/skim';
import { type ReadBody, readMessage, readVarint } from './reader';
import { fitOf, INVALID, varintAt, varintEnd } from './wire';

// The serialisers of Confluent's schema registry write a zero, the schema's id in 32 bits, and the way to the message's
// type in that schema: a count and as many indexes, all zigzag varints. A count of 0 stands for the one index 0.

/** The `shape` of such a tree. */
export const REGISTERED = 'registered';

const ID_SIZE = 4;
const LIST_START = 1 + ID_SIZE;
const DEEPEST_TYPE = 16;

export const schemaIdOf = (bytes: Uint8Array): number => sizeAt(bytes, 1, ID_SIZE);

/** Where the message starts, if the bytes have such a header. It allocates nothing. */
export function registryHeaderEnd(bytes: Uint8Array): number | undefined {
  const { length } = bytes;
  if (length <= LIST_START || bytes[0] !== 0 || schemaIdOf(bytes) === 0) return undefined;
  // In zigzag, a number that is not negative is even.
  const count = bytes[LIST_START] / 2;
  if (count % 1 !== 0 || count > DEEPEST_TYPE) return undefined;
  let at = LIST_START + 1;
  for (let done = 0; done < count; done++) {
    const start = at;
    at = varintEnd(bytes, start, length);
    if (at === INVALID || at > length || varintAt(bytes, start, at) % 2 !== 0) return undefined;
  }
  // A gRPC frame starts alike, but its message follows at once. Read as one, the list has a field with the number 0.
  const frameEnd = Math.min(length, Math.max(at, LIST_START + schemaIdOf(bytes)));
  const isFrame = fitOf(bytes, LIST_START, frameEnd, count + 1) !== 'none';
  return isFrame ? undefined : at;
}

export function readRegistered(cursor: Cursor, root: MessageField, readBody: ReadBody = readMessage): void {
  root.shape = REGISTERED;
  cursor.skip(1);
  cursor.field('Schema id', (field) => {
    cursor.skip(ID_SIZE);
    field.value = String(schemaIdOf(cursor.bytes));
  });
  cursor.field('Message indexes', (field) => {
    const indexes = Array.from({ length: readVarint(cursor) / 2 }, () => readVarint(cursor) / 2);
    field.value = indexes.join(', ') || '0';
    field.isShownInHover = field.value !== '0';
  });
  readBody(cursor, root, cursor.remaining);
}
