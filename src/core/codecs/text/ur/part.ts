import { concat } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { formatSize, hexOf } from '../../../wording';
import { byteField } from '../../field';
import type { Field } from '../../model';
import type { Slicing } from '../../slicing';
import { Major, ONE_BYTE, shortestWidth, widthOf } from '../../structure/cbor/head';
import { sizeAt } from '../../structure/message/skim';

// One part of a multi-part UR (BCR-2020-005) is the CBOR array [sequence, k, length, checksum, data].

export interface Part {
  /** Counts from 1. The first k parts are the slices in order, and the rest are mixes. */
  sequence: number;
  slicing: Slicing;
  data: Uint8Array;
}

interface Head {
  value: number;
  end: number;
}

/** The shortest head of a CBOR item, for a value of up to 32 bits. */
function headOf(major: number, value: number): number[] {
  const width = shortestWidth(value);
  const digits = Array.from({ length: width }, (_, i) => (value >>> (8 * (width - 1 - i))) & 0xff);
  return [32 * major + (width === 0 ? value : ONE_BYTE + Math.log2(width)), ...digits];
}

function headAt(bytes: Uint8Array, start: number, major: number): Head | undefined {
  const info = bytes[start] & 31;
  const end = start + 1 + widthOf(info);
  if (bytes[start] >> 5 !== major || info > 27 || end > bytes.length) return undefined;
  return { value: info < ONE_BYTE ? info : sizeAt(bytes, start + 1, widthOf(info)), end };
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
