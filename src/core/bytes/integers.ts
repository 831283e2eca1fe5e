import { DecodeError } from '../errors';
import { fromHex, toHex } from './digits/hex';
import { count } from '../wording';
import { type Endian, inOrder } from './arrays';

export function bytesToInteger(bytes: Uint8Array, endian: Endian = 'be'): bigint {
  return BigInt(`0x0${toHex(inOrder(bytes, endian))}`);
}

/** Without a `size`, the fewest bytes that hold the value: none for zero. */
export function integerToBytes(value: bigint, size?: number, endian: Endian = 'be'): Uint8Array {
  const digits = value === 0n ? '' : value.toString(16);
  const needed = Math.ceil(digits.length / 2);
  if (size !== undefined && needed > size) {
    throw new DecodeError(`the value needs ${count(needed, 'byte')}, not ${size}`, 0);
  }
  return inOrder(fromHex(digits.padStart(2 * (size ?? needed), '0')), endian);
}

/** Decimal, or binary, octal or hex with its prefix; a sign and `_` between digits are allowed. */
export function parseInteger(text: string): bigint | undefined {
  const match = /^([+-]?)(0x[\da-f]+|0o[0-7]+|0b[01]+|\d+)$/i.exec(text.trim().replaceAll('_', ''));
  return match ? BigInt(match[2]) * (match[1] === '-' ? -1n : 1n) : undefined;
}

export function fits(value: bigint, bits: number, signed: boolean): boolean {
  return value === (signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
}
