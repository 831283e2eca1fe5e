import { viewOf } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { formatSize, hexOf, shorten } from '../../../wording';
import { byteField, type Field } from '../../field';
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
  const outside = indices.find((index) => !Number.isInteger(index) || index < 0 || index >= k);
  if (outside !== undefined) throw new DecodeError(`The block names slice ${outside} of ${k}`);
  const hasRepeat =
    indices.length <= FEW_INDICES
      ? indices.some((index, i) => indices.includes(index, i + 1))
      : new Set(indices).size < indices.length;
  if (hasRepeat) throw new DecodeError('The block names a slice twice');
}

export function parseFrame(frame: Uint8Array): QrsFrame {
  const view = viewOf(frame);
  const field = (position: number): number => view.getUint32(4 * position, true);
  const degree = frame.length >= 4 ? field(0) : 0;
  const sliceSize = frame.length - frameSize(degree, 0);
  if (sliceSize < 1) throw new DecodeError('The frame is shorter than its header says');
  const slicing = { k: field(degree + 1), sliceSize, length: field(degree + 2), checksum: field(degree + 3) };
  checkSlicing(slicing);
  if (degree > slicing.k) throw new DecodeError(`The block names ${degree} slices of ${slicing.k}`);
  const indices: number[] = [];
  for (let i = 1; i <= degree; i++) indices.push(field(i));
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
