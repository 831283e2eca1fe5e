import type { Span } from '../../codecs/recognition';

export const WAIVER = 'decant-ignore';

const COMMENT = String.raw`(?:#|//|/\*|\*|<!--|--|;|%|'|REM\b)[^\w\r\n]*`;
const WAIVING_LINE = new RegExp(String.raw`^\s*${COMMENT}${WAIVER}\b`, 'i');
const WAIVING_COMMENT = new RegExp(String.raw`(?:^|\s)${COMMENT}${WAIVER}\b`, 'i');
const BLOCK_HEADER = /[|>][+\d-]*[ \t]*(?:#.*)?$/;
/** Minified code has lines of megabytes, and a thousand values on each. */
const REACH = 1024;

function lineStart(text: string, offset: number): number {
  const from = Math.max(0, offset - 64 * REACH);
  const before = text.slice(from, offset);
  return from + Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
}

const lineFrom = (text: string, offset: number): string => /.*/.exec(text.slice(offset, offset + REACH))![0];
const lineBefore = (text: string, start: number): number =>
  lineStart(text, start - (text.startsWith('\r\n', start - 2) ? 2 : 1));
const indentOf = (line: string): number => line.search(/\S|$/);

/** The start of the line above which a comment can stand. In a block scalar of YAML it would be content. */
export function waivableLine(text: string, offset: number): number {
  const own = lineStart(text, offset);
  const indent = indentOf(lineFrom(text, own));
  for (let start = own; indent > 0 && start > Math.max(0, own - 64 * REACH);) {
    const line = lineFrom(text, (start = lineBefore(text, start)));
    if (line.trim() !== '' && indentOf(line) < indent) return BLOCK_HEADER.test(line) ? start : own;
  }
  return own;
}

/** By a comment on a line of its own above the value, or at the end of the value's first or last line. */
export function isWaived(text: string, { start, end }: Span): boolean {
  const first = waivableLine(text, start);
  if (first > 0 && WAIVING_LINE.test(lineFrom(text, lineBefore(text, first)))) return true;
  const last = text.slice(start, end).trimEnd().length + start;
  return [first, last].some((offset) => WAIVING_COMMENT.test(lineFrom(text, offset)));
}
