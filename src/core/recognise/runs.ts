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
  [/[\w%.~+/-]+=*/g, '%'],
  [/[\w%.~+-]+=*/g, '%'],
  [/[\w%+-]+=*/g, '%'],
  [/[A-Za-z\d+/\\]+=*(?:\\u003d)*/g, '\\'],
  [/[A-Za-z\d+/&#;]+=*/g, '&#'],
  [/[A-Za-z\d+/]+=*/g],
  [/[\w-]+=*/g],
  [/[A-Za-z\d]+=*/g],
  [/(?<![\w:])[\da-f]{2}(?:[ :][\da-f]{2}){4,4096}(?!\w)/gi],
];

/** A line break with indentation, perhaps after an XML carriage return or inside a joint of two literals. */
const GAP = /(?:&#(?:13|xD);|["'][ \t]?\+?|\\)?[ \t]{0,8}\r?\n[ \t]{0,128}(?:(?:\+ ?)?["'])?/y;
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
    const {
      index: start,
      0: { length: width },
    } = first;
    const isBlockScalar = (): boolean => /[|>][+-]?\r?\n[ \t]+$/.test(text.slice(Math.max(0, start - 128), start));
    if (width < 8 || (width < NARROWEST_WRAP && !isBlockScalar())) continue;

    let end = start + width;
    let line = nextLine(text, end);
    while (line && line.end - line.start === width && text[end - 1] !== '=') {
      end = line.end;
      line = nextLine(text, end);
    }
    // The short line may be the end of the value or the start of something else; both are offered.
    if (line && line.end - line.start < width && text[end - 1] !== '=') yield { start, end: line.end };
    if (end > start + width) yield { start, end };
    firstLines.lastIndex = end;
  }
}

function nextLine(text: string, from: number): Span | undefined {
  GAP.lastIndex = from;
  if (!GAP.test(text)) return undefined;
  const start = (LINE.lastIndex = GAP.lastIndex);
  if (!LINE.test(text) || text.startsWith('--', start)) return undefined;
  const end = LINE.lastIndex;
  return /^[ \t]*(?:[\r\n"'`<&\\]|$)/.test(text.slice(end, end + 9)) ? { start, end } : undefined;
}
