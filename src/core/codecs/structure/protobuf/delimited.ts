import type { Cursor } from '../cursor';
import type { MessageField } from '../message/item';
import { type ReadBody, readMessage, readVarint } from './reader';
import { type Fit, fitOf, INVALID, SKIMMED_FIELDS, startsWithEarlyField, varintAt, varintEnd } from './wire';

// `writeDelimitedTo` and its kin put a varint of its size before each message, so that several can follow each other.

/** The `shape` of such a tree. */
export const DELIMITED = 'delimited';

const SKIMMED_MESSAGES = 32;
const LIKELY_SIZE = 2 ** 24;

/** How well the sizes lead from one likely message to the next, and to the end. It allocates nothing. */
export function delimitedFit(bytes: Uint8Array): Exclude<Fit, 'possible'> {
  const { length } = bytes;
  // An empty message at the start is likelier a part of some other header.
  if (length === 0 || bytes[0] === 0) return 'none';
  for (let at = 0, done = 0; at < length && done < SKIMMED_MESSAGES; done++) {
    const start = varintEnd(bytes, at, length);
    if (start > length) return done > 0 ? 'cut' : 'none';
    // No writer pads a size.
    if (start === INVALID || (start > at + 1 && bytes[start - 1] === 0)) return 'none';
    const size = varintAt(bytes, at, start);
    at = start + size;
    if (at > length && (size >= LIKELY_SIZE || (done === 0 && !startsWithEarlyField(bytes, start)))) return 'none';
    const fit = fitOf(bytes, start, Math.min(at, length), SKIMMED_FIELDS);
    if (at > length) return fit === 'likely' || fit === 'cut' ? 'cut' : 'none';
    if (fit !== 'likely') return 'none';
  }
  return 'likely';
}

export function readDelimited(cursor: Cursor, root: MessageField, readBody: ReadBody = readMessage): void {
  root.kind = 'sequence';
  root.shape = DELIMITED;
  for (let done = 0; cursor.remaining > 0; done++) {
    cursor.field(`message ${done}`, (message) => readBody(cursor, message, readVarint(cursor)));
  }
}
