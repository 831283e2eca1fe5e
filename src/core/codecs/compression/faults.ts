import { DecodeError } from '../../errors';
import { count } from '../../wording';

// The faults that any compression can have, in one wording.

export const endsEarly = (): DecodeError => new DecodeError('The compressed data ends early').as('cut-short');

export const wrongChecksum = (method: string): DecodeError =>
  new DecodeError(`The ${method} checksum does not match`).as('checksum');

export const damagedBefore = (offset: number, cause?: string): DecodeError =>
  new DecodeError(`The compressed data is damaged before byte ${offset}${cause ? `: ${cause}` : ''}`);

export const followedBy = (method: string, extra: number): DecodeError =>
  new DecodeError(`The ${method} stream is followed by ${count(extra, 'more byte')}`);
