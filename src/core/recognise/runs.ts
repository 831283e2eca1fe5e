import { COMMENT_MARK } from '../codecs/text/input/repairs';

// Where, in running text, a value without a marker could start and end.

export interface Span {
  start: number;
  end: number;
}

const SHORTEST_RUN = 4;
/** Narrower lines are more likely a list of separate values than one wrapped value. */
const NARROWEST_WRAP = 32;

/** Which characters end a value depends on its alphabet, so each plausible cut is offered. */
const RUNS: readonly [pattern: RegExp, mustHold?: string][] = [
  [/(?<![\w%.~+:,/@-])%[57]B[\w%.~+:,/@-]*%[57]D/gi, '%'],
  [/[\w%.~+/-]+=*/g, '%'],
  [/[\w%.~+-]+=*/g, '%'],
  [/[\w%+-]+=*/g, '%'],
  [/[A-Za-z\d+/\\]+=*(?:\\u003d|\\=)*/g, '\\'],
  [/[A-Za-z\d+/&#;]+=*/g, '&#'],
  [/[A-Za-z\d+/]+=*/g],
  [/[\w-]+=*/g],
  [/[A-Za-z\d]+=*/g],
  [/(?<![\w:])[\da-f]{2}(?:[ :][\da-f]{2}){4,4096}(?!\w)/gi],
];

/** A line break with indentation, perhaps after an XML carriage return or inside a joint of two literals. */
const GAP = /(?:&#(?:13|xD);|["'][ \t]?\+?|\\)?[ \t]{0,8}\r?\n[ \t]{0,128}(?:(?:\+ ?)?["'])?/y;
const MARK_BEFORE = new RegExp(`${COMMENT_MARK}$`);
const LINE = /[\w+/-]+=*/y;

export function* runsIn(text: string): Generator<Span> {
  for (const [pattern, mustHold] of RUNS) {
    if (mustHold && !text.includes(mustHold)) continue;
    for (const { 0: run, index: start } of text.matchAll(pattern)) {
      if (run.length >= SHORTEST_RUN && run.includes(mustHold ?? '')) yield { start, end: start + run.length };
    }
  }
  if (text.includes('\n')) yield* wrappedBlocks(text);
}

/** Lines of one width, then perhaps a shorter one, as in MIME text and YAML block scalars. */
export function* wrappedBlocks(text: string): Generator<Span> {
  const firstLines = /[\w+/-]+/g;
  for (let first = firstLines.exec(text); first; first = firstLines.exec(text)) {
    const start = first.index;
    let end = start + first[0].length;
    // A value that starts in a comment goes on after the same mark.
    const mark = MARK_BEFORE.exec(text.slice(Math.max(0, start - 3), start))?.[0] ?? '';
    let line = nextLine(text, end, mark);
    const width = line && wrapWidth(text, { start, end }, line);
    if (!width) continue;
    while (line && line.end - line.start === width && text[end - 1] !== '=') {
      end = line.end;
      line = nextLine(text, end, mark);
    }
    // The short line may be the end of the value or the start of something else; both are offered.
    if (line && line.end - line.start < width && text[end - 1] !== '=') yield { start, end: line.end };
    if (end > firstLines.lastIndex) yield { start, end };
    // A narrower first line may be no part of it, so the next gets its turn.
    if (first[0].length === width) firstLines.lastIndex = end;
  }
}

/** The width of the block that would begin with these two lines, if they can begin one. */
function wrapWidth(text: string, first: Span, second: Span): number | undefined {
  const [firstWidth, secondWidth] = [first, second].map(({ start, end }) => end - start);
  const before = text.slice(Math.max(0, first.start - 128), first.start);
  // LDIF and mail headers fold at a column, so the key takes room from the first line.
  const isFolded = /(?:: |=)$/.test(before) && /^\r?\n[ \t]+$/.test(text.slice(first.end, second.start));
  const width = isFolded ? Math.max(firstWidth, secondWidth) : firstWidth;
  const isBlockScalar = /[|>][+-]?\r?\n[ \t]+$/.test(before);
  return width >= (isBlockScalar ? 8 : NARROWEST_WRAP) ? width : undefined;
}

function nextLine(text: string, from: number, mark: string): Span | undefined {
  GAP.lastIndex = from;
  if (!GAP.test(text)) return undefined;
  const start = (LINE.lastIndex = GAP.lastIndex + (text.startsWith(mark, GAP.lastIndex) ? mark.length : 0));
  if (!LINE.test(text) || text.startsWith('--', start)) return undefined;
  const end = LINE.lastIndex;
  return /^[ \t]*(?:[\r\n"'`<&\\]|$)/.test(text.slice(end, end + 9)) ? { start, end } : undefined;
}
