import { integerToBytes } from '../../bytes/integers';
import { alphabet, type Alphabet, caseless, caseOf } from '../../bytes/digits/alphabet';
import { digitsToInteger, fromWholeNumber, toDigits, toWholeNumber } from '../../bytes/digits/big-radix';
import { DecodeError } from '../../errors';
import { DIGIT_REPAIRS } from './input/repairs';
import { limits } from '../../limits';
import type { TextCodec } from '../codec';
import { upperOption, whole } from './shared/options';

export const DECIMAL = alphabet('0123456789');
const BASE36 = caseless('0123456789abcdefghijklmnopqrstuvwxyz');

export function wholeNumber(id: string, label: string, digits: Alphabet): TextCodec {
  return {
    kind: 'text',
    id,
    label,
    group: 'other bases',
    options: [],
    repairs: DIGIT_REPAIRS,
    encode: (bytes) => toWholeNumber(bytes, digits),
    decode: (text) => ({ bytes: fromWholeNumber(text, digits), options: {} }),
  };
}

export const base10: TextCodec = {
  ...wholeNumber('base10', 'Base10', DECIMAL),
  group: 'numbers',
  aliases: ['decimal'],
};

export const base36: TextCodec<{ upper: boolean }> = {
  kind: 'text',
  id: 'base36',
  label: 'Base36',
  group: 'numbers',
  options: [upperOption(false)],
  repairs: DIGIT_REPAIRS,
  encode: (bytes, { upper }) => inCase(toWholeNumber(bytes, BASE36), upper),
  decode: (text) => ({ bytes: fromWholeNumber(text, BASE36), options: caseOf(text) }),
};

/** The bare number, as ts-lib-base-n writes it. Leading zero bytes leave no trace. */
function bareNumber(id: string, label: string, digits: Alphabet): TextCodec<{ length?: number; upper: boolean }> {
  return {
    kind: 'text',
    id,
    label,
    group: 'numbers',
    options: [
      { ...whole('length', 'Bytes to read, which restores leading zeros', 0, limits.bigRadixBytes), reads: true },
      upperOption(false),
    ],
    repairs: DIGIT_REPAIRS,
    dropsLength: true,
    encode(bytes, { upper }) {
      refuseEmpty(bytes);
      return inCase(toDigits(bytes, digits), upper) || '0';
    },
    decode(text, { given }) {
      const value = readNumber(text, digits);
      const bytes = integerToBytes(value, given.length ?? (value === 0n ? 1 : undefined));
      return { bytes, options: { length: bytes.length, ...caseOf(text) } };
    },
  };
}

export const base32int = bareNumber('base32int', 'Base32 integer', caseless(BASE36.digits.slice(0, 32)));
export const base36int = bareNumber('base36int', 'Base36 integer', BASE36);

export function refuseEmpty(bytes: Uint8Array): void {
  if (bytes.length === 0) throw new DecodeError('There are no bytes to write as a number');
}

export function readNumber(text: string, digits: Alphabet): bigint {
  if (text === '') throw new DecodeError('there are no digits', 0);
  return digitsToInteger(text, digits);
}

function inCase(digits: string, upper: boolean): string {
  return upper ? digits.toUpperCase() : digits;
}
