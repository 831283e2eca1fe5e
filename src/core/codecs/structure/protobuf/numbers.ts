import { readElements } from '../../../bytes/elements';
import { formatTime } from '../../../wording';
import { isLikelyFloat, isLikelyTime, type MessageField, setValue } from '../message/item';
import { floatLiteral } from '../message/layout';
import { INVALID, varintAt, varintEnd } from './wire';

// Without a schema, a number has several readings. Its value is the unsigned one, and its literal the likeliest.

/** Seven of them hold 49 bits, which a number keeps exact. */
const EXACT_VARINT = 7;
const SHOWN_PACKED = 16;

export function bigVarintAt(bytes: Uint8Array, start: number, end: number): bigint {
  const middle = Math.min(end, start + EXACT_VARINT);
  return BigInt(varintAt(bytes, start, middle)) | (BigInt(varintAt(bytes, middle, end)) << BigInt(7 * EXACT_VARINT));
}

export function setVarint(item: MessageField, bytes: Uint8Array, start: number, end: number): void {
  const value = bigVarintAt(bytes, start, end);
  setValue(item, 'integer', String(value));
  if (value === 0n) return;
  const signed = BigInt.asIntN(64, value);
  if (signed < 0) item.literal = String(signed);
  item.summary = `${signed < 0 ? `signed ${signed} · ` : ''}zigzag ${(value >> 1n) ^ -(value & 1n)}${asTime(Number(value))}`;
}

export function setFixed(item: MessageField, bytes: Uint8Array): void {
  const size = bytes.length === 8 ? 8 : 4;
  const [unsigned, signed, float] = (['unsigned', 'signed', 'float'] as const).map(
    (kind) => readElements(bytes, { kind, size }, 'le')[0],
  );
  setValue(item, 'integer', unsigned);
  const readings = [
    `${size === 8 ? 'double' : 'float'} ${float}`,
    ...(signed === unsigned ? [] : [`signed ${signed}`]),
  ];
  item.summary = `fixed ${8 * size} bits · ${readings.join(' · ')}`;
  if (isLikelyFloat(Number(float))) item.literal = floatLiteral(float);
  else if (signed.length < unsigned.length - 1) item.literal = signed;
}

/** A number that could be a time in seconds or in milliseconds. */
function asTime(value: number): string {
  const milliseconds = isLikelyTime(value) ? 1000 * value : isLikelyTime(value / 1000) ? value : undefined;
  return milliseconds ? ` · time ${formatTime(milliseconds)}` : '';
}

/** The bytes as a packed repeated field, if they can be one. */
export function packedReading(bytes: Uint8Array): string | undefined {
  return packedFloats(bytes, 8) ?? packedFloats(bytes, 4) ?? packedVarints(bytes);
}

function packedFloats(bytes: Uint8Array, size: 4 | 8): string | undefined {
  if (bytes.length % size !== 0 || bytes.length < 2 * size) return undefined;
  const floats = readElements(bytes.subarray(0, size * (SHOWN_PACKED + 1)), { kind: 'float', size }, 'le');
  const areLikely =
    floats.every((float) => float === '0' || isLikelyFloat(Number(float))) && floats.some((float) => float !== '0');
  return areLikely ? listed(size === 8 ? 'doubles' : 'floats', floats) : undefined;
}

function packedVarints(bytes: Uint8Array): string | undefined {
  if (bytes[bytes.length - 1] >= 0x80) return undefined;
  const numbers: string[] = [];
  for (let at = 0; at < bytes.length && numbers.length <= SHOWN_PACKED;) {
    const end = varintEnd(bytes, at, bytes.length);
    if (end === INVALID || (end > at + 1 && bytes[end - 1] === 0)) return undefined;
    numbers.push(String(BigInt.asIntN(64, bigVarintAt(bytes, at, end))));
    at = end;
  }
  return listed('varints', numbers);
}

function listed(noun: string, numbers: readonly string[]): string {
  return `as packed ${noun} ${numbers.map((number, i) => (i < SHOWN_PACKED ? number : '…')).join(', ')}`;
}

/** Whether the bytes start as packed varints, one of which is a negative number of 32 bits. */
export function hasPackedNegative(bytes: Uint8Array): boolean {
  for (let at = 0, done = 0; at < bytes.length && done < SHOWN_PACKED; done++) {
    const end = varintEnd(bytes, at, bytes.length);
    if (end === INVALID || end > bytes.length) return false;
    if (end - at > EXACT_VARINT && BigInt.asIntN(64, bigVarintAt(bytes, at, end)) >> 31n === -1n) return true;
    at = end;
  }
  return false;
}
