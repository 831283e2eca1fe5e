import { viewOf } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { count, formatSize, hexOf, shorten } from '../../../wording';
import type { Slices } from '../../../fountain/slices';
import { byteField, type Field } from '../../field';

// luby-transform's block: degree, indices, k, body length and checksum, each a u32le, then the data.

/** What every frame of one transfer has in common. */
export interface Stream {
  k: number;
  sliceSize: number;
  length: number;
  checksum: number;
}

export interface Block {
  stream: Stream;
  indices: number[];
  data: Uint8Array;
}

export function frameSize(degree: number, sliceSize: number): number {
  return 4 * (degree + 4) + sliceSize;
}

export function sameStream(a: Stream, b: Stream): boolean {
  return a.checksum === b.checksum && a.k === b.k && a.length === b.length && a.sliceSize === b.sliceSize;
}

export function checkStream({ k, sliceSize, length }: Omit<Stream, 'checksum'>): void {
  refuseOver(limits.bytes, length, 'The transfer');
  refuseOver(limits.sliceSize, sliceSize, 'A slice');
  if (k > limits.slices)
    throw new DecodeError(`${count(k, 'slice')} are over the limit of ${count(limits.slices, 'slice')}`);
  if (k !== Math.ceil(length / sliceSize)) {
    throw new DecodeError(`${count(k, 'slice')} of ${count(sliceSize, 'byte')} do not make ${count(length, 'byte')}`);
  }
}

export function checkIndices(indices: readonly number[], k: number): void {
  if (indices.length === 0) throw new DecodeError('A block must name at least one slice');
  const outside = indices.find((index) => !Number.isInteger(index) || index < 0 || index >= k);
  if (outside !== undefined) throw new DecodeError(`The block names slice ${outside} of ${k}`);
  if (indices.length > 1 && new Set(indices).size < indices.length)
    throw new DecodeError('The block names a slice twice');
}

export function parseFrame(frame: Uint8Array): Block {
  const view = viewOf(frame);
  const field = (position: number): number => view.getUint32(4 * position, true);
  const degree = frame.length >= 4 ? field(0) : 0;
  const sliceSize = frame.length - frameSize(degree, 0);
  if (sliceSize < 1) throw new DecodeError('The frame is shorter than its header says');
  const stream = { k: field(degree + 1), sliceSize, length: field(degree + 2), checksum: field(degree + 3) };
  checkStream(stream);
  if (degree > stream.k) throw new DecodeError(`The block names ${degree} slices of ${stream.k}`);
  const indices: number[] = [];
  for (let i = 1; i <= degree; i++) indices.push(field(i));
  checkIndices(indices, stream.k);
  return { stream, indices, data: frame.subarray(-sliceSize) };
}

export function buildFrame(
  { k, length, checksum, sliceSize }: Stream,
  slices: Slices,
  indices: readonly number[],
): Uint8Array {
  const header = [indices.length, ...indices, k, length, checksum];
  const words = new Int32Array(header.length + slices.words);
  slices.mixInto(words, header.length, indices);
  const view = new DataView(words.buffer);
  header.forEach((value, i) => view.setUint32(4 * i, value, true));
  // The original reads a frame's whole buffer, so the frame must fill it exactly.
  const frame = new Uint8Array(words.buffer);
  return sliceSize % 4 === 0 ? frame : frame.slice(0, frameSize(indices.length, sliceSize));
}

export function fieldsOfBlock({ stream, indices }: Block): Field[] {
  const degree = indices.length;
  const fields: [label: string, value: string, size: number][] = [
    ['Degree', String(degree), 4],
    ['Indices', shorten(indices.slice(0, 100).join(', '), 400), 4 * degree],
    ['Slices', String(stream.k), 4],
    ['Length', formatSize(stream.length), 4],
    ['Stream checksum', hexOf(stream.checksum, 8), 4],
    ['Data', formatSize(stream.sliceSize), stream.sliceSize],
  ];
  let end = 0;
  return fields.map(([label, value, size]) => byteField(label, value, (end += size) - size, size));
}
