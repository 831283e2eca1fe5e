import { asciiText } from '../bytes/charsets';
import { fromBase64Digits, toBase64 } from '../bytes/digits/base64';
import { attempt, DecodeError } from '../errors';
import { withoutPadding } from '../codecs/text/shared/packed';
import { parseFrame } from '../codecs/structure/qrs/frame';

// As text, a frame is Base64, after an optional URL that ends in "#". This is what Qrs puts in a QR code.

/** The Base64 of the smallest block: degree 1 and one byte of data. */
const SHORTEST_FRAME = 28;

export function frameToText(frame: Uint8Array, prefix = ''): string {
  return prefix + toBase64(frame);
}

/** The Qrs scanner strips a prefix only if it starts with "http", and only up to the first "#". */
export function checkPrefix(prefix: string): string {
  if (prefix === '') return prefix;
  if (!/^https?:\/\/[!"$-~]+#?$/.test(prefix)) {
    throw new DecodeError('A prefix is an http or https address in ASCII, with "#" only at its end');
  }
  return prefix.endsWith('#') ? prefix : `${prefix}#`;
}

/** Frames are ASCII, so dropping zero bytes is all that UTF-16 needs, and no log is too malformed to search. */
export function searchableText(file: Uint8Array): string {
  return asciiText(file).replaceAll('\0', '');
}

/** The frames among any text, such as a log, and the runs that look like a frame but are damaged. */
export function* framesIn(text: string): Generator<Uint8Array> {
  for (const [run] of text.matchAll(/[\w+/-]+=*/g)) {
    if (run.length < SHORTEST_FRAME) continue;
    const bytes = attempt(() => fromBase64Digits(withoutPadding(run)));
    if (!bytes) continue;
    // A degree below 65536 ends in two zero bytes, which sets frames apart from ids and hashes.
    if ((bytes[2] === 0 && bytes[3] === 0) || attempt(() => parseFrame(bytes))) yield bytes;
  }
}
