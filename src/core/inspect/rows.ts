import type { BitRange, Problem } from '../codecs/model';
import { count, oneLine } from '../wording';
import { ancestorsOf, childrenOf, type FieldTable, Flag, leavesIn, placeOf, textsOf } from './field-table';
import { overlaps } from './mask';
import type { Outline } from './outline';

/** A line of the tree. Its texts are short, and have nothing invisible in them. */
export interface Row {
  id: number;
  depth: number;
  name: string;
  value?: string;
  summary?: string;
  place?: BitRange;
  /** That of its bytes in the grid. */
  colour?: number;
  /** Missing for a field with none below it. */
  isOpen?: boolean;
  problem?: Problem;
  hidesProblem: boolean;
  isNested: boolean;
  isEntry: boolean;
  isMasked: boolean;
}

/** The bits of one field, for the grid to colour. */
export interface ColouredBits extends BitRange {
  name: string;
  colour: number;
}

const ROW_TEXT_LENGTH = 200;

/** @param mask The secret bits. With none, the user has asked to see them. */
export function rowOf(outline: Outline, id: number, mask: readonly BitRange[]): Row {
  const { table } = outline;
  const { name, value, summary } = textsOf(table, id);
  const [place, isOpen, hides] = [placeOf(table, id), outline.isOpen(id), isMasked(table, id, mask)];
  const size = isOpen === false && value === undefined ? count(childrenOf(table, id).length, 'field') : undefined;
  const line = (text: string | undefined): string | undefined => text && oneLine(text, ROW_TEXT_LENGTH);
  return {
    id,
    depth: ancestorsOf(table, id).length,
    name: oneLine(name, ROW_TEXT_LENGTH),
    value: hides ? undefined : line(value),
    // The codec's own words for a secret give nothing away. Another reading of the same bytes may.
    summary: hides && !(table.flags[id] & Flag.isSecret) ? undefined : (line(withoutName(summary, name)) ?? size),
    place,
    colour: table.colours[id] || undefined,
    isOpen,
    problem: table.problems.get(id),
    hidesProblem: isOpen === false && Boolean(table.flags[id] & Flag.hasProblemBelow),
    isNested: table.nested.has(id),
    isEntry: table.entries.has(id),
    isMasked: hides,
  };
}

/** A summary that can stand alone, as "Certificate for …" does, need not repeat the name beside it. */
function withoutName(summary: string | undefined, name: string): string | undefined {
  return summary?.startsWith(`${name} `) ? summary.slice(name.length).replace(/^[ ·]+/, '') : summary;
}

export function spansIn(table: FieldTable, range: BitRange): ColouredBits[] {
  return leavesIn(table, range).map((id) => ({
    ...placeOf(table, id)!,
    name: oneLine(textsOf(table, id).name),
    colour: table.colours[id],
  }));
}

export function isMasked(table: FieldTable, id: number, mask: readonly BitRange[]): boolean {
  if (mask.length === 0) return false;
  const { flags, start, length } = table;
  if (flags[id] & Flag.isSecret) return true;
  const hasOwnValue = (flags[id] & (Flag.hasValue | Flag.isForeign)) === Flag.hasValue;
  return hasOwnValue && length[id] > 0 && mask.some((range) => overlaps(range, start[id], length[id]));
}
