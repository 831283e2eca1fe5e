import { COMMENT_MARK } from '../codecs/text/input/repairs';
import type { Span } from '../codecs/recognition';

// Values that go on over several lines: lines of one width, then perhaps a shorter one.

export interface WrappedLines extends Span {
  /** Set if the lines may as well be a list of values: where the first of them ends. */
  firstLineEnd?: number;
}

/** In a YAML block scalar. Elsewhere, lines narrower than `NARROWEST_WRAP` are more likely a list. */
export const NARROWEST_BLOCK = 8;
const NARROWEST_WRAP = 32;
/** Those of xxd and Ruby, PEM, OpenSSH, and MIME. */
const USUAL_WIDTHS = [60, 64, 70, 76];

/** A line break with indentation, perhaps after an XML carriage return or inside a joint of two literals. */
const GAP = /(?:&#(?:13|xD);|["'][ \t]?\+?|\\)?[ \t]{0,8}\r?\n[ \t]{0,128}(?:(?:\+ ?)?["'])?/y;
const MARK_BEFORE = new RegExp(`${COMMENT_MARK}$`);
const BLOCK_SCALAR_HEADER = /[|>][+-]?\r?\n[ \t]+$/;
const DIGIT = /[\w+/-]/g;
const NO_DIGIT = /[^\w+/-]/g;

/** Cheap. A narrow first line is part of a block only in a block scalar or a folded header, where a line end follows. */
export function mayStartBlock(text: string, start: number, end: number): boolean {
  const next = end < text.length ? text.charCodeAt(end) : 0;
  return end - start >= NARROWEST_WRAP || next === 0x0a || next === 0x0d;
}

/** The blocks that could begin with this line, and where the search for the next may go on. */
export function blocksFrom(text: string, first: Span): { blocks: WrappedLines[]; resumeAt: number } {
  const { start } = first;
  let { end } = first;
  GAP.lastIndex = end;
  if (!GAP.test(text)) return { blocks: [], resumeAt: end };
  // A value that starts in a comment goes on after the same mark.
  const mark = MARK_BEFORE.exec(text.slice(Math.max(0, start - 3), start))?.[0] ?? '';
  let line = nextLine(text, end, mark);
  const layout = line && layoutOf(text, first, line);
  if (!layout) return { blocks: [], resumeAt: end };
  const { width, isMarked } = layout;
  while (line && line.end - line.start === width && text[end - 1] !== '=') {
    end = line.end;
    line = nextLine(text, end, mark);
  }
  const doubt = isMarked || USUAL_WIDTHS.includes(width) ? {} : { firstLineEnd: first.end };
  const blocks: WrappedLines[] = [];
  // The short line may be the end of the value or the start of something else; both are offered.
  if (line && line.end - line.start < width && text[end - 1] !== '=') blocks.push({ start, end: line.end });
  if (end > first.end) blocks.push({ start, end, ...doubt });
  // A narrower first line may be no part of it, so the next gets its turn.
  return { blocks, resumeAt: first.end - start === width ? end : first.end };
}

export function* wrappedBlocks(text: string): Generator<WrappedLines> {
  for (let start = next(DIGIT, text, 0); start < text.length;) {
    const { blocks, resumeAt } = blocksFrom(text, { start, end: next(NO_DIGIT, text, start) });
    yield* blocks;
    start = next(DIGIT, text, resumeAt);
  }
}

/** Matching a run of megabytes as a whole can fill the stack of the engine, so its end is searched for. */
function next(character: RegExp, text: string, from: number): number {
  character.lastIndex = from;
  return character.exec(text)?.index ?? text.length;
}

/** How a block that began with these two lines would be laid out, and whether its syntax says that it is one. */
function layoutOf(text: string, first: Span, second: Span): { width: number; isMarked: boolean } | undefined {
  const [firstWidth, secondWidth] = [first, second].map(({ start, end }) => end - start);
  const before = text.slice(Math.max(0, first.start - 128), first.start);
  const gap = text.slice(first.end, second.start);
  // LDIF and mail headers fold at a column, so the key takes room from the first line.
  const isFolded = /(?:: |=)$/.test(before) && /^\r?\n[ \t]+$/.test(gap);
  const width = isFolded ? Math.max(firstWidth, secondWidth) : firstWidth;
  const isBlockScalar = BLOCK_SCALAR_HEADER.test(before);
  if (width < (isBlockScalar ? NARROWEST_BLOCK : NARROWEST_WRAP)) return undefined;
  return { width, isMarked: isFolded || isBlockScalar || /["'\\&]/.test(gap) };
}

function nextLine(text: string, from: number, mark: string): Span | undefined {
  GAP.lastIndex = from;
  if (!GAP.test(text)) return undefined;
  const start = GAP.lastIndex + (text.startsWith(mark, GAP.lastIndex) ? mark.length : 0);
  let end = next(NO_DIGIT, text, start);
  if (end === start || text.startsWith('--', start)) return undefined;
  while (text[end] === '=') end++;
  return /^[ \t]*(?:[\r\n"'`<&\\]|$)/.test(text.slice(end, end + 9)) ? { start, end } : undefined;
}
