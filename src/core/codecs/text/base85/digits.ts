import { viewOf } from '../../../bytes/arrays';
import { asciiText } from '../../../bytes/charsets';
import { type Alphabet, FOREIGN } from '../../../bytes/digits/alphabet';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';

// Every Base85 writes four bytes as five digits, and a last group of fewer bytes as one digit more than it has bytes.

export interface Digits85 extends Alphabet {
  /** The character that stands for a group of zeros. */
  zeros?: string;
}

const utf8Encoder = new TextEncoder();

export function toDigits85(bytes: Uint8Array, { codes, zeros }: Digits85): string {
  const ascii = new Uint8Array(5 * Math.ceil(bytes.length / 4));
  const view = viewOf(bytes);
  const rest = bytes.length % 4;
  let length = 0;
  const put = (value: number): void => {
    const high = (value / 7225) | 0;
    const low = (value - high * 7225) | 0;
    ascii[length++] = codes[(high / 7225) | 0];
    ascii[length++] = codes[((high / 85) | 0) % 85];
    ascii[length++] = codes[high % 85];
    ascii[length++] = codes[(low / 85) | 0];
    ascii[length++] = codes[low % 85];
  };
  for (let at = 0; at < bytes.length - rest; at += 4) {
    const value = view.getUint32(at);
    if (value === 0 && zeros) ascii[length++] = zeros.charCodeAt(0);
    else put(value);
  }
  if (rest === 0) return asciiText(ascii.subarray(0, length));
  put(bytes.subarray(-rest).reduce((value, byte, i) => value + byte * 256 ** (3 - i), 0));
  return asciiText(ascii.subarray(0, length - 4 + rest));
}

export function fromDigits85(text: string, { values, zeros }: Digits85): Uint8Array {
  // Up to the first foreign character, offsets in the bytes are those in the text.
  const ascii = utf8Encoder.encode(text);
  const zero = zeros?.charCodeAt(0) ?? -1;
  let zeroGroups = 0;
  if (zeros) for (let at = text.indexOf(zeros); at >= 0; at = text.indexOf(zeros, at + 1)) zeroGroups++;
  const bytes = new Uint8Array(4 * (zeroGroups + Math.ceil((ascii.length - zeroGroups) / 5)));
  const view = viewOf(bytes);
  let length = 0;
  for (let at = 0; at < ascii.length;) {
    if (ascii[at] === zero) {
      at++;
      length += 4;
      continue;
    }
    const size = Math.min(5, ascii.length - at);
    let value = 0;
    for (let i = at; i < at + size; i++) {
      const digit = values[ascii[i]];
      if (digit === FOREIGN) throw new DecodeError(nameCharacter(text, i), i).as('foreign');
      value = value * 85 + digit;
    }
    if (size === 1) throw new DecodeError('one digit is left over', at).as('cut-short');
    for (let i = size; i < 5; i++) value = value * 85 + 84;
    if (value > 0xffffffff) throw new DecodeError('a group that is too large for four bytes', at);
    view.setUint32(length, value);
    length += size - 1;
    at += size;
  }
  return length === bytes.length ? bytes : bytes.slice(0, length);
}
