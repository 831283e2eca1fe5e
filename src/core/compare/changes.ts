import { type Hunk, hunksOf } from './line-diff';
import { publicFactsOf } from './print';
import type { Compared, Side } from './side';

/** One difference. It holds no decoded text, and none of the documents' own text but a key. */
export interface Change {
  kind: 'added' | 'removed' | 'changed' | 'moved';
  /** From 1, in the old side for what was removed, and else in the new one. */
  line: number;
  /** For lines outside the values, which have no `summary`. */
  lineCount?: number;
  name?: string;
  summary?: string;
  /** Those of certificates and keys that differ, each after "-" or "+". */
  facts?: string[];
}

export interface Changes {
  changes: Change[];
  /** The values that hold the same under another wrapping or compression. */
  respelled: Pick<Change, 'line' | 'name'>[];
}

interface Placed extends Compared {
  line: number;
  /** Equal for equal meanings. */
  identity: number;
  within: Line;
}

/** A line of a document, or as many as a wrapped value makes one. */
interface Line {
  number: number;
  /** With a mark in place of each value. */
  frame: string;
  values: Placed[];
}

type Pair = [old: Placed, new: Placed];

const MARK = '\0';

export function changesBetween(oldSide: Side, newSide: Side): Changes {
  const identities = new Map<string, number>();
  const [olds, news] = [linesOf(oldSide, identities), linesOf(newSide, identities)];
  const hunks = hunksOf(olds.map(keyOf), news.map(keyOf));
  const changes: Change[] = [];
  const [lost, gained]: Placed[][] = [[], []];
  for (const hunk of hunks) {
    const [before, after] = [olds.slice(hunk.old.start, hunk.old.end), news.slice(hunk.new.start, hunk.new.end)];
    const found = changesInHunk(before, after);
    for (const change of found.changes) changes.push(change);
    for (const value of found.lost) lost.push(value);
    for (const value of found.gained) gained.push(value);
  }
  const moved = pairUp(lost, gained, sameContent);
  // In a file of several Secrets, one name stands for many keys. Only one that is left once on each side is the same key.
  const [lostOnce, gainedOnce] = [moved.lost, moved.gained].map(withOwnNames);
  const { pairs } = pairUp(lostOnce, gainedOnce, sameName);
  const paired = new Set(pairs.flat());
  const [removed, added] = [moved.lost, moved.gained].map((values) => values.filter((value) => !paired.has(value)));
  return {
    changes: changes
      .concat(
        pairs.map(changeOfPair),
        moved.pairs.map(([, value]) => changeOf('moved', value)),
        removed.map((value) => changeOf('removed', value, factsBetween(value, undefined))),
        added.map((value) => changeOf('added', value, factsBetween(undefined, value))),
      )
      .sort((a, b) => a.line - b.line),
    respelled: respelledIn(olds, news, hunks),
  };
}

function linesOf({ pieces, lines: numbers }: Side, identities: Map<string, number>): Line[] {
  const lines: Line[] = [{ number: 1, frame: '', values: [] }];
  pieces.forEach((piece, i) => {
    const last = lines.at(-1)!;
    if (typeof piece === 'string') {
      const [rest, ...others] = piece.split('\n');
      last.frame += rest;
      others.forEach((frame, k) => lines.push({ number: numbers[i] + k + 1, frame, values: [] }));
      return;
    }
    const meaning = JSON.stringify(piece.meaning);
    if (!identities.has(meaning)) identities.set(meaning, identities.size);
    last.frame += MARK;
    last.values.push({
      ...piece,
      within: last,
      line: last.frame.trim() === MARK ? numbers[i] : last.number,
      identity: identities.get(meaning)!,
    });
  });
  // The last line differs if only one side ends it.
  if (lines.at(-1)!.frame === '') lines.pop();
  else lines.at(-1)!.frame += MARK;
  return lines;
}

const keyOf = ({ frame, values }: Line): string =>
  values.length === 0 ? frame : `${frame}\n${values.map(({ identity }) => identity).join()}`;
const valuesOf = (lines: readonly Line[]): Placed[] => lines.flatMap(({ values }) => values);
const sameName = ({ name = '' }: Placed): string => name;
const sameContent = ({ name = '', identity }: Placed): string => `${identity} ${name}`;

function withOwnNames(values: readonly Placed[]): Placed[] {
  const counts = new Map<string | undefined, number>();
  for (const { name } of values) counts.set(name, (counts.get(name) ?? 0) + 1);
  return values.filter(({ name }) => name !== undefined && counts.get(name) === 1);
}

/** Pairs values that have the same key, in order. */
function pairUp(
  olds: readonly Placed[],
  news: readonly Placed[],
  key: (value: Placed) => string,
): { pairs: Pair[]; lost: Placed[]; gained: Placed[] } {
  const waiting = new Map<string, Placed[]>();
  for (const value of olds.toReversed()) {
    if (!waiting.get(key(value))?.push(value)) waiting.set(key(value), [value]);
  }
  const [pairs, gained]: [Pair[], Placed[]] = [[], []];
  for (const value of news) {
    const old = waiting.get(key(value))?.pop();
    if (old) pairs.push([old, value]);
    else gained.push(value);
  }
  return { pairs, gained, lost: [...waiting.values()].flat().sort((a, b) => a.line - b.line) };
}

function changesInHunk(before: Line[], after: Line[]): { changes: Change[]; lost: Placed[]; gained: Placed[] } {
  const kept = pairUp(valuesOf(before), valuesOf(after), sameContent);
  const { pairs, lost, gained } = pairUp(kept.lost, kept.gained, sameName);
  const changes = pairs.map(changeOfPair);
  const alone = new Set([...lost, ...gained]);
  const halves = [...halfReadIn(before, after, alone), ...halfReadIn(after, before, alone)];
  const [twins, isNew] = [new Set(halves.map(([, twin]) => twin)), new Set(gained)];
  // A line is named by its value if that came or went, or is all that changed in it.
  const told = new Set([...alone, ...pairs.filter(([old, value]) => old.within.frame === value.within.frame).flat()]);
  const isUnnamed = (line: Line): boolean => !twins.has(line) && !line.values.some((value) => told.has(value));
  const outside = changesOutside(before.filter(isUnnamed), after.filter(isUnnamed));
  // What is left is values that swapped places.
  if (changes.length + outside.length + alone.size === 0) changes.push(changeOfLines(before, after));
  for (const [value, twin] of halves) {
    alone.delete(value);
    changes.push({ ...changeOf('changed', value), line: isNew.has(value) ? value.line : twin.number });
  }
  const isAlone = (value: Placed): boolean => alone.has(value);
  return { changes: changes.concat(outside), lost: lost.filter(isAlone), gained: gained.filter(isAlone) };
}

/** Values whose key is on the other side too, in a line with nothing that is known to be encoded. */
function halfReadIn(lines: Line[], opposite: Line[], alone: ReadonlySet<Placed>): [value: Placed, twin: Line][] {
  const plain = new Map(opposite.filter(({ values }) => values.length === 0).map((line) => [leadOf(line), line]));
  return lines.flatMap((line) => {
    const [value, twin] = [line.values.find((each) => alone.has(each)), plain.get(leadOf(line))];
    return value?.name !== undefined && twin && plain.delete(leadOf(line)) ? [[value, twin]] : [];
  });
}

/** Up to the end of its key. */
const leadOf = ({ frame }: Line): string => frame.split(/[:=>]/, 1)[0];

function changesOutside(olds: readonly Line[], news: readonly Line[]): Change[] {
  const [before, after] = [olds, news].map((lines) => lines.map(({ frame }) => frame));
  return hunksOf(before, after).map(({ old, new: added }) =>
    changeOfLines(olds.slice(old.start, old.end), news.slice(added.start, added.end)),
  );
}

function changeOfLines(olds: readonly Line[], news: readonly Line[]): Change {
  const kind = olds.length === 0 ? 'added' : news.length === 0 ? 'removed' : 'changed';
  const lines = kind === 'removed' ? olds : news;
  return { kind, line: lines[0].number, lineCount: lines.length };
}

function changeOf(kind: Change['kind'], { line, name, summary }: Placed, facts?: string[]): Change {
  return { kind, line, name, summary, facts };
}

const changeOfPair = ([old, value]: Pair): Change => changeOf('changed', value, factsBetween(old, value));

function factsBetween(old: Placed | undefined, value: Placed | undefined): string[] {
  const [olds, news] = [old, value].map((each) => (each ? publicFactsOf(each.meaning) : []));
  return hunksOf(olds, news).flatMap((hunk) => [
    ...olds.slice(hunk.old.start, hunk.old.end).map((fact) => `- ${fact}`),
    ...news.slice(hunk.new.start, hunk.new.end).map((fact) => `+ ${fact}`),
  ]);
}

/** Outside the hunks, both sides have the same values in the same order. */
function respelledIn(olds: readonly Line[], news: readonly Line[], hunks: readonly Hunk[]): Changes['respelled'] {
  const outside = (lines: readonly Line[], side: keyof Hunk): Placed[] =>
    [...hunks, undefined].flatMap((hunk, i) => valuesOf(lines.slice(hunks[i - 1]?.[side].end, hunk?.[side].start)));
  const before = outside(olds, 'old');
  return outside(news, 'new')
    .filter(({ spelling }, i) => spelling !== before[i].spelling)
    .map(({ line, name }) => ({ line, name }));
}
