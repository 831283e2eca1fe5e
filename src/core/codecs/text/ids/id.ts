import { DecodeError } from '../../../errors';
import { count, formatTime } from '../../../wording';
import { dayAndDistance } from '../../expiry';
import { byteField } from '../../field';
import type { Decoded } from '../../model';
import type { Evidence, Trial } from '../../recognition';
import { proof } from '../shared/evidence';

// What ids share: a fixed size, and the time of their making in their first bytes.

/** @param name With its article. */
export function requireSize(name: string, size: number, { length }: Uint8Array): void {
  if (length !== size) throw new DecodeError(`${name} is ${size} bytes, not ${count(length, 'byte')}`);
}

/** Where a kind of id keeps the time of its making. */
export interface Clock {
  /** The year before which there were no such ids. */
  since: number;
  /** How many of the first bytes hold the time. */
  size: number;
}

/** Clocks are set wrong, and some ids are made for a day to come. */
const FURTHEST_AHEAD = 10 * 365 * 86_400_000;

/**
 * Nothing for a time that is not plausible: such an id is random or made up, and its date would mislead.
 * @param time Milliseconds since 1970.
 */
export function created(name: string, time: number, { since, size }: Clock): Pick<Decoded, 'summary' | 'fields'> {
  if (time < Date.UTC(since, 0) || time > Date.now() + FURTHEST_AHEAD) return {};
  return {
    summary: `${name} · created ${dayAndDistance(time)}`,
    fields: [byteField('Time', formatTime(time)!, 0, size)],
  };
}

/** An id earns a hover by its date. Without one there is nothing to tell that the text does not show. */
export function provenByDate(trial: Trial, otherwise: Evidence = { basis: 'layout', bits: -Infinity }): Evidence {
  return trial.summary === undefined ? otherwise : proof(trial);
}
