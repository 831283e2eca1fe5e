import { DecodeError } from '../../../../errors';
import { limits } from '../../../../limits';
import { HIGHEST_NUMBER, INVALID, valueEnd, varintAt, varintEnd, Wire } from '../wire';

/** A stretch of some bytes. */
export interface Payload {
  bytes: Uint8Array;
  from: number;
  to: number;
}

/** One field as it stands on the wire. Its payload is its value, less any size and the marks of a group. */
export interface WireRecord extends Payload {
  number: number;
  wire: number;
  start: number;
  end: number;
}

export const payloadOf = (bytes: Uint8Array): Payload => ({ bytes, from: 0, to: bytes.length });
export const bytesIn = ({ bytes, from, to }: Payload): Uint8Array => bytes.subarray(from, to);
export const bytesOf = ({ bytes, start, end }: WireRecord): Uint8Array => bytes.subarray(start, end);

/** The first fields of a message, as far as they are sound. */
export function soundRecordsIn({ bytes, from, to }: Payload, most: number): WireRecord[] {
  const records: WireRecord[] = [];
  for (let at = from; at < to && records.length < most;) {
    const record = recordAt(bytes, at, to, 0);
    if (!record || record.wire === Wire.groupEnd) break;
    records.push(record);
    at = record.end;
  }
  return records;
}

/** Where the records of a payload stop. */
export const reachOf = (records: readonly WireRecord[], { from }: Payload): number => records.at(-1)?.end ?? from;

/** All of them, since a part of a message is never passed off as the whole. */
export function recordsIn(payload: Payload): WireRecord[] {
  const records = soundRecordsIn(payload, limits.treeFields);
  const reach = reachOf(records, payload);
  if (reach === payload.to) return records;
  if (records.length === limits.treeFields) throw tooManyFields();
  throw new DecodeError(`The field at byte ${reach} is cut short or malformed`);
}

export const tooManyFields = (): DecodeError =>
  new DecodeError('There are more fields than are read at once').as('limit');

function recordAt(bytes: Uint8Array, start: number, limit: number, depth: number): WireRecord | undefined {
  const tagEnd = varintEnd(bytes, start, limit);
  if (tagEnd === INVALID || tagEnd > limit) return undefined;
  const tag = varintAt(bytes, start, tagEnd);
  const [number, wire] = [Math.floor(tag / 8), tag % 8];
  const end = valueEnd(bytes, tagEnd, limit, wire);
  if (number === 0 || number > HIGHEST_NUMBER || end === INVALID || end > limit) return undefined;
  const from = wire === Wire.sized ? varintEnd(bytes, tagEnd, limit) : tagEnd;
  if (wire !== Wire.groupStart) return { bytes, number, wire, start, from, to: end, end };
  for (let at = from; depth < limits.treeDepth;) {
    const inner = recordAt(bytes, at, limit, depth + 1);
    if (!inner || (inner.wire === Wire.groupEnd && inner.number !== number)) break;
    if (inner.wire === Wire.groupEnd) return { bytes, number, wire, start, from, to: at, end: inner.end };
    at = inner.end;
  }
  return undefined;
}

/** How many numbers of that wire type a packed list holds. Nothing, if its bytes are no such list. */
export function packedCount({ bytes, from, to }: Payload, wire: number): number | undefined {
  let [at, count] = [from, 0];
  for (; at !== INVALID && at < to; count++) at = valueEnd(bytes, at, to, wire);
  return at === to ? count : undefined;
}

/** The first numbers of a sound packed list. */
export function packedIn({ bytes, from, to }: Payload, wire: number, most = Infinity): Payload[] {
  const numbers: Payload[] = [];
  for (let at = from; at < to && numbers.length < most;)
    numbers.push({ bytes, from: at, to: (at = valueEnd(bytes, at, to, wire)) });
  return numbers;
}
