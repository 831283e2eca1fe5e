import { bytesToText, type Charset, charsetNamed, textOrNothing, textToBytes } from '../../../bytes/charsets';
import { toBase64 } from '../../../bytes/digits/base64';
import { isContinuation } from '../../../bytes/utf8';
import { DecodeError } from '../../../errors';
import { hexOf, oneLine } from '../../../wording';

export type WordOptions = {
  charset?: string;
  encoding: 'B' | 'Q' | 'b' | 'q';
  fold: string;
};

/** The label for bytes that are text in no known charset (RFC 1428). */
export const UNKNOWN_CHARSET = 'unknown-8bit';
/** Its escape sequences switch between alphabets, so its bytes cannot be cut just anywhere. */
export const SHIFTING_CHARSET = 'iso-2022-jp';
const LONGEST_WORD = 75;
const LONGEST_CHARACTER = 4;

/** Only these stay plain in every place where a word may stand (RFC 2047, section 5). */
const Q_SPELLINGS = Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  return /[A-Za-z\d!*+/-]/.test(character) ? character : byte === 0x20 ? '_' : `=${hexOf(byte, 2).toUpperCase()}`;
});

/** RFC 2231 lets a language follow the label. */
export const charsetOfLabel = (label: string): Charset | undefined => charsetNamed(label.split('*')[0]);

/** Words of at most 75 characters, each of whole characters. */
export function writeWords(bytes: Uint8Array, options: WordOptions): string {
  const { encoding, fold, charset: label = textOrNothing(bytes) === undefined ? UNKNOWN_CHARSET : 'utf-8' } = options;
  const charset = charsetOfLabel(label);
  if ((!charset && label.toLowerCase() !== UNKNOWN_CHARSET) || !/^[\w.:*-]{1,40}$/.test(label))
    throw new DecodeError(`There is no charset "${oneLine(label, 40)}"`);
  if (!/^(?:\r?\n)?[ \t]+$/.test(fold))
    throw new DecodeError('Only a space, or a line end and a space, can part words');
  const text = charset && bytesToText(bytes, charset);

  const opening = `=?${label}?${encoding}?`;
  const room = LONGEST_WORD - opening.length - '?='.length;
  const isBase64 = encoding.toUpperCase() === 'B';
  /** Where a word that starts at `start` is full. */
  const fullAt = (all: Uint8Array, start: number): number => {
    if (isBase64) return Math.min(all.length, start + 3 * Math.floor(room / 4));
    let end = start;
    for (let used = 0; end < all.length && (used += Q_SPELLINGS[all[end]].length) <= room;) end++;
    return end;
  };
  const pieces =
    charset === SHIFTING_CHARSET
      ? cutText(text!, (piece) => fullAt(piece, 0) === piece.length)
      : cutBytes(bytes, charset, fullAt);
  const spell = (piece: Uint8Array): string =>
    isBase64 ? toBase64(piece) : piece.reduce((spelled, byte) => spelled + Q_SPELLINGS[byte], '');
  return `${opening}${Array.from(pieces, spell).join(`?=${fold}${opening}`)}?=`;
}

function* cutBytes(
  bytes: Uint8Array,
  charset: Charset | undefined,
  fullAt: (bytes: Uint8Array, start: number) => number,
): Generator<Uint8Array> {
  const isWhole = (start: number, end: number): boolean =>
    charset === 'utf-8'
      ? !isContinuation(bytes[end])
      : textOrNothing(bytes.subarray(start, end), charset) !== undefined;
  let start = 0;
  do {
    let end = fullAt(bytes, start);
    for (let back = 1; charset && back < LONGEST_CHARACTER && !isWhole(start, end); back++) end--;
    yield bytes.subarray(start, end);
    start = end;
  } while (start < bytes.length);
}

function cutText(text: string, fits: (piece: Uint8Array) => boolean): Uint8Array[] {
  const pieces = [''];
  for (const character of text) {
    if (fits(textToBytes(pieces.at(-1)! + character, SHIFTING_CHARSET))) pieces[pieces.length - 1] += character;
    else pieces.push(character);
  }
  return pieces.map((piece) => textToBytes(piece, SHIFTING_CHARSET));
}
