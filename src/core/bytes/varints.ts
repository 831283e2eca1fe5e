import { DecodeError } from '../errors';
import { concat, type Endian } from './arrays';
import { bytesToInteger, integerToBytes } from './integers';

export interface Varint {
  value: bigint;
  /** The bytes that it takes up. */
  size: number;
}

/** A first byte of fd, fe or ff announces this many more. Little-endian, it is Bitcoin's CompactSize. */
const WIDTHS = [2, 4, 8];
const FIRST_MARKER = 0xfd;
/** Enough for 128 bits. */
const LONGEST_LEB128 = 19;

export function readVarint(bytes: Uint8Array, endian: Endian): Varint {
  if (bytes[0] < FIRST_MARKER) return { value: BigInt(bytes[0]), size: 1 };
  const size = 1 + WIDTHS[bytes[0] - FIRST_MARKER];
  if (bytes.length === 0 || bytes.length < size) throw new DecodeError('The bytes end before the varint does');
  return { value: bytesToInteger(bytes.subarray(1, size), endian), size };
}

/** A `size` asks for a longer form than the value needs. */
export function writeVarint(value: bigint, endian: Endian, size = 1): Uint8Array {
  if (value < FIRST_MARKER && size <= 1) return Uint8Array.of(Number(value));
  const form = WIDTHS.findIndex((width) => 1 + width >= size && value < 1n << BigInt(8 * width));
  if (form < 0) throw new DecodeError('a varint holds at most 64 bits, in 9 bytes', 0);
  return concat([FIRST_MARKER + form], integerToBytes(value, WIDTHS[form], endian));
}

export function readLeb128(bytes: Uint8Array): Varint {
  let value = 0n;
  for (const [i, byte] of bytes.subarray(0, LONGEST_LEB128).entries()) {
    value |= BigInt(byte & 0x7f) << BigInt(7 * i);
    if (byte < 0x80) return { value, size: i + 1 };
  }
  throw new DecodeError(`The LEB128 varint does not end within the data or ${LONGEST_LEB128} bytes`);
}

export function writeLeb128(value: bigint, size = 1): Uint8Array {
  const length = Math.max(size, Math.ceil(value.toString(2).length / 7));
  if (length > LONGEST_LEB128) throw new DecodeError(`a LEB128 varint has at most ${LONGEST_LEB128} bytes`, 0);
  return Uint8Array.from({ length }, (_, i) => Number((value >> BigInt(7 * i)) & 0x7fn) | (i < length - 1 ? 0x80 : 0));
}
