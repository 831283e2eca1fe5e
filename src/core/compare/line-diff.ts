import { diffArrays } from 'diff';
import type { Span } from '../codecs/recognition';

/** Lines of the old side, from 0, and those that stand in their place in the new one. Either may be empty. */
export interface Hunk {
  old: Span;
  new: Span;
}

/** Myers's algorithm takes time with the square of this. Beyond it, all between the common ends is one hunk. */
const MOST_EDITS = 4000;
const CONTEXT = 3;

export function hunksOf(oldLines: readonly string[], newLines: readonly string[]): Hunk[] {
  const hunks: Hunk[] = [];
  let [oldAt, newAt] = [0, 0];
  for (const [oldLine, newLine] of [...commonLines(oldLines, newLines), [oldLines.length, newLines.length]]) {
    if (oldLine > oldAt || newLine > newAt)
      hunks.push({ old: { start: oldAt, end: oldLine }, new: { start: newAt, end: newLine } });
    [oldAt, newAt] = [oldLine + 1, newLine + 1];
  }
  return hunks;
}

/** A line that the other side lacks cannot be common, and without such lines few edits are left to find. */
function commonLines(oldLines: readonly string[], newLines: readonly string[]): number[][] {
  const sharedIn = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    [...lines.keys()].filter((i) => others.has(lines[i]));
  const [olds, news] = [sharedIn(oldLines, new Set(newLines)), sharedIn(newLines, new Set(oldLines))];
  const [before, after] = [olds.map((i) => oldLines[i]), news.map((i) => newLines[i])];
  const common: number[][] = [];
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of diffArrays(before, after, { maxEditLength: MOST_EDITS }) ??
    byEnds(before, after)) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let i = 0; i < count; i++) common.push([olds[oldAt++], news[newAt++]]);
  }
  return common;
}

function byEnds(before: string[], after: string[]): { added?: boolean; removed?: boolean; count: number }[] {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head++;
  while (head + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before.length - head - tail, after.length - head - tail];
  return [{ count: head }, { removed: true, count: removed }, { added: true, count: added }, { count: tail }];
}

/** The hunks of a unified diff, without the two lines that name the files. */
export function unifiedDiff(oldText: string, newText: string): string {
  const [olds, news] = [oldText, newText].map((text) => text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  const groups: Hunk[][] = [];
  for (const hunk of hunksOf(olds, news)) {
    const last = groups.at(-1);
    if (last && hunk.old.start - last.at(-1)!.old.end <= 2 * CONTEXT) last.push(hunk);
    else groups.push([hunk]);
  }
  return groups.map((group) => printGroup(group, olds, news)).join('');
}

function printGroup(hunks: readonly Hunk[], olds: readonly string[], news: readonly string[]): string {
  const [first, last] = [hunks[0], hunks.at(-1)!];
  const [lead, trail] = [Math.min(CONTEXT, first.old.start), Math.min(CONTEXT, olds.length - last.old.end)];
  const rangeOf = (side: keyof Hunk): string => {
    const [start, length] = [first[side].start - lead, last[side].end + trail - first[side].start + lead];
    return `${length === 0 ? start : start + 1},${length}`;
  };
  const marked = (mark: string, lines: readonly string[]): string =>
    lines.map((line) => mark + line + (line.endsWith('\n') ? '' : '\n\\ No newline at end of file\n')).join('');
  const body = hunks.map(
    ({ old, new: added }, i) =>
      marked('-', olds.slice(old.start, old.end)) +
      marked('+', news.slice(added.start, added.end)) +
      marked(' ', olds.slice(old.end, hunks.at(i + 1)?.old.start ?? old.end + trail)),
  );
  const before = marked(' ', olds.slice(first.old.start - lead, first.old.start));
  return `@@ -${rangeOf('old')} +${rangeOf('new')} @@\n${before}${body.join('')}`;
}
