// protobuf.dev, "Encoding": a field is a varint of its number and its wire type, and then its value.

export const Wire = { varint: 0, fixed64: 1, sized: 2, groupStart: 3, groupEnd: 4, fixed32: 5 } as const;

/** By wire type, for a message. */
export const WIRE_NOUNS = ['a varint', '64 fixed bits', 'a value with a size', 'a group', '', '32 fixed bits'];

export const tagOf = (number: number, wire: number): number => 8 * number + wire;

export const HIGHEST_NUMBER = 2 ** 29 - 1;
const LONGEST_VARINT = 10;
/** In the results below, for bytes that can be no field. */
export const INVALID = -1;

/** Where a varint ends: past `end` if it is cut short. */
export function varintEnd(bytes: Uint8Array, start: number, end: number): number {
  for (let at = start; at < start + LONGEST_VARINT; at++) {
    if (at >= end) return end + 1;
    // The tenth byte holds the 64th bit alone.
    if (bytes[at] < 0x80) return at === start + LONGEST_VARINT - 1 && bytes[at] > 1 ? INVALID : at + 1;
  }
  return INVALID;
}

/** Exact up to 53 bits, which is enough for a tag or a size. */
export function varintAt(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = end - 1; at >= start; at--) value = 128 * value + (bytes[at] & 0x7f);
  return value;
}

/** Where a value ends: past `end` if it is cut short. The marks of a group have none. */
export function valueEnd(bytes: Uint8Array, start: number, end: number, wire: number): number {
  if (wire === Wire.fixed64 || wire === Wire.fixed32) return start + (wire === Wire.fixed64 ? 8 : 4);
  if (wire === Wire.groupStart || wire === Wire.groupEnd) return start;
  if (wire > Wire.fixed32) return INVALID;
  const after = varintEnd(bytes, start, end);
  return wire === Wire.varint || after === INVALID || after > end ? after : after + varintAt(bytes, start, after);
}

/**
 * `likely`: it is a message, with field numbers such as people give. `possible`: it is one, but so are some hashes.
 * `cut`: it starts as a likely one does.
 */
export type Fit = 'likely' | 'possible' | 'cut' | 'none';

/** Enough to tell whether bytes are worth reading. */
export const SKIMMED_FIELDS = 32;
const FIRST_TAGS = 4 << 3;

/** A message that is cut short is believed only if it starts with one of the first fields. */
export const startsWithEarlyField = (bytes: Uint8Array, start: number): boolean => bytes[start] < FIRST_TAGS;

const LOW_NUMBER = 32;
const USUAL_NUMBER = 2048;
/** Groups are long deprecated, and are never nested deeply. */
const openGroups = new Uint32Array(16);

/** How well the bytes fit a message, judged by at most so many of its own fields. It allocates nothing. */
export function fitOf(bytes: Uint8Array, start: number, end: number, most = Infinity): Fit {
  let [at, fields, groups, previous, oddities] = [start, 0, 0, 0, 0];
  for (; at < end && fields < most; fields++) {
    const tagEnd = varintEnd(bytes, at, end);
    if (tagEnd === INVALID) return 'none';
    if (tagEnd > end) return fields > 0 && oddities === 0 ? 'cut' : 'none';
    const tag = varintAt(bytes, at, tagEnd);
    const number = Math.floor(tag / 8);
    const wire = tag % 8;
    if (number === 0 || number > HIGHEST_NUMBER) return 'none';
    if (wire === Wire.groupEnd && (groups === 0 || openGroups[--groups] !== number)) return 'none';
    if (wire === Wire.groupStart && groups === openGroups.length) return 'none';
    if (wire === Wire.groupStart) openGroups[groups++] = number;
    // Writers put fields in the order of their numbers, with few exceptions.
    if (number > previous + USUAL_NUMBER || (number < previous && previous >= LOW_NUMBER)) oddities++;
    previous = number;
    at = valueEnd(bytes, tagEnd, end, wire);
    if (at === INVALID) return 'none';
  }
  if (at > end || (at === end && groups > 0)) return oddities === 0 ? 'cut' : 'none';
  return 3 * oddities < fields || fields === 0 ? 'likely' : 'possible';
}
