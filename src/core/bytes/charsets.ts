import { DecodeError } from '../errors';
import { load } from '../packages/load';
import { hexOf, nameCharacter } from '../wording';
import { firstDifference, startsWith, viewOf } from './arrays';
import { decodeLegacy, encodeLegacy, firstUnmapped, LEGACY_CHARSETS } from './legacy-charsets';
import { likelyCharsets } from './likely-charsets';

/** One of `CHARSETS`. */
export type Charset = string;
export const CHARSETS: readonly Charset[] = ['utf-8', 'utf-16le', 'utf-16be', 'latin1', 'ascii', ...LEGACY_CHARSETS];

/** Names from Windows and Python that the WHATWG standard lacks. */
const OTHER_LABELS = new Map([
  ['latin-1', 'latin1'],
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
]);

const LONE_SURROGATE = /\p{Cs}/u;
const LACKS: Readonly<Record<Charset, RegExp>> = {
  'utf-8': LONE_SURROGATE,
  'utf-16le': LONE_SURROGATE,
  'utf-16be': LONE_SURROGATE,
  latin1: /[\u0100-\uffff]/,
  ascii: /[\u0080-\uffff]/,
};

const utf8Encoder = new TextEncoder();
const decoders: Partial<Record<Charset, TextDecoder>> = {};

const isLegacy = (charset: Charset): boolean => !Object.hasOwn(LACKS, charset);

/** The charset that a label names. Unlike on the web, `latin1` and `ascii` mean just that, and not windows-1252. */
export function charsetNamed(label: string): Charset | undefined {
  const lower = label.trim().toLowerCase();
  if (CHARSETS.includes(lower)) return lower;
  const { normalizeEncoding } = load('charsets');
  const name = OTHER_LABELS.get(lower) ?? normalizeEncoding(lower) ?? normalizeEncoding(lower.replaceAll('_', '-'));
  return CHARSETS.find((charset) => charset === name);
}

export function textToBytes(text: string, charset: Charset = 'utf-8'): Uint8Array {
  const refuse = (at: number): never => {
    throw new DecodeError(`${charset} cannot hold ${nameCharacter(text, at)}`, at);
  };
  if (isLegacy(charset)) {
    const isLacking = (character: string): boolean => !encodeLegacy(character, charset);
    return encodeLegacy(text, charset) ?? refuse(text.indexOf([...new Set(text)].find(isLacking) ?? ''));
  }
  const lacking = text.search(LACKS[charset]);
  if (lacking >= 0) refuse(lacking);
  if (charset === 'utf-8') return utf8Encoder.encode(text);

  const wide = charset.startsWith('utf-16');
  const bytes = new Uint8Array(text.length * (wide ? 2 : 1));
  const view = viewOf(bytes);
  for (let i = 0; i < text.length; i++) {
    if (wide) view.setUint16(2 * i, text.charCodeAt(i), charset === 'utf-16le');
    else bytes[i] = text.charCodeAt(i);
  }
  return bytes;
}

/** Exact or refused: never U+FFFD in place of bad bytes, and a byte order mark stays. */
export function bytesToText(bytes: Uint8Array, charset: Charset = 'utf-8'): string {
  const text = decodeOrLocate(bytes, charset);
  if (typeof text === 'string') return text;
  throw new DecodeError(`The bytes are not ${charset} text: byte ${text} is ${hexOf(bytes[text], 2)}`);
}

export function textOrNothing(bytes: Uint8Array, charset: Charset = 'utf-8'): string | undefined {
  if (isLegacy(charset)) return decodeLegacy(bytes, charset);
  const text = decodeOrLocate(bytes, charset);
  return typeof text === 'string' ? text : undefined;
}

/** For bytes known to be ASCII, such as digits that an encoder has just written. */
export function asciiText(bytes: Uint8Array): string {
  return decoderFor('utf-8').decode(bytes);
}

/** A text file as people save it: UTF-8, or UTF-16 with or without a mark. The mark is not content. */
export function readTextFile(bytes: Uint8Array): string {
  return withoutMark(bytesToText(bytes, sniffUtf16(bytes) ?? 'utf-8'));
}

/**
 * Any file as text, for finding the values in it. Where it is not exact, its ASCII is still intact and in place, but
 * every other character is a guess: bytes that are made from those must not be handed out in silence.
 */
export function readSavedText(bytes: Uint8Array): { text: string; isExact: boolean } {
  const wide = sniffUtf16(bytes);
  const exact = textOrNothing(bytes, wide ?? 'utf-8');
  const text = exact ?? (wide ? decodeLossily(bytes, wide).replaceAll('\ufffd', UNKNOWN) : guessText(bytes));
  return { text: withoutMark(text), isExact: exact !== undefined };
}

const withoutMark = (text: string): string => (text.startsWith('\ufeff') ? text.slice(1) : text);

/** The symbol for a substitute. It is no digit of any format, so a value that it stands in is refused. */
const UNKNOWN = '\u2426';
/** In bytes that were read as latin1. */
const UTF8_SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const GUESSED_FROM_BYTES = 2 ** 16;

function guessText(bytes: Uint8Array): string {
  const firstHigh = bytes.findIndex((byte) => byte > 0x7f);
  const sample = latin1(bytes.subarray(Math.max(0, firstHigh - 1), firstHigh + GUESSED_FROM_BYTES));
  const pieces = sample.match(UTF8_SEQUENCE_OR_STRAY)!;
  const strays = pieces.filter((piece) => piece.length === 1).length;
  if (strays > pieces.length / 2) {
    // The second byte of an Asian character may look like an ASCII letter, and must not join the value after it.
    const words = sample.match(/[!-~]?[\x80-\xff][!-~\x80-\xff]*/g)!.join(' ');
    for (const { charset } of likelyCharsets(textToBytes(`${words} `, 'latin1'))) {
      const text = decodeLegacy(bytes, charset);
      if (text !== undefined && !text.includes('\ufffd')) return text;
    }
    return decodeLegacy(bytes, 'windows-1252')!;
  }
  // UTF-8, with stray bytes from some other program.
  const characters = new Map<string, string>();
  return latin1(bytes).replace(UTF8_SEQUENCE_OR_STRAY, (piece) => {
    if (!characters.has(piece)) {
      const own = textToBytes(piece, 'latin1');
      characters.set(piece, textOrNothing(own)?.replace('\ufffd', UNKNOWN) ?? decodeLegacy(own, 'windows-1252')!);
    }
    return characters.get(piece)!;
  });
}

/** UTF-16 shows itself by its mark, or by the zero halves of the ASCII that it starts with. */
export function sniffUtf16(bytes: Uint8Array): Charset | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const zeros = [0, 0];
  const sampled = Math.min(bytes.length, 256);
  for (let at = 0; at < sampled; at++) if (bytes[at] === 0) zeros[at & 1]++;
  if (Math.max(zeros[0], zeros[1]) < Math.max(1, sampled / 16) || zeros[0] === zeros[1]) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

// TextDecoder's "latin1" is really windows-1252.
function latin1(bytes: Uint8Array): string {
  const CHUNK = 8192;
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += String.fromCharCode(...bytes.subarray(i, i + CHUNK));
  return text;
}

/** The text, or the offset of the first byte that is not text. */
function decodeOrLocate(bytes: Uint8Array, charset: Charset): string | number {
  if (isLegacy(charset)) return decodeLegacy(bytes, charset) ?? firstUnmapped(bytes, charset);
  if (charset === 'latin1') return latin1(bytes);
  if (charset === 'ascii') {
    const high = bytes.findIndex((byte) => byte > 0x7f);
    return high < 0 ? asciiText(bytes) : high;
  }
  // A decoder writes U+FFFD at a fault. Unless the bytes really spell that character, they differ from there on.
  const text = decodeLossily(bytes, charset);
  const replaced = text.indexOf('\ufffd');
  if (replaced < 0) return text;
  const upToFault = textToBytes(text.slice(0, replaced + 1), charset);
  const isSpelled = firstDifference(upToFault, bytes.subarray(0, upToFault.length)) < 0;
  const fault = firstDifference(isSpelled ? textToBytes(text, charset) : upToFault, bytes);
  return fault < 0 ? text : Math.min(fault, bytes.length - 1);
}

function decodeLossily(bytes: Uint8Array, charset: Charset): string {
  const decoder = decoderFor(charset);
  if (charset === 'utf-8') return decoder.decode(bytes);
  // Node fails on some hundred megabytes of UTF-16 at once.
  const CHUNK = 2 ** 24;
  let text = '';
  for (let i = 0; i < bytes.length; i += CHUNK) text += decoder.decode(bytes.subarray(i, i + CHUNK), { stream: true });
  return text + decoder.decode();
}

function decoderFor(charset: Charset): TextDecoder {
  return (decoders[charset] ??= new TextDecoder(charset, { ignoreBOM: true }));
}
