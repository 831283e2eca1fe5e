import type { Span } from '../codecs/recognition';
import { limits } from '../limits';
import { digitsEnd, digitsStart } from './digit-runs';
import { wrappedBlocks } from './layout';
import { nameBefore } from './name-before';
import { type Finding, findValues, type ScanOptions } from './scan';

/** Text that may be too large to read whole. */
export interface LongText {
  length: number;
  slice(start: number, end: number): string;
}

/** Lists, escaped strings, mail and a data URI hold what ends other values, so no less than this is read. */
const FIRST_REACH = 32_768;
/** A header such as `data:image/png;base64,`, or the leader of a line, may stand between an edge and the digits. */
const EDGE = 512;
/** What no run of digits holds: other punctuation, a space between words, or a short line. */
const BOUNDARY = /[^\w\s+/=%\\.~&#;"'-]|\w\w\w \w|\n[ \t]{0,64}\S{0,3}\r?\n/;
/** Generated code has thousands of lines after which a list of bytes or a sum of strings goes on. */
const GOES_ON = /(?:0x[\da-f]{2},|" \+)\r?$/;
/** On one line, so many characters for each `\x` make a byte string. */
const ESCAPE_SPACING = 64;

function hasBoundary(text: string): boolean {
  if (!BOUNDARY.test(text)) return false;
  const firstEnd = text.indexOf('\n');
  if (firstEnd < 0) return text.split('\\x').length - 1 <= text.length / ESCAPE_SPACING;
  // The first line and the last are cut, so they tell nothing.
  for (let end = text.indexOf('\n', firstEnd + 1); end >= 0; end = text.indexOf('\n', end + 1))
    if (!GOES_ON.test(text.slice(Math.max(0, end - 8), end))) return true;
  return firstEnd === text.lastIndexOf('\n');
}

/** The sure value at `offset`. The window that is read grows with the value, not with the text. */
export function findAround(text: LongText, offset: number, options: Omit<ScanOptions, 'at'> = {}): Finding | undefined {
  const run = runAround(text, offset);
  for (let reach = FIRST_REACH; run && reach <= limits.hoverValueLength; reach *= 4) {
    const start = Math.max(0, run.start - reach);
    const end = Math.min(text.length, run.end + reach);
    const window = text.slice(start, end);
    const at = offset - start;
    // No wrapped value has a line that long.
    const block = run.end - run.start > FIRST_REACH ? { start: at, end: at } : blockAround(window, at);
    const isClosedLeft = start === 0 || (block.start > EDGE && hasBoundary(window.slice(EDGE, run.start - start)));
    const isClosedRight =
      end === text.length || (block.end < window.length - EDGE && hasBoundary(window.slice(run.end - start)));
    if (!isClosedLeft || !isClosedRight) continue;

    const declared = options.declared
      ?.filter((span) => start <= span.start && span.end <= end)
      .map((span) => ({ ...span, start: span.start - start, end: span.end - start }));
    const finding = findValues(window, { ...options, declared, at }).at(0);
    if (!finding) return undefined;
    const touchesEdge = (start > 0 && finding.start === 0) || (end < text.length && finding.end > window.length - 4);
    const value = { ...finding.value, key: keyBefore(text, start + finding.start) };
    if (!touchesEdge) return { value, start: start + finding.start, end: start + finding.end };
  }
  return undefined;
}

/** What a document calls the value that starts at an offset. */
export function keyBefore(text: LongText, offset: number): string | undefined {
  const before = text.slice(Math.max(0, offset - EDGE), offset);
  return nameBefore(before, before.length);
}

/** The digits that stand unbroken around an offset, which may be all of a picture. Nothing, if they pass the limit. */
function runAround(text: LongText, offset: number): Span | undefined {
  let [start, end] = [offset, offset];
  for (let reached = end; end === reached && end < text.length;) {
    if (end - offset >= limits.hoverValueLength) return undefined;
    reached = Math.min(text.length, end + FIRST_REACH);
    end += digitsEnd(text.slice(end, reached), 0);
  }
  for (let reached = start; start === reached && start > 0;) {
    if (offset - start >= limits.hoverValueLength) return undefined;
    reached = Math.max(0, start - FIRST_REACH);
    start = reached + digitsStart(text.slice(reached, start), start - reached);
  }
  return { start, end };
}

/** The wrapped block that holds an offset, or else just the offset. */
function blockAround(text: string, at: number): Span {
  for (const block of wrappedBlocks(text)) if (block.start <= at && at <= block.end) return block;
  return { start: at, end: at };
}
