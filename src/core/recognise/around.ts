import { limits } from '../limits';
import { type Finding, findValues, nameBefore, type ScanOptions } from './scan';

/** Text that may be too large to read whole. */
export interface LongText {
  length: number;
  slice(start: number, end: number): string;
}

const FIRST_REACH = 512;
/** Lists, escaped strings and mail hold what ends other values, so finding nothing is believed only from this far. */
const PUNCTUATED_REACH = 32_768;
/** A header such as `data:image/png;base64,` may lie this far from the digits that it belongs to. */
const HEADER_ROOM = 128;
/** What no run of digits holds: other punctuation, a space between words, or a short line. */
const BOUNDARY = /[^\w\s+/=%\\.~&#;"'-]|\w\w\w \w|\n[ \t]{0,64}\S{0,3}\r?\n/;

/** The sure value at `offset`. The window that is read grows with the value, not with the text. */
export function findAround(text: LongText, offset: number, options: Omit<ScanOptions, 'at'> = {}): Finding | undefined {
  for (let reach = FIRST_REACH; reach <= limits.hoverValueLength; reach *= 4) {
    const start = Math.max(0, offset - reach);
    const end = Math.min(text.length, offset + reach);
    const window = text.slice(start, end);
    const at = offset - start;
    const isClosedLeft = start === 0 || BOUNDARY.test(window.slice(HEADER_ROOM, at - HEADER_ROOM));
    const isClosedRight = end === text.length || BOUNDARY.test(window.slice(at + HEADER_ROOM));
    if (!isClosedLeft || !isClosedRight) continue;

    const declared = options.declared
      ?.filter((span) => start <= span.start && span.end <= end)
      .map((span) => ({ ...span, start: span.start - start, end: span.end - start }));
    const finding = findValues(window, { ...options, declared, at }).at(0);
    const isAllRead = start === 0 && end === text.length;
    if (!finding && (isAllRead || reach >= PUNCTUATED_REACH)) return undefined;
    if (!finding) continue;
    const touchesEdge = (start > 0 && finding.start === 0) || (end < text.length && finding.end > window.length - 4);
    const value = { ...finding.value, key: nameBefore(window, finding.start) };
    if (!touchesEdge) return { value, start: start + finding.start, end: start + finding.end };
  }
  return undefined;
}
