import { type Alphabet, FOREIGN, valueAt } from '../bytes/digits/alphabet';
import { looksLikeName } from '../bytes/spelling-cost';
import { nameBitsEach } from './thresholds';

// Nearly every word of a file is a name. These tests dismiss one without decoding it.

const JUDGED_BYTES = 24;
const JUDGED_CHARACTERS = 64;
const LONGEST_UNTELLING = 5;
const BYTES_BEFORE_PACKAGING = 3;
/** Shorter text cannot outweigh the doubt that spare bits bring. */
const BYTES_BEFORE_SPARE_BITS = 7;
/** Shorter binary has no room for a checksum. */
const SHORTEST_BINARY = 7;
/** Without a checksum, it takes a file signature or a structure to believe in binary, and those need more. */
export const SHORTEST_UNCHECKED_BINARY = 11;
/** Random digits are this long in one case less than once in a million. */
const LONGEST_PLAIN_WORD = 20;
/** Zero bytes and hex are cheap to spell, but no name is written like that. */
const UNLIKE_A_NAME = /([A-Z\d])\1\1|^(?:0x)?[\da-f :_-]{10,}$/i;
const ONE_CASE = /^(?:[a-z\d]+|[A-Z\d]+)$/;

/** Whether the first bytes that the digits spell could be UTF-8 text. Zeros pass, since UTF-16 is full of them. */
export function startsAsText(text: string, start: number, end: number, digits: Alphabet): boolean {
  const bits = 31 - Math.clz32(digits.codes.length);
  let held = 0;
  let heldBits = 0;
  let continuations = 0;
  let judged = 0;
  for (let at = start; at < end && judged < JUDGED_BYTES; at++) {
    const value = valueAt(text, at, digits);
    if (value === FOREIGN && text[at] === '=') break;
    if (value === FOREIGN) return judged >= BYTES_BEFORE_PACKAGING;
    held = (held << bits) | value;
    if ((heldBits += bits) < 8) continue;
    const byte = (held >> (heldBits -= 8)) & 0xff;
    judged++;
    if (continuations > 0) {
      if (byte >> 6 !== 0b10) return false;
      continuations--;
    } else if (byte >= 0x80) {
      if (byte < 0xc2 || byte > 0xf4) return false;
      continuations = Math.clz32(~byte << 24) - 1;
    } else if (byte < 0x20 ? !isTextControl(byte) : byte === 0x7f) return false;
  }
  if (judged === JUDGED_BYTES) return true;
  const hasSpareBits = (held & ((1 << heldBits) - 1)) !== 0;
  return judged > 0 && continuations === 0 && heldBits < bits && (judged >= BYTES_BEFORE_SPARE_BITS || !hasSpareBits);
}

function isTextControl(byte: number): boolean {
  return byte === 0 || byte === 9 || byte === 10 || byte === 12 || byte === 13 || byte === 27;
}

/** Letters of one case after the first, with perhaps hyphens or underscores. */
function isPlainWord(text: string, start: number, end: number): boolean {
  if (end - start > LONGEST_PLAIN_WORD) return false;
  const [from, to] = text.charCodeAt(start + 1) >= 0x61 ? [0x61, 0x7a] : [0x41, 0x5a];
  for (let at = start + 1; at < end; at++) {
    const code = text.charCodeAt(at);
    if ((code < from || code > to) && code !== 0x2d && code !== 0x5f) return false;
  }
  return true;
}

/** A few letters in one case spell too little to be believed. */
export function isShortWord(text: string, start: number, end: number): boolean {
  return end - start <= LONGEST_UNTELLING && isPlainWord(text, start, end);
}

export function couldBeBinary(text: string, start: number, end: number): boolean {
  if (end - start < SHORTEST_BINARY || isPlainWord(text, start, end)) return false;
  const word = text.slice(start, Math.min(end, start + JUDGED_CHARACTERS));
  return UNLIKE_A_NAME.test(word) || !looksLikeName(word, nameBitsEach(word.length, ONE_CASE.test(word)));
}
