import { viewOf } from '../arrays';
import { asciiText } from '../charsets';
import { limits, tooLongForText } from '../../limits';
import { type Alphabet, refuseForeign } from './alphabet';

// Bit packing reads the bytes as one bit string and cuts it into digits of log2(radix) bits.
// Both directions take four digits a step, as one 32-bit word of ASCII.

const utf8Encoder = new TextEncoder();

export function bitsPerDigit({ digits }: Alphabet): number {
  return Math.log2(digits.length);
}

export function pack(bytes: Uint8Array, alphabet: Alphabet): string {
  const { codes } = alphabet;
  const bits = bitsPerDigit(alphabet) | 0;
  const mask = (1 << bits) - 1;
  const length = Math.ceil((bytes.length * 8) / bits);
  if (length > limits.textLength) throw tooLongForText();
  const ascii = new Uint8Array(length);
  const input = viewOf(bytes);
  const output = viewOf(ascii);
  // Four digits are a whole number of half bytes. Counting those keeps positions within 32 bits.
  const lastWord = bytes.length - 4;
  let digit = 0;
  for (let nibble = 0; nibble >>> 1 <= lastWord; nibble += bits, digit += 4) {
    const word = (input.getInt32(nibble >>> 1) << (4 * (nibble & 1))) >>> (32 - 4 * bits);
    output.setInt32(
      digit,
      (codes[word >>> (3 * bits)] << 24) |
        (codes[(word >>> (2 * bits)) & mask] << 16) |
        (codes[(word >>> bits) & mask] << 8) |
        codes[word & mask],
    );
  }
  for (; digit < ascii.length; digit++) {
    const at = Math.floor((digit * bits) / 8);
    const pair = (bytes[at] << 8) | (bytes.at(at + 1) ?? 0);
    ascii[digit] = codes[(pair >>> (16 - bits - ((digit * bits) % 8))) & mask];
  }
  return asciiText(ascii);
}

/** Every whole byte that the digits hold. What is left over is for the caller to judge. */
export function unpack(text: string, alphabet: Alphabet): Uint8Array {
  const { values } = alphabet;
  const bits = bitsPerDigit(alphabet) | 0;
  const ascii = utf8Encoder.encode(text);
  const input = viewOf(ascii);
  const bytes = new Uint8Array(Math.floor((ascii.length * bits) / 8));
  let seen = 0;
  let held = 0;
  let heldBits = 0;
  let written = 0;
  let digit = 0;
  for (const last = ascii.length - 4; digit <= last; digit += 4) {
    const word = input.getInt32(digit);
    const a = values[word >>> 24];
    const b = values[(word >>> 16) & 0xff];
    const c = values[(word >>> 8) & 0xff];
    const d = values[word & 0xff];
    seen |= a | b | c | d;
    held = (((((((held << bits) | a) << bits) | b) << bits) | c) << bits) | d;
    for (heldBits += 4 * bits; heldBits >= 8;) bytes[written++] = held >>> (heldBits -= 8);
  }
  for (; digit < ascii.length; digit++) {
    seen |= values[ascii[digit]];
    held = (held << bits) | values[ascii[digit]];
    if ((heldBits += bits) >= 8) bytes[written++] = held >>> (heldBits -= 8);
  }
  if (seen & 0x80) refuseForeign(text, alphabet);
  return bytes;
}
