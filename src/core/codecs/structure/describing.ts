import { count, formatSize, oneLine } from '../../wording';
import { walk } from '../field';
import type { Field } from '../model';
import type { Cursor } from './cursor';

// How the readers of certificates and keys word their summaries, and the fields that all of them add.

export const LONGEST_SUMMARY = 400;
const LISTED = 12;

/** What a field says in the summary of another. */
export const gist = ({ summary, value }: Field): string => summary ?? value ?? '…';

/** Fields on one line. */
export function listOf(fields: readonly Field[], most = LISTED): string {
  const listed = fields.slice(0, most).map((field) => oneLine(gist(field), LONGEST_SUMMARY));
  return listed.join(', ') + (fields.length > most ? ` and ${count(fields.length - most, 'other')}` : '');
}

/** Makes the field one of the few that a hover lists. */
export function highlight(field: Field, summary: string): void {
  field.summary = summary;
  field.isShownInHover = true;
}

/** Leaves the field to speak for all that is below it. */
export function dropHighlights(parent: Field): void {
  for (const field of walk(parent)) if (field !== parent && field.isShownInHover) delete field.isShownInHover;
}

/** A field that is worked out, and so lies in no bytes. */
export function addFact(cursor: Cursor, name: string, value: string): void {
  cursor.field(name, (field) => Object.assign(field, { value, isShownInHover: true }));
}

/** Whatever follows the end of a file does it no harm, and may be a file itself. */
export function addRest(cursor: Cursor): void {
  if (cursor.remaining === 0) return;
  cursor.field('Trailing bytes', (field) => {
    field.holds = cursor.take(cursor.remaining);
    highlight(field, formatSize(field.holds.length));
  });
}

/** Bytes that are left over get no value, since nothing says that they are not secret. */
export function refuseRest(cursor: Cursor, isSecret = false): void {
  const { at, remaining } = cursor;
  if (remaining === 0) return;
  cursor.field('Trailing bytes', (field) => {
    if (isSecret) field.isSecret = true;
    cursor.skip(remaining);
    cursor.fail('malformed', `The structure ends at byte ${at}, with ${count(remaining, 'byte')} left over`);
  });
}

/** After a fault, says that bytes which were not read are secret, so that no other view shows them. */
export function withholdRest(parent: Field, start: number, end: number): void {
  (parent.children ??= []).push({ name: 'Rest of the private key', start, end, isSecret: true });
}
