import { asciiText, bytesToText } from '../../../bytes/charsets';
import { codePointAt, sizeInUtf8 } from '../../../bytes/utf8';

/** `utf16` is `\uXXXX` with pairs, and `utf32` has `\UXXXXXXXX` in their place. `hex` and `octal` escape each byte. */
export const NOTATIONS = ['utf16', 'utf32', 'braces', 'hex', 'octal'] as const;

export type EscapeOptions = {
  notation: (typeof NOTATIONS)[number];
  upper: boolean;
  quote: string;
  latin1: boolean;
};

const BACKSLASH = 0x5c;
const LONGEST_PER_BYTE = '\\u{1f}'.length;
const CONTROL_LETTERS = { '\t': 't', '\n': 'n', '\r': 'r', '\\': '\\' };

/** Printable ASCII for any bytes, without the quotes around it. */
export function escape(bytes: Uint8Array, { notation, upper, quote, latin1 }: EscapeOptions): string {
  // Where every escape is a character, there is none for a stray byte.
  if (latin1) bytesToText(bytes);
  const mark = quote.at(-1) ?? '"';
  const letters = new Uint8Array(256);
  for (const [character, letter] of Object.entries({ ...CONTROL_LETTERS, [mark]: mark }))
    letters[character.charCodeAt(0)] = letter.charCodeAt(0);
  const digits = Uint8Array.from(upper ? '0123456789ABCDEF' : '0123456789abcdef', (digit) => digit.charCodeAt(0));
  const isBytewise = notation === 'hex' || notation === 'octal';

  const ascii = new Uint8Array(LONGEST_PER_BYTE * bytes.length);
  let length = 0;
  const put = (opening: string, value: number, count: number, bits = 4): void => {
    for (let i = 0; i < opening.length; i++) ascii[length++] = opening.charCodeAt(i);
    for (let shift = bits * (count - 1); shift >= 0; shift -= bits)
      ascii[length++] = digits[(value >> shift) & ((1 << bits) - 1)];
  };

  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at];
    if (letters[byte] !== 0 || (byte >= 0x20 && byte < 0x7f)) {
      if (letters[byte] !== 0) ascii[length++] = BACKSLASH;
      ascii[length++] = letters[byte] || byte;
      at++;
      continue;
    }
    const code = isBytewise && !latin1 ? -1 : codePointAt(bytes, at);
    at += sizeInUtf8(code);
    if (code < 0 || (latin1 && code <= 0xff)) {
      const value = code < 0 ? byte : code;
      if (notation === 'octal') put('\\', value, 3, 3);
      else put('\\x', value, 2);
    } else if (notation === 'braces') {
      put('\\u{', code, Math.max(1, (35 - Math.clz32(code)) >> 2));
      put('}', 0, 0);
    } else if (code <= 0xffff) put('\\u', code, 4);
    else if (notation !== 'utf16') put('\\U', code, 8);
    else {
      put('\\u', 0xd800 + ((code - 0x10000) >> 10), 4);
      put('\\u', 0xdc00 + (code & 0x3ff), 4);
    }
  }
  return asciiText(ascii.subarray(0, length));
}
