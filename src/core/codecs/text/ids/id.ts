import { DecodeError } from '../../../errors';
import { count, formatTime } from '../../../wording';
import { dayAndDistance } from '../../expiry';
import { byteField } from '../../field';
import type { Field } from '../../model';

// What ids share: a fixed size, and the time of their making in their first bytes.

/** @param name With its article. */
export function requireSize(name: string, size: number, { length }: Uint8Array): void {
  if (length !== size) throw new DecodeError(`${name} is ${size} bytes, not ${count(length, 'byte')}`);
}

/** @param time Milliseconds since 1970, which lie in the first `size` bytes. */
export function created(name: string, time: number, size: number): { summary: string; fields: Field[] } {
  return {
    summary: `${name} · created ${dayAndDistance(time)}`,
    fields: [byteField('Time', formatTime(time)!, 0, size)],
  };
}
