import { viewOf } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { formatSize, hexOf, shorten } from '../../../wording';
import { byteField } from '../../field';
import type { Field } from '../../model';
import { checkSlicing, type Slicing } from '../../slicing';

// luby-transform's block: degree, indices, k, body length and checksum, each a u32le, then the data.

export interface QrsFrame {
  slicing: Slicing;
  indices: readonly number[];
  data: Uint8Array;
}

/** Up to here, comparing every pair of indices is quicker than building a set. */
const FEW_INDICES = 32;

export function frameSize(degree: number, sliceSize: number): number {
  return 4 * (degree + 4) + sliceSize;
}

export function checkIndices(indices: readonly number[], k: number): void {
  if (indices.length === 0) throw new DecodeError('A block must name at least one slice');
  for (const index of indices)
    if (!Number.isInteger(index) || index < 0 || index >= k)
      throw new DecodeError(`The block names slice ${index} of ${k}`);
  if (hasRepeat(indices)) throw new DecodeError('The block names a slice twice');
}

function hasRepeat(indices: readonly number[]): boolean {
  if (indices.length > FEW_INDICES) return new Set(indices).size < indices.length;
  for (let i = 1; i < indices.length; i++) for (let j = 0; j < i; j++) if (indices[i] === indices[j]) return true;
  return false;
}

/** A `DataView` for each frame would cost more than reading its header. */
function fieldAt(frame: Uint8Array, position: number): number {
  const at = 4 * position;
  return (frame[at] | (frame[at + 1] << 8) | (frame[at + 2] << 16) | (frame[at + 3] << 24)) >>> 0;
}

export function parseFrame(frame: Uint8Array): QrsFrame {
  const degree = fieldAt(frame, 0);
  const sliceSize = frame.length - frameSize(degree, 0);
  if (sliceSize < 1) throw new DecodeError('The frame is shorter than its header says');
  const slicing = {
    k: fieldAt(frame, degree + 1),
    sliceSize,
    length: fieldAt(frame, degree + 2),
    checksum: fieldAt(frame, degree + 3),
  };
  checkSlicing(slicing);
  if (degree > slicing.k) throw new DecodeError(`The block names ${degree} slices of ${slicing.k}`);
  const indices = new Array<number>(degree);
  for (let i = 0; i < degree; i++) indices[i] = fieldAt(frame, i + 1);
  checkIndices(indices, slicing.k);
  return { slicing, indices, data: frame.subarray(-sliceSize) };
}

export function buildFrame({ slicing: { k, length, checksum }, indices, data }: QrsFrame): Uint8Array {
  const frame = new Uint8Array(frameSize(indices.length, data.length));
  const view = viewOf(frame);
  [indices.length, ...indices, k, length, checksum].forEach((value, i) => view.setUint32(4 * i, value, true));
  frame.set(data, frame.length - data.length);
  return frame;
}

export function fieldsOfFrame({ slicing, indices }: QrsFrame): Field[] {
  const degree = indices.length;
  const fields: [label: string, value: string, size: number][] = [
    ['Degree', String(degree), 4],
    ['Indices', shorten(indices.slice(0, 100).join(', '), 400), 4 * degree],
    ['Slices', String(slicing.k), 4],
    ['Length', formatSize(slicing.length), 4],
    ['Stream checksum', hexOf(slicing.checksum, 8), 4],
    ['Data', formatSize(slicing.sliceSize), slicing.sliceSize],
  ];
  let end = 0;
  return fields.map(([label, value, size]) => byteField(label, value, (end += size) - size, size));
}
