// Single characters of UTF-8, for formats that mix them with other bytes (RFC 3629).

const LEAST_OF_SIZE = [0, 0, 0x80, 0x800, 0x10000];

export const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;
export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;
export const sizeInUtf8 = (code: number): number => (code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4);

/** The code point of the character that starts at `at`, or -1 if none does. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  const first = bytes[at];
  if (first < 0x80) return first;
  const size = Math.clz32(~first << 24);
  if (size < 2 || size > 4 || at + size > bytes.length) return -1;
  let code = first & (0x7f >> size);
  for (let i = 1; i < size; i++) {
    if (!isContinuation(bytes[at + i])) return -1;
    code = (code << 6) | (bytes[at + i] & 0x3f);
  }
  return code < LEAST_OF_SIZE[size] || code > 0x10ffff || isSurrogate(code) ? -1 : code;
}

/** Writes a character at `at`, and gives the offset after it. */
export function putCodePoint(bytes: Uint8Array, at: number, code: number): number {
  const size = sizeInUtf8(code);
  for (let i = size - 1; i > 0; i--, code >>= 6) bytes[at + i] = 0x80 | (code & 0x3f);
  bytes[at] = size === 1 ? code : (0xf00 >> size) | code;
  return at + size;
}
