import { type Endian, inOrder } from '../../bytes/arrays';
import { integerToBytes } from '../../bytes/integers';
import { readLeb128, readVarint, writeLeb128, writeVarint } from '../../bytes/varints';
import { toDigits } from '../../bytes/digits/big-radix';
import { DecodeError } from '../../errors';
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

const digitGroups: Repair = (source) =>
  source.rewrite(/(?<=\d)(?:_(?=\d)|,(?=\d{3}\b)|n$)/g, '', 'Ignored digit separators.');
const REPAIRS = [...OUTER_REPAIRS, digitGroups];

/** An unsigned decimal number, and the bytes that hold it. */
export const integer: TextCodec<IntegerOptions> = {
  kind: 'text',
  id: 'integer',
  label: 'Integer',
  options: [
    {
      ...whole('size', 'Bytes; by default the first of 1, 2, 4, 8, 16, 32 that fits', 1, limits.bigRadixBytes),
      reads: true,
    },
    { ...endianOption('be', 'le'), asked: true },
  ],
  repairs: REPAIRS,
  dropsLength: true,
  encode(bytes, { endian }) {
    refuseEmpty(bytes);
    return toDigits(inOrder(bytes, endian), DECIMAL) || '0';
  },
  decode(text, { given: { size, endian = 'be' } }) {
    const value = readNumber(text, DECIMAL);
    const bytes = integerToBytes(value, size ?? USUAL_SIZES.find((usual) => value < 1n << BigInt(8 * usual)), endian);
    return { bytes, options: { size: bytes.length, endian } };
  },
};

export const varint: TextCodec<IntegerOptions & { leb128: boolean }> = {
  kind: 'text',
  id: 'varint',
  label: 'Varint',
  options: [
    { ...flag('leb128', 'LEB128, as in Protocol Buffers and WebAssembly', false), reads: true, asked: true },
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
