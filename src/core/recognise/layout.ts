import type { Span } from '../codecs/recognition';
import { NARROWEST_WRAP } from '../codecs/text/input/gaps';
import { chainFrom, columnOf, isPlainWord, isSyntax, type Run } from './chains';

// Which runs of a chain look like one value. A wrapped value is lines of one width, and then perhaps a shorter one.

/**
 * What speaks for joining, before the content is known.
 * `wrap`: the syntax or the widths show it. `pair`: a long line and a shorter one.
 * `list`: a list of values would look the same. `none`: only content that comes out whole can tell.
 */
export type Support = 'wrap' | 'pair' | 'list' | 'none';

/** A value that starts in the run `first` may end with the run `last`. */
export interface Stretch {
  first: number;
  /** The likeliest first. */
  endings: { last: number; support: Support }[];
}

/** In a YAML block scalar. */
export const NARROWEST_BLOCK = 8;
/** Those of xxd and Ruby, PEM, OpenSSH, and MIME. */
export const USUAL_WIDTHS = [60, 64, 70, 76];
const FEWEST_BLOCK_LINES = 3;
/** Trying all the rest of a chain from each of its runs would take quadratic time. */
const UNEVEN_STARTS = 2;
const WORD_START = new RegExp(String.raw`(?<![\w+/.-])[\w+/-]{${NARROWEST_BLOCK}}`, 'g');
const BLOCK_SCALAR_HEADER = /[|>][+-]?\r?\n[ \t]+$/;
const CLOSES_LINE = /^[ \t]*(?:[\r\n"'`<&\\)]|$)/;

/** Every stretch of a text that is laid out as one wrapped value, whatever it holds. */
export function* wrappedBlocks(text: string): Generator<Span> {
  const words = new RegExp(WORD_START);
  for (let word = words.exec(text); word; word = words.exec(text)) {
    const runs = chainFrom(text, word.index);
    if (!runs) continue;
    words.lastIndex = runs.at(-1)!.end;
    for (const { first, endings } of stretchesOf(text, runs)) {
      const ending = endings.find(({ support }) => support !== 'none');
      if (ending) yield { start: runs[first].start, end: runs[ending.last].end };
    }
  }
}

/** The lines with which a chain starts, if they are beyond doubt the digits of one value. */
export function blockAtStartOf(text: string, runs: readonly Run[]): Span | undefined {
  const [first, second] = runs;
  const ending = evenEndings(text, runs, 0).endings.at(0);
  if (ending?.support !== 'wrap' || ending.last < FEWEST_BLOCK_LINES - 1) return undefined;
  // Tokens of one length have dots, and so do paths.
  const isDigits = second.width % 4 === 0 && !text.slice(first.start, second.end).includes('.');
  return isDigits ? { start: first.start, end: runs[ending.last].end } : undefined;
}

export function stretchesOf(text: string, runs: readonly Run[]): Stretch[] {
  const stretches: Stretch[] = [];
  for (let first = 0; first < runs.length - 1;) {
    const { endings, next } = evenEndings(text, runs, first);
    if (first < UNEVEN_STARTS) addUnevenEndings(endings, runs, first);
    if (endings.length > 0) stretches.push({ first, endings });
    first = next;
  }
  return stretches;
}

/** @returns `next` is the first run from which another value could start. */
function evenEndings(text: string, runs: readonly Run[], first: number): Pick<Stretch, 'endings'> & { next: number } {
  const [head, second] = [runs[first], runs[first + 1]];
  const gap = second.gap!;
  const before = text.slice(Math.max(0, head.start - 128), head.start);
  // LDIF and mail headers fold at a column, and so does a terminal. What stands before the value then takes room.
  const isFolded = /(?:: |=)$/.test(before) && /^\r?\n[ \t]+$/.test(text.slice(head.end, second.start));
  const isAligned = head.width < second.width && gap !== 'loose' && endTogether(text, head, second);
  const width = isFolded || isAligned ? Math.max(head.width, second.width) : head.width;
  const isBlockScalar = BLOCK_SCALAR_HEADER.test(before);
  if (width < (isBlockScalar ? NARROWEST_BLOCK : NARROWEST_WRAP)) return { endings: [], next: first + 1 };

  let full = first;
  while (runs[full + 1]?.gap === gap && runs[full + 1].width === width) full++;
  const isDeclared = isFolded || isBlockScalar || isSyntax(gap);
  const isUsual = USUAL_WIDTHS.includes(width);
  const endings: Stretch['endings'] = [];
  const short = runs.at(full + 1);
  if (short?.gap === gap && short.width < width && mayEndValue(text, short)) {
    if (full > first || isDeclared) endings.push({ last: full + 1, support: 'wrap' });
    else if (gap !== 'loose' || isUsual) endings.push({ last: full + 1, support: 'pair' });
  }
  if (full > first) endings.push({ last: full, support: isDeclared || isUsual ? 'wrap' : 'list' });
  // A narrower first line may be no part of it, so the next gets its turn.
  return { endings, next: head.width === width ? full + 1 : first + 1 };
}

function endTogether(text: string, a: Run, b: Run): boolean {
  const column = columnOf(text, a.end);
  return column !== undefined && column === columnOf(text, b.end);
}

/** A short run may as well be the start of something else. */
function mayEndValue(text: string, run: Run): boolean {
  return CLOSES_LINE.test(text.slice(run.end, run.end + 9)) && !(run.gap === 'loose' && isPlainWord(text, run));
}

/** People wrap by hand, and at any width. The last run of a chain is often the word after the value. */
function addUnevenEndings(endings: Stretch['endings'], runs: readonly Run[], first: number): void {
  const has = (last: number): boolean => last <= first || endings.some((ending) => ending.last === last);
  let last = first;
  while (isSyntax(runs[last + 1]?.gap)) last++;
  if (!has(last)) endings.unshift({ last, support: runs[last].gap === 'joined' ? 'wrap' : 'list' });
  const [head, second] = [runs[first], runs[first + 1]];
  if (second.width < NARROWEST_BLOCK || Math.max(head.width, second.width) < NARROWEST_WRAP) return;
  for (last of [runs.length - 1, runs.length - 2]) if (!has(last)) endings.push({ last, support: 'none' });
}
