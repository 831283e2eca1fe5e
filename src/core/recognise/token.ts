import type { LongText } from './around';
import type { Span } from '../codecs/recognition';
import { wrappedBlocks } from './layout';

// What a user means by the thing under the cursor, when it is not recognised.

const FIRST_REACH = 4096;
/** Base64 is wrapped at 60 to 76 digits. Narrower lines, and lines of hex, are more likely a list of ids. */
const WRAPPED_BASE64 = /(?<![\w+/-])(?![\da-f]{60})[\w+/-]{60}/i;
const QUOTED = /"[^"]*"|(?<!\w)'[^']*'|`[^`]*`/g;
const WORD = /[^\s"'`,;<>()[\]{}]+/g;
const KEY = /^[ \t]*(?:- +|export +)?[\w./-]+(?:: +| ?= ?)(?=[^\s"'`[{|>=#])/;

/**
 * A wrapped block, a quoted string, or else a word. It is never cut short, however long it is.
 * @param hasBareValues The text is YAML or the like, where a value needs no quotes and runs to the end of its line.
 */
export function tokenAround(text: LongText, offset: number, hasBareValues = false): Span | undefined {
  for (let reach = FIRST_REACH; ; reach *= 8) {
    const [from, to] = [Math.max(0, offset - reach), Math.min(text.length, offset + reach)];
    const window = text.slice(from, to);
    const at = offset - from;
    const line = lineAround(window, at);
    const block = [...wrappedBlocks(window)].find(
      (span) => holds(span, at) && WRAPPED_BASE64.test(window.slice(span.start, Math.min(span.end, span.start + 256))),
    );
    const { start, end } = block ?? line;
    // A block may go on beyond the window unless there is room for its neighbouring lines.
    const margin = 256 + 2 * (line.end - line.start);
    if ((from > 0 && start < margin) || (to < text.length && end > window.length - margin)) continue;
    if (block) return shifted(block, from);
    const token = tokenInLine(window.slice(start, end), at - start, hasBareValues);
    return token && shifted(token, from + start);
  }
}

function lineAround(text: string, at: number): Span {
  const start = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
  return { start, end: at + text.slice(at).search(/[\r\n]|$/) };
}

function tokenInLine(line: string, at: number, hasBareValues: boolean): Span | undefined {
  const key = hasBareValues ? KEY.exec(line)?.[0] : undefined;
  const value = key && { start: key.length, end: line.split(/[ \t]#/, 1)[0].trimEnd().length };
  if (value && holds(value, at)) return value;
  for (const { 0: match, index } of line.matchAll(QUOTED)) {
    const inside = { start: index + 1, end: index + match.length - 1 };
    if (holds(inside, at)) return inside;
  }
  for (const { 0: word, index } of line.matchAll(WORD)) {
    if (at > index + word.length) continue;
    const valueStart = index + (/^[\w.-]+=(?=[^=])/.exec(word)?.[0].length ?? 0);
    return at < index ? undefined : { start: at < valueStart ? index : valueStart, end: index + word.length };
  }
  return undefined;
}

function holds({ start, end }: Span, at: number): boolean {
  return start < end && start <= at && at <= end;
}

function shifted({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}
