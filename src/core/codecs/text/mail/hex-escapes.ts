import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { caseless } from '../../../bytes/digits/alphabet';
import { DecodeError } from '../../../errors';

const DIGITS = caseless('0123456789abcdef').values;
export const [TAB, LF, CR, SPACE, EQUALS] = [0x09, 0x0a, 0x0d, 0x20, 0x3d];

/** Takes `=XX` and soft line breaks out of quoted-printable, or out of its kin in headers. */
export function unquote(text: string): Uint8Array {
  const bytes = textToBytes(text);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    if (bytes[at] !== EQUALS) {
      bytes[length++] = bytes[at++];
    } else if (at + 2 < bytes.length && (DIGITS[bytes[at + 1]] | DIGITS[bytes[at + 2]]) < 16) {
      bytes[length++] = (DIGITS[bytes[at + 1]] << 4) | DIGITS[bytes[at + 2]];
      at += 3;
    } else {
      // Mail servers may add spaces to the end of a line.
      let end = at + 1;
      while (bytes[end] === SPACE || bytes[end] === TAB) end++;
      if (bytes[end] === CR && bytes[end + 1] === LF) end++;
      if (end < bytes.length && bytes[end] !== LF) {
        throw new DecodeError('an "=" without two hex digits', bytesToText(textToBytes(text).subarray(0, at)).length);
      }
      at = end + 1;
    }
  }
  return bytes.slice(0, length);
}
