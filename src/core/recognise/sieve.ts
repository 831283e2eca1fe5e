import { type Alphabet, FOREIGN, valueAt } from '../bytes/digits/alphabet';
import { HEX } from '../bytes/digits/hex';
import { looksLikeName, RUN_OF_ONES } from '../bytes/spelling-cost';
import { mayMeanSomething } from './content';
import { ALPHANUMERIC, KINDS } from './search';
import { nameBitsEach } from './thresholds';

// Nearly every word of a file is a name. These tests dismiss one without decoding it.

const JUDGED_BYTES = 24;
const JUDGED_CHARACTERS = 32;
const LONGEST_UNTELLING = 5;
const LONGEST_NUMBER = 24;
const NUMBER = /^(?:\d+(?:-\d+)?|0x[\da-f]{1,8})[ul]{0,3}$/i;
/** Hex of binary has letters too. */
const FIGURES = /^\d+$/;
/** English costs about 4.5 bits a letter, and random letters over 6. */
const WORD_BITS = 5.2;
const NAMED_DIGEST = /sha(?:1|256|384|512)-[A-Za-z\d+/]{27}/y;
const RULED_LINE = /^[+/_=-]+$/;
/** As long as a short commit id. */
const SHORTEST_HEX = 7;
/** A word of 64 bits is an address or a constant, and too short for any structure. */
const ADDRESS = /^0x[\da-f]{1,16}[ul]{0,3}$/i;
const JUDGED_AS_NAME = 128;
const LONGEST_NAME = 256;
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

/** Longer values are few, so each is simply read. */
const LONGEST_SIEVED = 256;
const SHORTEST_STRUCTURE = 5;
const scratch = new Uint8Array(LONGEST_SIEVED);
/** One of each size, so that nothing is allocated for a word. */
const views: (Uint8Array | undefined)[] = [];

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

/** Whether the digits could spell a structure, a file or a compressed stream. Nearly no key or hash does. */
export function mayHoldBinary(text: string, start: number, end: number, digits: Alphabet): boolean {
  const bits = 31 - Math.clz32(digits.codes.length);
  if ((end - start) * bits > 8 * LONGEST_SIEVED) return true;
  let size = 0;
  for (let at = start, held = 0, heldBits = 0; at < end; at++) {
    const value = valueAt(text, at, digits);
    if (value === FOREIGN && KINDS[text.charCodeAt(at)] === ALPHANUMERIC) return false;
    // Other punctuation only separates digits.
    if (value === FOREIGN) continue;
    held = (held << bits) | value;
    if ((heldBits += bits) >= 8) scratch[size++] = held >> (heldBits -= 8);
  }
  if (size < SHORTEST_STRUCTURE) return false;
  const bytes = (views[size] ??= scratch.subarray(0, size));
  const isPromising = mayMeanSomething(bytes);
  bytes.fill(0);
  return isPromising;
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

/** A few letters in one case spell too little to be believed, a number is meant as one, and so is a ruled line. */
export function isUntelling(text: string, start: number, end: number): boolean {
  if (end - start <= LONGEST_UNTELLING && isPlainWord(text, start, end)) return true;
  const first = text.charCodeAt(start);
  if (KINDS[first] !== ALPHANUMERIC) return RULED_LINE.test(text.slice(start, Math.min(end, start + JUDGED_AS_NAME)));
  return first >= 0x30 && first <= 0x39 && end - start <= LONGEST_NUMBER && NUMBER.test(text.slice(start, end));
}

/** A word of a dictionary, which spells text by chance now and then. */
export function isOrdinaryWord(text: string, start: number, end: number): boolean {
  return isPlainWord(text, start, end) && looksLikeName(text.slice(start, end).toLowerCase(), WORD_BITS);
}

/** Subresource integrity, which fills the lock files of npm, says of its own digits that they are a hash. */
export function isNamedDigest(text: string, start: number): boolean {
  NAMED_DIGEST.lastIndex = start;
  return NAMED_DIGEST.test(text);
}

/** Where the digits start, if the word is hex in one case, with perhaps a prefix or hyphens. */
export function hexDigitsAt(text: string, start: number, end: number): number | undefined {
  if (end - start < SHORTEST_HEX) return undefined;
  const first = text.charCodeAt(start + 1) === 0x78 && text.charCodeAt(start) === 0x30 ? start + 2 : start;
  let cases = 0;
  for (let at = first; at < Math.min(end, start + JUDGED_AS_NAME); at++) {
    if (text[at] === '-' && end - start > 2 * SHORTEST_HEX) continue;
    if (valueAt(text, at, HEX) === FOREIGN) return undefined;
    // One bit for figures, one for capitals and one for lower case.
    cases |= 1 << (text.charCodeAt(at) >> 5);
  }
  // Base64 writes zeros as "A", so a long word must show a figure too.
  return (cases & 0b1100) !== 0b1100 && cases & 0b10 ? first : undefined;
}

export function couldBeBinary(text: string, start: number, end: number): boolean {
  if (end - start < SHORTEST_BINARY || isPlainWord(text, start, end)) return false;
  const judgedEnd = Math.min(end, start + JUDGED_AS_NAME);
  const word = text.slice(start, Math.min(end, start + JUDGED_CHARACTERS));
  if (end - start > LONGEST_NAME) return !FIGURES.test(text.slice(start, judgedEnd));
  if (isCompound(text, start, judgedEnd)) return RUN_OF_ONES.test(text.slice(start, judgedEnd));
  if (word.charCodeAt(0) <= 0x39 && (ADDRESS.test(word) || FIGURES.test(text.slice(start, judgedEnd)))) return false;
  return UNLIKE_A_NAME.test(word) || !looksLikeName(word, nameBitsEach(word.length, ONE_CASE.test(word)));
}

/** `R_ARM_LDC_G1` or `getTypeOfSymbol`: short pieces between underscores, or nearly all whole words in camel case. */
function isCompound(text: string, start: number, end: number): boolean {
  let [underscores, capitals, lowerCase, run, inWords] = [0, 0, 0, 0, 0];
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    run = code >= 0x61 ? run + 1 : 0;
    if (run > 0) lowerCase++;
    else if (code === 0x5f) underscores++;
    else if (code >= 0x41) capitals++;
    // The third letter makes a word of the two before it, and of their capital.
    if (run >= 3) inWords += run === 3 ? 4 : 1;
  }
  const length = end - start;
  const isOneCase = capitals === 0 || lowerCase === 0;
  if (underscores > 0 && length <= (isOneCase ? 12 : 5) * underscores && (isOneCase || underscores >= 3)) return true;
  return capitals > 0 && length >= 14 && inWords >= (length >= 24 ? 0.75 : 0.9) * length;
}
