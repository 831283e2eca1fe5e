// The digits of a picture are random, so a regular expression mispredicts a branch for most of them. A table does not.

const IS_BASE64_DIGIT = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[A-Za-z\d+/]/.test(String.fromCharCode(code))),
);

const isDigit = (code: number): boolean => code < 128 && IS_BASE64_DIGIT[code] === 1;

/** Where the Base64 digits that go on from an offset end. */
export function digitsEnd(text: string, at: number): number {
  while (at < text.length && isDigit(text.charCodeAt(at))) at++;
  return at;
}

/** Where those that lead up to it start. */
export function digitsStart(text: string, at: number): number {
  while (at > 0 && isDigit(text.charCodeAt(at - 1))) at--;
  return at;
}
