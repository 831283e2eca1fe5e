import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { caseless, FOREIGN } from '../../../bytes/digits/alphabet';
import { isSurrogate, putCodePoint } from '../../../bytes/utf8';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';

const DIGITS = caseless('0123456789abcdef').values;
const [BACKSLASH, OPEN_BRACE, CLOSE_BRACE, LF, CR, X, U, LONG_U] = Array.from('\\{}\n\rxuU', (character) =>
  character.charCodeAt(0),
);

/** What a backslash and one more character stand for, in the languages that descend from C. */
const SHORT_ESCAPES = new Uint8Array(256);
for (const pair of ['a\x07', 'b\b', 't\t', 'n\n', 'v\v', 'f\f', 'r\r', 'e\x1b', 'E\x1b'])
  SHORT_ESCAPES[pair.charCodeAt(0)] = pair.charCodeAt(1);
// A backslash before punctuation keeps it as it is, in JSON, shells and .properties files alike.
for (const mark of '\\"\'`/?$ :=#!') SHORT_ESCAPES[mark.charCodeAt(0)] = mark.charCodeAt(0);

/** @param latin1 `\xNN` and octal escapes are characters, and not bytes. */
export function unescape(text: string, latin1: boolean): Uint8Array {
  const source = textToBytes(text);
  const bytes = new Uint8Array(source.length);
  let length = 0;
  let start = 0;
  let at = 0;

  const refuse = (reason: string): never => {
    throw new DecodeError(reason, bytesToText(source.subarray(0, start)).length);
  };
  const number = (radix: number, fewest: number, most: number): number => {
    let value = 0;
    const first = at;
    for (; at - first < most && (DIGITS[source[at]] ?? FOREIGN) < radix; at++)
      value = value * radix + DIGITS[source[at]];
    return at - first < fewest ? refuse('an escape with too few hex digits') : value;
  };
  const braced = (): number => {
    at++;
    const code = number(16, 1, 8);
    return source[at++] === CLOSE_BRACE ? code : refuse('an escape without its "}"');
  };
  const pair = (): number => {
    const high = number(16, 4, 4);
    if (high >> 10 !== 0xd800 >> 10 || source[at] !== BACKSLASH || source[at + 1] !== U) return high;
    at += 2;
    const low = number(16, 4, 4);
    return low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((high & 0x3ff) << 10) + (low & 0x3ff) : high;
  };
  const putCharacter = (code: number): void => {
    if (isSurrogate(code)) refuse('half of a surrogate pair');
    if (code > 0x10ffff) refuse('an escape beyond the last character of Unicode');
    length = putCodePoint(bytes, length, code);
  };
  const putByte = (value: number): void => {
    if (value > 0xff) refuse('an octal escape that is more than a byte');
    if (latin1) putCharacter(value);
    else bytes[length++] = value;
  };

  while (at < source.length) {
    if (source[at] !== BACKSLASH) {
      bytes[length++] = source[at++];
      continue;
    }
    start = at;
    const letter = source[at + 1];
    at += 2;
    if ((letter === U || letter === X) && source[at] === OPEN_BRACE) putCharacter(braced());
    else if (letter === U) putCharacter(pair());
    else if (letter === X) putByte(number(16, 2, 2));
    else if (letter === LONG_U) putCharacter(number(16, 8, 8));
    else if (SHORT_ESCAPES[letter]) bytes[length++] = SHORT_ESCAPES[letter];
    else if (DIGITS[letter] < 8) {
      at--;
      putByte(number(8, 1, 3));
    } else if (letter === CR && source[at] === LF) at++;
    else if (letter !== LF) refuse(`a backslash before ${nameCharacter(bytesToText(source.subarray(start + 1)))}`);
  }
  return bytes.slice(0, length);
}
