import { load } from '../packages/load';
import { decodeSingleBytes, encodeSingleBytes } from './single-bytes';

// The charsets of the WHATWG Encoding Standard that are older than Unicode: https://encoding.spec.whatwg.org

const MULTI_BYTE = ['shift_jis', 'euc-jp', 'iso-2022-jp', 'gbk', 'gb18030', 'big5', 'euc-kr'];

export const LEGACY_CHARSETS: readonly string[] = [
  ...[1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `windows-${page}`),
  ...MULTI_BYTE,
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...['koi8-r', 'koi8-u', 'ibm866', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
];

export const isMultiByte = (charset: string): boolean => MULTI_BYTE.includes(charset);

/** The standard writes some of these as others that look alike, such as a yen sign as a backslash. */
const MAY_CHANGE = /[¥‾−\ue000-\uf8ff\uff61-\uff9f]/;

/** @param isCut The bytes may end inside a character. */
export function decodeLegacy(bytes: Uint8Array, charset: string, isCut = false): string | undefined {
  if (!isMultiByte(charset)) return decodeSingleBytes(bytes, charset);
  return unlessUnmapped(() => load('charsets').createMultibyteDecoder(charset)(bytes, isCut));
}

export function encodeLegacy(text: string, charset: string): Uint8Array | undefined {
  if (!isMultiByte(charset)) return encodeSingleBytes(text, charset);
  const bytes = unlessUnmapped(() => load('charsets').createMultibyteEncoder(charset)(text));
  if (!bytes || (MAY_CHANGE.test(text) && decodeLegacy(bytes, charset) !== text)) return undefined;
  return bytes.buffer.byteLength === bytes.length ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

/** The offset of the byte at which bytes that are not text in the charset go wrong. */
export function firstUnmapped(bytes: Uint8Array, charset: string): number {
  const isSound = (length: number): boolean => decodeLegacy(bytes.subarray(0, length), charset, true) !== undefined;
  let [sound, unsound] = [0, 1];
  while (unsound < bytes.length && isSound(unsound)) [sound, unsound] = [unsound, Math.min(2 * unsound, bytes.length)];
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >>> 1;
    if (isSound(middle)) sound = middle;
    else unsound = middle;
  }
  return sound;
}

function unlessUnmapped<T>(convert: () => T): T | undefined {
  try {
    return convert();
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}
