import { oneLine } from '../../../../wording';

const MOST_NEAR = 5;
const LONGEST_COMPARED = 200;

export const within = (scope: string, name: string): string => (scope === '' ? name : `${scope}.${name}`);
export const scopeOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const lastPartOf = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

/** As protoc makes a field's name in JSON. */
export const camelCase = (name: string): string =>
  name.includes('_') ? name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase()) : name;

/** What a name means in a scope. The innermost scope that has it wins, and a leading dot starts at the top. */
export function lookUp<T>(name: string, scope: string, find: (fullName: string) => T | undefined): T | undefined {
  if (name.startsWith('.')) return find(name.slice(1));
  for (let at = scope; ; at = scopeOf(at)) {
    const found = find(within(at, name));
    if (found !== undefined || at === '') return found;
  }
}

/** The end of a refusal: the names that a slip of the hand or another package would explain. */
export function suggestionFor(wanted: string, names: Iterable<string>): string {
  const simple = (name: string): string => name.slice(-LONGEST_COMPARED).toLowerCase();
  const last = lastPartOf(simple(wanted));
  const near = [...names]
    .map((name) => ({ name, slips: distance(last, lastPartOf(simple(name))) }))
    .filter(({ slips }) => slips <= Math.max(1, last.length / 3))
    .map(({ name, slips }) => ({ name, slips: slips + distance(simple(wanted), simple(name)) / LONGEST_COMPARED }))
    .sort((a, b) => a.slips - b.slips)
    .slice(0, MOST_NEAR);
  return near.length > 0 ? ` (nearest: ${near.map(({ name }) => oneLine(name, LONGEST_COMPARED)).join(', ')})` : '';
}

/** Levenshtein's, a row at a time. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, i) => i);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}
