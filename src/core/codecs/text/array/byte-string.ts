import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';

const LITERAL = /^(\s*(?:bytearray\()?b(['"]))([^]*)\2\)?\s*$/;
const PIECE = /\\(?:x([\da-fA-F]{2})|([0-7]{1,3})|([^]))|[^]/g;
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

/** Reads `b'Hi\x00'`, which is how Python prints bytes and Rust writes them. Other text gives nothing. */
export function readByteString(text: string): Uint8Array | undefined {
  const literal = LITERAL.exec(text);
  if (!literal) return undefined;
  const [, opening, quote, body] = literal;
  const bytes = new Uint8Array(body.length);
  let length = 0;
  for (const { 0: piece, 1: hex, 2: octal, 3: letter, index } of body.matchAll(PIECE)) {
    const isPlain = piece.length === 1 && piece >= ' ' && piece <= '~' && piece !== quote && piece !== '\\';
    const value = hex
      ? parseInt(hex, 16)
      : octal
        ? parseInt(octal, 8)
        : isPlain
          ? piece.charCodeAt(0)
          : LETTER_ESCAPES[letter];
    if (!(value < 256)) {
      const problem = piece.length > 1 ? 'an escape that is no byte' : nameCharacter(piece);
      throw new DecodeError(problem, opening.length + index);
    }
    bytes[length++] = value;
  }
  return bytes.slice(0, length);
}
