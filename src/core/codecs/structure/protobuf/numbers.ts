import { readElements } from '../../../bytes/elements';
import { formatTime, phrases } from '../../../wording';
import { isLikelyFloat, isLikelyTime, type MessageField, setValue } from '../message/item';
import { floatLiteral } from '../message/layout';
import { INVALID, varintAt, varintEnd } from './wire';

// Without a schema, a number has several readings. Its value is the unsigned one, which scripts rely on.
// Previews and rows lead with the likeliest.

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
  const [zigzag, time] = [`zigzag ${(value >> 1n) ^ -(value & 1n)}`, asTime(Number(value))];
  item.summary = phrases(signed < 0 && `signed ${signed}`, zigzag, time);
  if (signed < 0) prefer(item, String(signed), phrases('signed', `unsigned ${value}`, zigzag));
  else if (time) item.likeliest = { value: String(value), summary: phrases(time, zigzag) };
}

export function setFixed(item: MessageField, bytes: Uint8Array): void {
  const size = bytes.length === 8 ? 8 : 4;
  const [unsigned, signed, float] = (['unsigned', 'signed', 'float'] as const).map(
    (kind) => readElements(bytes, { kind, size }, 'le')[0],
  );
  setValue(item, 'integer', unsigned);
  const [width, floatType] = [`fixed ${8 * size} bits`, size === 8 ? 'double' : 'float'];
  const [asFloat, asSigned] = [`${floatType} ${float}`, signed !== unsigned && `signed ${signed}`];
  item.summary = phrases(width, asFloat, asSigned);
  if (isLikelyFloat(Number(float)))
    prefer(item, floatLiteral(float), phrases(floatType, `unsigned ${unsigned}`, asSigned));
  else if (signed.length < unsigned.length - 1)
    prefer(item, signed, phrases(`signed, ${width}`, `unsigned ${unsigned}`));
}

/** A literal also counts as evidence of a message, since few random bytes give one. */
function prefer(item: MessageField, value: string, summary: string): void {
  item.literal = value;
  item.likeliest = { value, summary };
}

/** A number that could be a time in seconds or in milliseconds. */
function asTime(value: number): string | undefined {
  const milliseconds = isLikelyTime(value) ? 1000 * value : isLikelyTime(value / 1000) ? value : undefined;
  return milliseconds === undefined ? undefined : `time ${formatTime(milliseconds)}`;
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
