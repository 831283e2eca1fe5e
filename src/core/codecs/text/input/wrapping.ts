import type { Source } from './source';
import { cut } from '../../../bytes/digits/lines';

/** All that stood around and between the digits of a value, so that new digits can be dressed alike. */
export interface Wrapping {
  before: string;
  after: string;
  /** Digits between two gaps, or 0. */
  width: number;
  /** Digits before the first gap. */
  firstWidth: number;
  /** A line break with its indentation, a separator, or the joint of two literals. */
  gap: string;
  /** How single digits were escaped, such as `\/` for `/`. */
  escapes: Readonly<Record<string, string>>;
}

/** A gap or an escape that first comes later than this is not looked for. */
const SEARCHED_DIGITS = 4096;

export function wrappingOf(source: Source): Wrapping {
  const { text, original } = source;
  if (text === original || text === '') return { before: '', after: '', width: 0, firstWidth: 0, gap: '', escapes: {} };
  const escapes: Record<string, string> = {};
  const gaps: number[] = [];
  let gap = '';
  let end = source.startOf(0);
  const searched = Math.min(text.length, SEARCHED_DIGITS);
  for (let i = 0; i < searched; i++) {
    const start = source.startOf(i);
    if (start > end && gaps.push(i) === 1) gap = original.slice(end, start);
    end = Math.max(start, source.endOf(i));
    if (end - start > 1) escapes[text[i]] = original.slice(start, end);
    else if (end > start) end = source.endOf((i = source.lastUnchangedFrom(i, searched)));
  }
  // Without a second gap, the second line runs to the end only if the search got there.
  const [firstWidth = 0, secondEnd = text.length <= SEARCHED_DIGITS ? text.length : 0] = gaps;
  const width = firstWidth && Math.max(firstWidth, secondEnd - firstWidth);
  const before = original.slice(0, source.startOf(0));
  return { before, after: original.slice(source.endOf(text.length - 1)), width, firstWidth, gap, escapes };
}

export function applyWrapping(digits: string, { before, after, width, firstWidth, gap, escapes }: Wrapping): string {
  const escape = (line: string): string => Array.from(line, (digit) => escapes[digit] ?? digit).join('');
  const lines = width > 0 ? [digits.slice(0, firstWidth), ...cut(digits.slice(firstWidth), width)] : [digits];
  return before + (Object.keys(escapes).length > 0 ? lines.map(escape) : lines).join(gap) + after;
}
