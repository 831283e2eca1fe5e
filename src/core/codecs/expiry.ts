import { formatDuration, formatTime } from '../wording';
import type { Field } from './model';

/** In milliseconds since 1970. An end that is not known is missing, and one that never comes is infinite. */
export interface Validity {
  from?: number;
  until?: number;
}

export const dayOf = (time: number): string => formatTime(time)!.split('T')[0];

/** Such as "2027-01-20, in 30 days". */
export function dayAndDistance(time: number): string {
  const ahead = (time - Date.now()) / 1000;
  const distance = formatDuration(Math.abs(ahead));
  return `${dayOf(time)}, ${ahead < 0 ? `${distance} ago` : `in ${distance}`}`;
}

export function expiryOf({ from, until }: Validity): string | undefined {
  if (until === undefined) return undefined;
  if (until < Date.now()) return `expired ${dayAndDistance(until)}`;
  const end = until === Infinity ? 'never expires' : `expires ${dayAndDistance(until)}`;
  return from !== undefined && from > Date.now() ? `not valid before ${dayOf(from)} · ${end}` : end;
}

export function markExpiry(certificate: Field, { until }: Validity, holder: string | undefined): void {
  if (until === undefined || until === Infinity) return;
  certificate.expires = until;
  certificate.holder = holder;
  if (until >= Date.now()) return;
  certificate.problem ??= { code: 'expired', message: `The certificate expired on ${dayOf(until)}.` };
}
