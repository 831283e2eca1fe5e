import { inline } from '../../message/layout';
import type { Json } from '../../message/parse-json';
import { isSame, memberOf, pieceOf } from './json-values';

/** The old items among which an edited one is looked for. */
const COMPARED_ITEMS = 64;

/**
 * For each item of an edited list, the index of the old item that it is or was made from, if any. JSON does not show
 * unknown fields, so this decides which item keeps them.
 */
export function pairItems(old: readonly Json[], edited: readonly Json[]): (number | undefined)[] {
  const shorter = Math.min(old.length, edited.length);
  let [head, tail] = [0, 0];
  while (head < shorter && isSame(old[head], edited[head])) head++;
  while (head + tail < shorter && isSame(old.at(-1 - tail), edited.at(-1 - tail))) tail++;
  const pairs = edited.map((_, i) =>
    i < head ? i : i >= edited.length - tail ? i + old.length - edited.length : undefined,
  );

  const free = new Set(Array.from({ length: old.length - head - tail }, (_, i) => head + i));
  const textOf = (json: Json): string => inline(pieceOf(json));
  const byText = new Map<string, number[]>();
  for (const i of [...free].reverse()) {
    const text = textOf(old[i]);
    if (!byText.has(text)) byText.set(text, []);
    byText.get(text)!.push(i);
  }
  const pairBy = (find: (item: Json, i: number) => number | undefined): void =>
    edited.forEach((item, i) => free.delete((pairs[i] ??= find(item, i)) ?? -1));
  pairBy((item) => byText.get(textOf(item))?.pop());
  if (old.length === edited.length) pairBy((_, i) => (free.has(i) ? i : undefined));
  pairBy((item) => likest(item, old, free));
  return pairs;
}

/** The one that shares the most members with the item, if any shares one. */
function likest({ children = [] }: Json, old: readonly Json[], free: ReadonlySet<number>): number | undefined {
  let [best, most, compared]: [number | undefined, number, number] = [undefined, 0, 0];
  for (const i of free) {
    if (compared++ === COMPARED_ITEMS) break;
    const shared = children.filter((child) => child.key && isSame(child, memberOf(old[i], child.key.value))).length;
    if (shared > most) [best, most] = [i, shared];
  }
  return best;
}
