import { DecodeError } from '../errors';
import { limits, refuseOver } from '../limits';
import { count } from '../wording';

/** How a body is cut up for a fountain. Every frame of a transfer repeats it, whatever the wire. */
export interface Slicing {
  k: number;
  sliceSize: number;
  length: number;
  checksum: number;
}

export function checkSlicing({ k, sliceSize, length }: Slicing, mostSlices: number = limits.slices): void {
  refuseOver(limits.bytes, length, 'The transfer');
  refuseOver(limits.sliceSize, sliceSize, 'A slice');
  if (k > mostSlices)
    throw new DecodeError(`${count(k, 'slice')} are over the limit of ${count(mostSlices, 'slice')}`).as('limit');
  if (k !== Math.ceil(length / sliceSize)) {
    throw new DecodeError(`${count(k, 'slice')} of ${count(sliceSize, 'byte')} do not make ${count(length, 'byte')}`);
  }
}
