import { type Endian, inOrder } from '../../bytes/arrays';
import { bytesToInteger, fits, integerToBytes } from '../../bytes/integers';
import { readLeb128, readVarint, writeLeb128, writeVarint } from '../../bytes/varints';
import { toDigits } from '../../bytes/digits/big-radix';
import { DecodeError, startingAt } from '../../errors';
import { OUTER_REPAIRS, type Repair } from './input/repairs';
import { limits } from '../../limits';
import { count } from '../../wording';
import type { TextCodec } from '../codec';
import { endianOption, flag, whole } from './shared/options';
import { DECIMAL, readNumber, refuseEmpty } from './whole-number';

type IntegerOptions = {
  size?: number;
  endian: Endian;
};

const USUAL_SIZES = [1, 2, 4, 8, 16, 32];

const MINUS_SIGN = /^[-\u2212]/;

const digitGroups: Repair = (source) =>
  source.rewrite(/(?<=\d)(?:_(?=\d)|,(?=\d{3}\b)|n$)/g, '', 'Ignored digit separators.');
const REPAIRS = [...OUTER_REPAIRS, digitGroups];

/** A decimal number, and the bytes that hold it: in two's complement, if it is negative. */
export const integer: TextCodec<IntegerOptions & { signed: boolean }> = {
  kind: 'text',
  id: 'integer',
  label: 'Integer',
  group: 'numbers',
  aliases: ['number', 'big-endian'],
  variants: [{ label: 'Integer, little-endian', options: { endian: 'le' } }],
  options: [
    {
      ...whole('size', 'Bytes; by default the first of 1, 2, 4, 8, 16, 32 that fits', 1, limits.bigRadixBytes),
      reads: true,
    },
    endianOption('be', 'le'),
    { ...flag('signed', "Two's complement", false), reads: true },
  ],
  repairs: REPAIRS,
  dropsLength: true,
  encode(bytes, { endian, signed }) {
    refuseEmpty(bytes);
    const digits = inOrder(bytes, endian);
    if (!signed || digits[0] < 0x80) return toDigits(digits, DECIMAL) || '0';
    const magnitude = -BigInt.asIntN(8 * bytes.length, bytesToInteger(digits));
    return `-${toDigits(integerToBytes(magnitude), DECIMAL)}`;
  },
  decode(text, { given }) {
    const isNegative = MINUS_SIGN.test(text);
    const { endian = 'be' } = given;
    if (isNegative && given.size === undefined && !given.signed)
      throw new DecodeError('the bytes of a negative number depend on its size, which is not given', 0);
    const value = isNegative ? -startingAt(1, () => readNumber(text.slice(1), DECIMAL)) : readNumber(text, DECIMAL);
    const signed = isNegative || given.signed === true;
    const size = given.size ?? USUAL_SIZES.find((usual) => fits(value, 8 * usual, signed));
    const bytes = signed ? twosComplement(value, size, endian) : integerToBytes(value, size, endian);
    return { bytes, options: { size: bytes.length, endian, ...(signed && { signed }) } };
  },
};

function twosComplement(value: bigint, size: number | undefined, endian: Endian): Uint8Array {
  // Doubling makes room for the sign.
  const needed = Math.max(1, integerToBytes(2n * (value < 0n ? ~value : value)).length);
  if (size !== undefined && needed > size)
    throw new DecodeError(`the value needs ${count(needed, 'byte')} with its sign, not ${size}`, 0);
  return integerToBytes(BigInt.asUintN(8 * (size ?? needed), value), size ?? needed, endian);
}

export const varint: TextCodec<IntegerOptions & { leb128: boolean }> = {
  kind: 'text',
  id: 'varint',
  label: 'Varint',
  group: 'numbers',
  variants: [{ label: 'LEB128', options: { leb128: true }, aliases: ['protobuf varint', 'WebAssembly'] }],
  options: [
    { ...flag('leb128', 'LEB128, as in Protocol Buffers and WebAssembly', false), reads: true },
    endianOption('be', 'le'),
    { ...whole('size', 'Bytes, for a longer form than the value needs', 1, 19), reads: true },
  ],
  repairs: REPAIRS,
  dropsLength: true,
  encode(bytes, { leb128, endian }) {
    const { value, size } = leb128 ? readLeb128(bytes) : readVarint(bytes, endian);
    if (size < bytes.length) throw new DecodeError(`The varint ends after ${count(size, 'byte')} of ${bytes.length}`);
    return String(value);
  },
  decode(text, { given: { leb128 = false, endian = 'be', size } }) {
    const value = readNumber(text, DECIMAL);
    const bytes = leb128 ? writeLeb128(value, size) : writeVarint(value, endian, size);
    return { bytes, options: { leb128, endian } };
  },
};
