import { concat } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { formatSize, hexOf } from '../../../wording';
import { byteField, type Field } from '../../field';
import type { Slicing } from '../../slicing';

// One part of a multi-part UR (BCR-2020-005) is the CBOR array [sequence, k, length, checksum, data].

export interface Part {
  /** Counts from 1. The first k parts are the slices in order, and the rest are mixes. */
  sequence: number;
  slicing: Slicing;
  data: Uint8Array;
}

const Major = { unsigned: 0, bytes: 2, text: 3, array: 4, map: 5, tag: 6 } as const;

interface Head {
  value: number;
  start: number;
  end: number;
}

/** The shortest head of a CBOR item, for a value of up to 32 bits. */
function headOf(major: number, value: number): number[] {
  if (value < 24) return [32 * major + value];
  const order = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : 2;
  const digits = [value >>> 24, value >>> 16, value >>> 8, value].slice(-(2 ** order));
  return [32 * major + 24 + order, ...digits.map((digit) => digit & 0xff)];
}

function headAt(bytes: Uint8Array, start: number, major: number): Head | undefined {
  const info = bytes[start] & 31;
  const end = start + 1 + (info < 24 ? 0 : 2 ** (info - 24));
  if (bytes[start] >> 5 !== major || info > 27 || end > bytes.length) return undefined;
  const value = info < 24 ? info : bytes.subarray(start + 1, end).reduce((sum, digit) => 256 * sum + digit, 0);
  return { value, start, end };
}

export function toByteString(bytes: Uint8Array): Uint8Array {
  return concat(headOf(Major.bytes, bytes.length), bytes);
}

/** The content, if the CBOR is one byte string and nothing more. */
export function fromByteString(cbor: Uint8Array): Uint8Array | undefined {
  const head = headAt(cbor, 0, Major.bytes);
  return head && head.end + head.value === cbor.length ? cbor.subarray(head.end) : undefined;
}

/** Whether the bytes are one whole item, with the definite lengths that a UR asks for. */
export function isOneItem(cbor: Uint8Array): boolean {
  let at = 0;
  for (let owed = 1; owed > 0; owed--) {
    const major = cbor[at] >> 5;
    const head = headAt(cbor, at, major);
    if (!head) return false;
    at = head.end + (major === Major.bytes || major === Major.text ? head.value : 0);
    owed += major === Major.array ? head.value : major === Major.map ? 2 * head.value : Number(major === Major.tag);
  }
  return at === cbor.length;
}

export function writePart({ sequence, slicing: { k, length, checksum }, data }: Part): Uint8Array {
  const numbers = [sequence, k, length, checksum].flatMap((value) => headOf(Major.unsigned, value));
  return concat(headOf(Major.array, 5), numbers, toByteString(data));
}

export function readPart(cbor: Uint8Array): Part & { fields: Field[] } {
  const notAPart = (): DecodeError => new DecodeError('a part must be an array of four numbers and a byte string');
  const array = headAt(cbor, 0, Major.array);
  if (array?.value !== 5) throw notAPart();
  const fields: Field[] = [];
  let at = array.end;
  const number = (name: string, show: (value: number) => string = String): number => {
    const head = headAt(cbor, at, Major.unsigned);
    if (!head || head.value >= 2 ** 32) throw notAPart();
    fields.push(byteField(name, show(head.value), at, head.end - at));
    at = head.end;
    return head.value;
  };
  const [sequence, k, length] = [number('Sequence'), number('Slices'), number('Length', formatSize)];
  const checksum = number('Stream checksum', (value) => hexOf(value, 8));
  const data = fromByteString(cbor.subarray(at));
  if (!data?.length) throw notAPart();
  fields.push(byteField('Data', formatSize(data.length), cbor.length - data.length, data.length));
  return { sequence, slicing: { k, sliceSize: data.length, length, checksum }, data, fields };
}
