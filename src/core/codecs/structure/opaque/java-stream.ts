import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import type { Cursor } from '../cursor';

// Java's object serialisation stream, as far as a key store needs it. No object is built.

const [NULL, REFERENCE, CLASS, OBJECT, STRING, ARRAY] = [0x70, 0x71, 0x72, 0x73, 0x74, 0x75];
const STREAM_HEADER_SIZE = 4;
const VERSION_SIZE = 8;
/** A sealed key is an object of byte arrays and strings. */
const DEEPEST = 4;

/** Java spells NUL, and whatever lies beyond 16 bits, in a UTF-8 of its own. */
export function readJavaString(cursor: Cursor): string {
  const bytes = cursor.take(cursor.view.getUint16(cursor.skip(2)));
  const unitOf = (spelled: string): string => {
    const first = spelled.charCodeAt(0) & (spelled.length === 2 ? 0x1f : 0x0f);
    return String.fromCharCode(
      [...spelled.slice(1)].reduce((unit, next) => (unit << 6) | (next.charCodeAt(0) & 0x3f), first),
    );
  };
  return textOrNothing(bytes) ?? bytesToText(bytes, 'latin1').replace(/[\xc0-\xdf][^]|[\xe0-\xef][^]{2}/g, unitOf);
}

/** The name of the class that a stream starts with, if it starts with an object or an array. */
export function readFirstClass(cursor: Cursor): string | undefined {
  const [kind, next] = cursor.bytes.subarray(STREAM_HEADER_SIZE);
  if ((kind !== OBJECT && kind !== ARRAY) || next !== CLASS) return undefined;
  cursor.skip(STREAM_HEADER_SIZE + 2);
  return readJavaString(cursor);
}

/** Passes over a stream that holds one sealed key. Nothing else says how long that is. */
export function skipJavaObject(cursor: Cursor): void {
  cursor.skip(STREAM_HEADER_SIZE);
  skipItem(cursor, 0);
}

/** @returns For a class, how many fields it has with those that it inherits. */
function skipItem(cursor: Cursor, depth: number): number {
  const kind = cursor.byte();
  if (depth > DEEPEST || kind < NULL || kind > ARRAY) cursor.fail('malformed', `No key is at byte ${cursor.at - 1}`);
  if (kind === CLASS) return skipClass(cursor, depth + 1);
  if (kind === REFERENCE) cursor.skip(4);
  if (kind === STRING) readJavaString(cursor);
  if (kind === OBJECT) for (let left = skipItem(cursor, depth + 1); left > 0; left--) skipItem(cursor, depth + 1);
  if (kind === ARRAY) {
    skipItem(cursor, depth + 1);
    cursor.skip(cursor.view.getUint32(cursor.skip(4)));
  }
  return 0;
}

function skipClass(cursor: Cursor, depth: number): number {
  readJavaString(cursor);
  cursor.skip(VERSION_SIZE + 1);
  const fields = cursor.view.getUint16(cursor.skip(2));
  for (let left = fields; left > 0; left--) {
    cursor.skip(1);
    readJavaString(cursor);
    skipItem(cursor, depth);
  }
  // The mark that ends its annotations, and then its superclass.
  cursor.skip(1);
  return fields + skipItem(cursor, depth);
}
