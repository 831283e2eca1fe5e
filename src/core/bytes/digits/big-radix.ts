import { concat } from '../arrays';
import { asciiText } from '../charsets';
import { bytesToInteger, integerToBytes } from '../integers';
import { limits, refuseOver } from '../../limits';
import { type Alphabet, refuseForeign, valueAt } from './alphabet';

// Converting digit by digit is quadratic. Splitting the number in halves leaves the work to a few large
// BigInt multiplications and divisions, which engines do in less.

/** 58 ** 8 is still exact in a double. */
const LEAF_DIGITS = 8;
/** Below this, the engine's own division is as fast. */
const LEAST_INVERTED_BITS = 4000n;

/** Entry n is the weight of `LEAF_DIGITS << n` digits. The last one splits a number of `digitCount` digits. */
function splitPowers(radix: number, digitCount: number): bigint[] {
  const powers: bigint[] = [];
  for (let span = LEAF_DIGITS; span < digitCount; span *= 2) {
    powers.push(powers.length === 0 ? BigInt(radix ** LEAF_DIGITS) : powers.at(-1)! ** 2n);
  }
  return powers;
}

type Divide = (value: bigint) => [quotient: bigint, remainder: bigint];

/** For values below the square of `divisor`. One that is used often is inverted once (Barrett reduction). */
function dividerBy(divisor: bigint, isUsedOften: boolean): Divide {
  const bits = isUsedOften ? BigInt(divisor.toString(2).length) : 0n;
  const inverse = bits > LEAST_INVERTED_BITS && (1n << (2n * bits)) / divisor;
  return (value) => {
    let quotient = inverse ? ((value >> (bits - 1n)) * inverse) >> (bits + 1n) : value / divisor;
    let remainder = value - quotient * divisor;
    // The estimate is at most two short.
    for (; remainder >= divisor; remainder -= divisor) quotient++;
    return [quotient, remainder];
  };
}

/** The bytes as one big-endian number, without leading zeros: nothing at all for zero. */
export function toDigits(bytes: Uint8Array, { codes }: Alphabet): string {
  refuseOver(limits.bigRadixBytes, bytes.length, 'The number');
  const radix = codes.length;
  const powers = splitPowers(radix, Math.ceil((bytes.length * 8) / Math.log2(radix)));
  const dividers = powers.map((power, level) => dividerBy(power, level < powers.length - 1));
  const ascii = new Uint8Array(LEAF_DIGITS << powers.length).fill(codes[0]);

  const write = (value: bigint, level: number, end: number): void => {
    if (level < 0) {
      for (let rest = Number(value); rest > 0; rest = Math.floor(rest / radix)) ascii[--end] = codes[rest % radix];
    } else if (value > 0n) {
      const [high, low] = dividers[level](value);
      write(low, level - 1, end);
      write(high, level - 1, end - (LEAF_DIGITS << level));
    }
  };
  write(bytesToInteger(bytes), powers.length - 1, ascii.length);
  const first = ascii.findIndex((code) => code !== codes[0]);
  return first < 0 ? '' : asciiText(ascii.subarray(first));
}

export function digitsToInteger(text: string, alphabet: Alphabet): bigint {
  const radix = alphabet.codes.length;
  refuseForeign(text, alphabet);
  refuseOver(limits.bigRadixBytes, Math.floor(((text.length - 1) * Math.log2(radix)) / 8), 'The number');
  const powers = splitPowers(radix, text.length);

  const read = (level: number, end: number): bigint => {
    if (end <= 0) return 0n;
    if (level >= 0) return read(level - 1, end - (LEAF_DIGITS << level)) * powers[level] + read(level - 1, end);
    let value = 0;
    for (let i = Math.max(0, end - LEAF_DIGITS); i < end; i++) value = value * radix + valueAt(text, i, alphabet);
    return BigInt(value);
  };
  return read(powers.length - 1, text.length);
}

/** Bitcoin's rule: one zero digit for each leading zero byte, then the number. */
export function toWholeNumber(bytes: Uint8Array, alphabet: Alphabet): string {
  const first = bytes.findIndex((byte) => byte !== 0);
  return alphabet.digits[0].repeat(first < 0 ? bytes.length : first) + toDigits(bytes, alphabet);
}

export function fromWholeNumber(text: string, alphabet: Alphabet): Uint8Array {
  let zeros = 0;
  while (text[zeros] === alphabet.digits[0]) zeros++;
  return concat(new Uint8Array(zeros), integerToBytes(digitsToInteger(text, alphabet)));
}
