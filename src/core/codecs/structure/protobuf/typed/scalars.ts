import { viewOf } from '../../../../bytes/arrays';
import { readElements, writeElement } from '../../../../bytes/elements';
import { fits } from '../../../../bytes/integers';
import { writeLeb128 } from '../../../../bytes/varints';
import { DecodeError } from '../../../../errors';
import { oneLine } from '../../../../wording';
import { bigVarintAt } from '../numbers';
import type { FieldType } from '../schema/model';
import { varintAt, Wire } from '../wire';
import { bytesIn, type Payload } from './records';

// The numbers of protobuf, as exact text and back.

/** Four bytes hold 28 bits, which every kind of integer takes as they are. */
const SMALL_VARINT = 4;
const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^(?:NaN|-?Infinity)$/;
const LONGEST_INTEGER = 40;

export const isFloat = ({ kind }: FieldType): boolean => kind === 'float' || kind === 'double';
export const is64Bits = ({ kind }: FieldType): boolean => kind.endsWith('64') || kind === 'double';
const isZigzag = ({ kind }: FieldType): boolean => kind === 'sint32' || kind === 'sint64';
const isSigned = ({ kind }: FieldType): boolean => !kind.startsWith('uint') && !kind.startsWith('fixed');

/** Of an enum, its number. A varint that is too wide is cut to size, as every reader cuts it. */
export function numberIn(payload: Payload, field: FieldType): string {
  const { bytes, from, to } = payload;
  if (field.wire !== Wire.varint) {
    const kind = isFloat(field) ? 'float' : isSigned(field) ? 'signed' : 'unsigned';
    return readElements(bytesIn(payload), { kind, size: is64Bits(field) ? 8 : 4 }, 'le')[0];
  }
  if (field.kind === 'bool') return String(varintAt(bytes, from, to) !== 0);
  if (to - from <= SMALL_VARINT) {
    const small = varintAt(bytes, from, to);
    return String(isZigzag(field) ? (small >> 1) ^ -(small & 1) : small);
  }
  const bits = is64Bits(field) ? 64 : 32;
  const value = BigInt.asUintN(bits, bigVarintAt(bytes, from, to));
  return String(isZigzag(field) ? (value >> 1n) ^ -(value & 1n) : isSigned(field) ? BigInt.asIntN(bits, value) : value);
}

export function writeNumber(text: string, field: FieldType): Uint8Array {
  const refusal = (): DecodeError =>
    new DecodeError(`"${oneLine(text, LONGEST_INTEGER)}" is no ${field.type}, which ${field.name} takes`);
  const fixed = new Uint8Array(is64Bits(field) ? 8 : 4);
  if (isFloat(field)) {
    const stored = is64Bits(field) ? Number(text) : Math.fround(Number(text));
    if (!NOT_FINITE.test(text) && !(NUMBER.test(text) && Number.isFinite(stored))) throw refusal();
    writeElement(viewOf(fixed), 0, text, is64Bits(field) ? 'Float64Array' : 'Float32Array', 'le');
    return fixed;
  }
  const value = integerOf(text);
  if (value === undefined || !fits(value, 8 * fixed.length, isSigned(field))) throw refusal();
  if (field.wire === Wire.varint)
    return writeLeb128(BigInt.asUintN(64, isZigzag(field) ? (value << 1n) ^ (value >> 63n) : value));
  return fixed.map((_, i) => Number(BigInt.asUintN(8, value >> BigInt(8 * i))));
}

/** JSON may spell an integer as `1e3` or `1.0`. */
function integerOf(text: string): bigint | undefined {
  if (text.length > LONGEST_INTEGER || !NUMBER.test(text)) return undefined;
  if (/^-?\d+$/.test(text)) return BigInt(text);
  return Number.isSafeInteger(Number(text)) ? BigInt(Number(text)) : undefined;
}

/** Whether it is what a field has when it is not written. */
export function isDefault({ bytes, from, to }: Payload, { wire }: FieldType): boolean {
  if (wire === Wire.sized) return from === to;
  for (let at = from; at < to; at++) if (bytes[at] & (wire === Wire.varint ? 0x7f : 0xff)) return false;
  return true;
}
