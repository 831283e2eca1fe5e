import type { Span } from '../codecs/recognition';
import {
  gapAt,
  type GapKind,
  LONGEST_LEADER,
  NARROWEST_WRAP,
  patternOf,
  sharedLeader,
  TRAILER,
} from '../codecs/text/input/gaps';
import { digitsEnd } from './digit-runs';

// Runs of digits with only gaps between them. Which of them are one value is for their layout and content to say.

export interface Run extends Span {
  /** In digits, of which an escaped one counts once. */
  width: number;
  /** What stands before it, unless it is the first. */
  gap?: GapKind;
}

/** A dot stands between the segments of a token. */
const NO_DIGIT = /[^\w+/.-]/g;
const DIGIT = /[\w+/.-]/;
/** "+", "/" and "=", as JSON, Java's properties and XML escape them. */
const ESCAPED_DIGIT = /\\[/=]|\\u00(?:2[bf]|3d)|&#(?:4[37]|61|x2[bf]|x3d);/iy;
const TRAILER_HERE = new RegExp(TRAILER, 'y');
/** After a narrower run or a plain word, only a language's own syntax carries a value on. */
const NARROWEST_INNER = 8;
const PLAIN_WORD = /^(?:[A-Z]?[a-z]{2,20}|[A-Z]{3,20}|\d{3,20})\.?$/;
const DIFF_MARK = /[+-]/;

export const isSyntax = (gap?: GapKind): boolean => gap === 'joined' || gap === 'adjacent';

export function isPlainWord(text: string, { start, end, width }: Run): boolean {
  return width < NARROWEST_WRAP && PLAIN_WORD.test(text.slice(start, end));
}

/** The runs from the word that starts at `start`, if there are at least two. */
export function chainFrom(text: string, start: number): Run[] | undefined {
  const first = runAt(text, start);
  const runs = [first];
  const leaderGap = repeatedGap(text, first);
  let gap: ReturnType<typeof gapAt>;
  for (let run = first; text[run.end - 1] !== '='; runs.push(run)) {
    // Most gaps are the one before over again.
    const isRepeated = gap && text.startsWith(gap.text, run.end) && /\w/.test(text[run.end + gap.text.length] ?? '');
    if (leaderGap || !isRepeated) gap = leaderGap ? leaderGap(run.end) : gapAt(text, run.end);
    if (!gap || (!isSyntax(gap.kind) && (run.width < NARROWEST_INNER || isPlainWord(text, run)))) break;
    run = runAt(text, run.end + gap.text.length, gap.kind);
    // Hyphens in a row are a rule, or the end of armour.
    if (run.width === 0 || text.startsWith('---', run.start)) break;
  }
  const earlier = runBeforeWrap(text, first);
  if (earlier) runs.splice(0, 1, earlier, { ...first, gap: 'line' });
  return runs.length > 1 ? withoutDiffMarks(text, runs) : undefined;
}

function runAt(text: string, start: number, gap?: GapKind): Run {
  let [end, width] = [start, 0];
  for (;;) {
    // Matching a run of megabytes as a whole can fill the stack of the engine, so its end is searched for.
    NO_DIGIT.lastIndex = digitsEnd(text, end);
    const stop = NO_DIGIT.test(text) ? NO_DIGIT.lastIndex - 1 : text.length;
    width += stop - end;
    ESCAPED_DIGIT.lastIndex = end = stop;
    if ((text[end] !== '\\' && text[end] !== '&') || !ESCAPED_DIGIT.test(text)) break;
    [end, width] = [ESCAPED_DIGIT.lastIndex, width + 1];
  }
  for (; text[end] === '='; end++) width++;
  return { start, end, width, gap };
}

/** How far an offset is from the start of its line, if that is within reach of a leader or a terminal's width. */
export function columnOf(text: string, offset: number, reach = 2 * LONGEST_LEADER): number | undefined {
  for (let at = offset; at > offset - reach; at--) {
    if (at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r') return offset - at;
  }
  return undefined;
}

/** Finds the gaps of a value whose second line starts as its first does, where the table does not know that start. */
function repeatedGap(text: string, first: Run): ((offset: number) => ReturnType<typeof gapAt>) | undefined {
  TRAILER_HERE.lastIndex = first.end;
  const column = first.width >= NARROWEST_WRAP && TRAILER_HERE.test(text) && columnOf(text, first.start);
  if (!column) return undefined;
  const nextLine = TRAILER_HERE.lastIndex;
  const leader = sharedLeader(text.slice(first.start - column, first.start), text.slice(nextLine));
  if (!leader || first.end + (gapAt(text, first.end)?.text.length ?? 0) >= nextLine + leader.length) return undefined;
  const pattern = new RegExp(TRAILER + patternOf(leader), 'y');
  return (offset) => {
    pattern.lastIndex = offset;
    const found = pattern.exec(text)?.[0];
    return found === undefined ? undefined : { kind: 'loose', text: found };
  };
}

/** A terminal may leave only the first few digits on the line before, which then is just as long as this one. */
function runBeforeWrap(text: string, { start, width }: Run): Run | undefined {
  if (width < NARROWEST_WRAP || text[start - 1] !== '\n') return undefined;
  const end = start - (text[start - 2] === '\r' ? 2 : 1);
  if (columnOf(text, end) !== width) return undefined;
  let from = end;
  while (from > end - width && DIGIT.test(text[from - 1])) from--;
  return from < end && from > end - width ? { start: from, end, width: end - from } : undefined;
}

/** The mark of a diff is a digit too. It is known by starting every line, and is then no part of any run. */
function withoutDiffMarks(text: string, runs: Run[]): Run[] {
  const mark = text[runs[1].start];
  const isMarked = ({ start }: Run): boolean => text[start] === mark && columnOf(text, start, 1) === 0;
  const firstLine = runs[0].start - (columnOf(text, runs[0].start) ?? 0);
  if (!DIFF_MARK.test(mark) || text[firstLine] !== mark || !isMarked(runs[1])) return runs;
  return runs.map((run) => (isMarked(run) ? { ...run, start: run.start + 1, width: run.width - 1 } : run));
}
