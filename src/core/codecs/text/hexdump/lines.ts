import { DecodeError } from '../../../errors';
import type { Reader } from '../../codec';

// The lines of a dump: each row's offset and the rest of it, without the headings that tools print above.

export interface Line {
  /** Where the line, and where its groups, start in the text. */
  start: number;
  dataStart: number;
  /** The digits of the offset, `*` for repeats of the row above, or nothing in a dump without offsets. */
  address: string;
  hasColon: boolean;
  /** All before the groups. */
  head: string;
  data: string;
  /** Given several types, od prints the row again in each. */
  otherViews: string[];
}

/** WinDbg parts the halves of a long address with a backtick. */
const OFFSET = '(?:0x)?([\\da-f]{8}`[\\da-f]{8}|[\\da-f]{4,16})';
const SYMBOL = ' <.{1,400}>(?=:)';
const ADDRESS = new RegExp(String.raw`^\s*(?:(\*)\s*$|${OFFSET}(?:(?:${SYMBOL})?(:)| -(?= )|(?=\s|$)))`, 'i');
const FIRST_ROW = new RegExp(
  String.raw`^\s*(?:${OFFSET}(?:${SYMBOL})?:|(?:0x[\da-f]{8,16}|[\da-f]{4,8}|[\da-f]{8}\`?[\da-f]{8})[ \t]+\S|0{6,7}\s)`,
  'i',
);
const GROUPS_OF_FOUR = /^\s*[\da-f]{4} [\da-f]{4}\b/i;
const HEADINGS = [
  // Format-Hex, and the ruler of hex editors.
  /^\s*(?:Path|Label): /,
  /^\s*Offset +Bytes +Ascii\s*$/,
  /^\s*(?:Offset(?:\(h\))? +)?(?:0?0 +0?1 +0?2 +0?3 +0?4 +0?5 +0?6 +0?7 +0?8 +0?9 +0?A +0?B +0?C +0?D +0?E +0?F)(?: +[A-Z0].*)?\s*$/i,
  /^\s*-{3,} -[- ]*$/,
  // objdump and readelf.
  /^\S+: +file format \S+$|^Contents of section \S+:$|^Hex dump of section \S+:$/,
];
const PROMPT = /^(?:\((?:gdb|lldb|dlv)\)|(?:\d+:\d+(?::x86)?|(?:\d+: )?l?kd|pwndbg|gef|PS [^>]*)>|[$=]>?)(?: |$)/;
const LONGEST_LINE = 4096;
const LONGEST_HEADING = 1024;

/** The text from its first row on. */
export function withoutHeadings(text: string): string {
  for (const { 0: line, index } of text.slice(0, LONGEST_HEADING).matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '' || isHeading(line) || PROMPT.test(line)) continue;
    // A ruler with no row below it is sixteen bytes.
    return FIRST_ROW.test(line) ? text.slice(index) : text;
  }
  return text;
}

export function hasAddresses(text: string): boolean {
  const rows = withoutHeadings(text).slice(0, LONGEST_LINE);
  return FIRST_ROW.test(rows) && !GROUPS_OF_FOUR.test(rows);
}

export function linesWithAddresses(text: string, reader: Pick<Reader, 'forgive'>): Line[] {
  const lines: Line[] = [];
  for (const { 0: line, index: start } of text.matchAll(/[^\r\n]+/g)) {
    const above = lines.at(-1);
    if (line.length > LONGEST_LINE) throw new DecodeError('a line that is too long for a row of a dump', start);
    if (above && isOdOffset(above) && line.startsWith(' '.repeat(above.head.length)) && above.data !== '') {
      above.otherViews.push(line.slice(above.head.length));
      continue;
    }
    if (line.trim() === '' || (!above && isHeading(line))) continue;
    const match = ADDRESS.exec(line) as (string | undefined)[] | null;
    if (match) {
      const [head = '', star, digits, colon] = match;
      const address = star ?? digits!.replace('`', '');
      const data = line.slice(head.length);
      lines.push({ start, dataStart: start + head.length, address, hasColon: !!colon, head, data, otherViews: [] });
    } else if (PROMPT.test(line)) reader.forgive('a line with a command', start, 'packaging');
    else throw new DecodeError('a line that is not a row of a dump', start);
  }
  return lines;
}

/** As `od -An` prints them. */
export function bareLines(text: string): Line[] {
  return Array.from(text.matchAll(/[^\r\n]+/g), ({ 0: data, index: start }): Line => {
    if (data === '*') throw new DecodeError('no offset says how many rows are meant by "*"', start);
    if (data.length > LONGEST_LINE) throw new DecodeError('a line that is too long for a row of a dump', start);
    return { start, dataStart: start, address: '', hasColon: false, head: '', data, otherViews: [] };
  });
}

/** od and hexdump write six or seven digits, and nothing after them. */
export function isOdOffset({ address, head }: Line): boolean {
  return address.length >= 6 && address.length <= 7 && head.trimStart() === address;
}

function isHeading(line: string): boolean {
  return HEADINGS.some((heading) => heading.test(line));
}
