import { join, sharedEnds } from '../../../bytes/arrays';
import { textToBytes } from '../../../bytes/charsets';
import { attempt, DecodeError, startingAt } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { hexOf, nameCharacter } from '../../../wording';
import type { Reader } from '../../codec';
import { LITERAL_SEAM } from '../input/gaps';
import { isJoined, readJoined, respellJoined } from './joined-literals';

// Bytes between quotes: `b'Hi\x00'` as Python prints it and Rust writes it, and gdb's `"Hi", '\000' <repeats 30 times>`.

/** Code that also ran on Python 2 makes its bytes with a function `_b`. */
const LITERAL = /^(\s*(?:(?:bytearray\()?b|_b\()(['"]))([^]*)(\2\)?\s*)$/;
const IN_JSON = /^"(?:bytearray\()?b(?:'|\\")/;
/** Where one such literal ends and the next goes on. */
export const BYTE_SEAM = String.raw`${LITERAL_SEAM}(?<=b['"])`;
/** What spells one byte, after any seam. */
const PIECE = new RegExp(
  String.raw`(?:(?=['"])${BYTE_SEAM})?(\\(?:x([\da-fA-F]{2})|([0-7]{1,3})|([^]))|[\ud800-\udbff]?[^])`,
  'g',
);
const LETTER_ESCAPES: Readonly<Record<string, number>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  '"': 34,
  "'": 39,
  '\\': 92,
};
const WRITTEN_ESCAPES: Readonly<Record<number, string>> = { 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

const GDB_START = /^\s*(?:\$\d+ = (?=["'])|(?=["'].*' <repeats \d+ times>))/;
const GDB_PART =
  /(?:"([^"\\]*(?:\\.[^"\\]*){0,65536})"|'(\\\d{3}|\\?.)' <repeats (\d+) times>|<incomplete sequence ((?:\\\d{3})+)>)(?:,\s+|\s*$)/y;

export function isByteString(text: string): boolean {
  return LITERAL.test(text) || IN_JSON.test(text) || GDB_START.test(text) || isJoined(text);
}

/** Other text gives nothing. */
export function readByteString(text: string, reader: Pick<Reader, 'forgive' | 'note'>): Uint8Array | undefined {
  if (isJoined(text)) return readJoined(text);
  const inner = literalInJson(text);
  if (inner !== undefined) reader.forgive('the quotes and escapes of a JSON string', 0, 'packaging');
  const literal = LITERAL.exec(inner ?? text);
  if (literal) return startingAt(literal[1].length, () => unescaped(literal[3], literal[2]));
  const start = GDB_START.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  reader.note('assumed', 'gdb leaves out the last byte of a character array if it is zero.');
  return readGdbString(text, start);
}

/** The bytes that stay keep their escapes. */
export function respellByteString(text: string, old: Uint8Array, bytes: Uint8Array): string | undefined {
  if (isJoined(text)) return respellJoined(text, old, bytes, (byte) => plainly(byte, '"') ?? `\\x${hexOf(byte, 2)}`);
  const inner = literalInJson(text);
  const literal = LITERAL.exec(inner ?? text);
  if (!literal) return undefined;
  const [, opening, quote, body, closing] = literal;
  const kept = body.match(PIECE) ?? [];
  const [head, tail] = sharedEnds(old, bytes);
  const isUpper = /\\x(?:[A-F]|\d[A-F])/.test(body);
  const isAllEscaped = kept.length > 1 && kept.every((piece) => /\\x..$/.test(piece)) && old.some(isPrintable);
  const spell = (byte: number): string => {
    const escape = `\\x${isUpper ? hexOf(byte, 2).toUpperCase() : hexOf(byte, 2)}`;
    return isAllEscaped ? escape : (plainly(byte, quote) ?? escape);
  };
  const pieces = Array.from(bytes, (byte, i) =>
    i < head ? kept[i] : i >= bytes.length - tail ? kept[i + old.length - bytes.length] : spell(byte),
  );
  // A digit would join a short octal escape before it.
  const parted = pieces.map((piece, i) =>
    /^\\[0-7]{1,2}$/.test(piece) && /^[0-7]/.test(pieces[i + 1] ?? '') ? spell(bytes[i]) : piece,
  );
  const respelled = opening + parted.join('') + closing;
  return inner === undefined ? respelled : JSON.stringify(respelled) + text.slice(text.trimEnd().length);
}

/** Nothing, for a byte that only its number can spell. */
function plainly(byte: number, quote: string): string | undefined {
  const character = String.fromCharCode(byte);
  return WRITTEN_ESCAPES[byte] ?? (character === quote ? `\\${quote}` : isPrintable(byte) ? character : undefined);
}

const isPrintable = (byte: number): boolean => byte >= 0x20 && byte < 0x7f;

/** A log in JSON doubles each backslash of the literal. */
function literalInJson(text: string): string | undefined {
  if (!IN_JSON.test(text)) return undefined;
  let inner: string;
  try {
    inner = JSON.parse(text) as string;
  } catch {
    return undefined;
  }
  const literal = LITERAL.exec(inner);
  return literal && attempt(() => unescaped(literal[3], literal[2])) ? inner : undefined;
}

function readGdbString(text: string, start: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  for (let at = start; at < text.length; at = GDB_PART.lastIndex) {
    GDB_PART.lastIndex = at;
    const part = GDB_PART.exec(text) as (string | undefined)[] | null;
    if (!part && text.trimEnd().endsWith('...'))
      throw new DecodeError('the string was cut short', text.lastIndexOf('...')).as('cut-short');
    if (!part) throw new DecodeError(nameCharacter(text, at), at);
    const [, string, character, times, incomplete] = part;
    const bytes = startingAt(at + 1, () => unescaped(string ?? character ?? incomplete!, '', true));
    refuseOver(limits.listedBytes, (size += Number(times ?? bytes.length)), 'The array');
    if (times !== undefined && bytes.length > 1) throw new DecodeError('a character that is not one byte', at + 1);
    parts.push(times === undefined ? bytes : new Uint8Array(Number(times)).fill(bytes[0]));
  }
  return join(parts);
}

/** @param allowsText A character beyond ASCII stands for its UTF-8. */
function unescaped(body: string, quote: string, allowsText = false): Uint8Array {
  const bytes = new Uint8Array((allowsText ? 3 : 1) * body.length);
  let length = 0;
  for (const { 1: piece, 2: hex, 3: octal, 4: letter, index } of body.matchAll(PIECE)) {
    if (allowsText && piece > '\x7f') {
      for (const byte of startingAt(index, () => textToBytes(piece))) bytes[length++] = byte;
      continue;
    }
    const isPlain = piece.length === 1 && isPrintable(piece.charCodeAt(0)) && piece !== quote && piece !== '\\';
    const value = hex
      ? parseInt(hex, 16)
      : octal
        ? parseInt(octal, 8)
        : isPlain
          ? piece.charCodeAt(0)
          : LETTER_ESCAPES[letter];
    if (!(value < 256))
      throw new DecodeError(piece.startsWith('\\') ? 'an escape that is no byte' : nameCharacter(piece), index);
    bytes[length++] = value;
  }
  return bytes.slice(0, length);
}
