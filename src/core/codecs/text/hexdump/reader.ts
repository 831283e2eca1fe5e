import { join } from '../../../bytes/arrays';
import { DecodeError, outcomeOf } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { DECIMAL_BYTES, type Dialect, HEX_BYTES, HEX_WORDS, isDecimalColumns, OTHER_DIALECTS, readRow } from './rows';

// No dump says which tool wrote it. Its offsets and its text column are checks, though,
// so we try the likely readings and keep the one that they confirm.

interface Line {
  /** Where the line, and where its groups, start in the text. */
  start: number;
  dataStart: number;
  /** The digits of the offset, or `*` for repeats of the row above. */
  address: string;
  hasColon: boolean;
  data: string;
}

const ADDRESS = /^\s*(?:(\*)\s*$|(?:0x)?([\da-f]{4,16})(?:(?: <[^>]{1,200}>)?(:)| -(?= )|(?=\s|$)))/i;
const LONGEST_LINE = 4096;
const SAMPLED_LINES = 64;

export function hasAddresses(text: string): boolean {
  return (
    /^\s*(?:(?:0x)?[\da-f]{4,16}(?: <[^>]{1,200}>)?:|0x[\da-f]{8,16} {2}[\da-f]{2} |[\da-f]{4,8}[ \t]+\S|0{7}\s)/i.test(
      text,
    ) && !/^\s*[\da-f]{4} [\da-f]{4}\b/i.test(text)
  );
}

export function readDump(text: string, note: (sentence: string) => void): Uint8Array {
  const lines = splitLines(text);
  let firstRefusal: DecodeError | undefined;
  for (const dialect of rankDialects(lines)) {
    const rows = outcomeOf(() => lines.map((line) => readLine(line, dialect)));
    const readings =
      rows instanceof DecodeError
        ? [rows]
        : addressRadixes(lines).map((radix) => outcomeOf(() => assemble(lines, rows, radix)));
    const [bytes, ...others] = readings.filter((reading): reading is Uint8Array => reading instanceof Uint8Array);
    if (bytes) {
      if (dialect === HEX_WORDS) note('Read the groups as little-endian words.');
      if (others.some((other) => other.length !== bytes.length))
        note('The offsets fit more than one radix; check the size.');
      return bytes;
    }
    firstRefusal ??= readings[0] as DecodeError;
  }
  throw firstRefusal!;
}

function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  for (const { 0: line, index: start } of text.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '') continue;
    const head = line.length > LONGEST_LINE ? null : ADDRESS.exec(line);
    if (!head) throw new DecodeError('a line that is not a row of a dump', start);
    const { length } = head[0];
    lines.push({
      start,
      dataStart: start + length,
      address: head[1] ?? head[2],
      hasColon: head[3] === ':',
      data: line.slice(length),
    });
  }
  return lines;
}

function rankDialects(lines: Line[]): Dialect[] {
  const couldBeOd = lines[0].address.length < 8 && !lines[0].hasColon;
  if (couldBeOd && lines.slice(0, SAMPLED_LINES).some(({ data }) => isDecimalColumns(data))) return [DECIMAL_BYTES];
  // Only xxd and tcpdump, which both write a colon, group bytes without swapping them.
  const hasWords = !lines[0].hasColon && /^\s*[\da-f]{4}/i.test(lines[0].data);
  const dialects = [...(hasWords ? [HEX_WORDS] : [HEX_BYTES, HEX_WORDS]), ...OTHER_DIALECTS];
  const isOctalWords = !lines[0].hasColon && /^ +[01][0-7]{5}\b/.test(lines[0].data);
  const confirmations = (dialect: Dialect): number =>
    lines.slice(0, SAMPLED_LINES).filter(({ data }) => {
      const row = readRow(data, dialect);
      return typeof row !== 'number' && row.confirmed;
    }).length;
  return (isOctalWords ? OTHER_DIALECTS : dialects).toSorted((a, b) => confirmations(b) - confirmations(a));
}

/** Both od and hexdump write seven digits: od in octal, and hexdump in hex, filling a short row with spaces. */
function addressRadixes(lines: Line[]): number[] {
  const [{ address, data }] = lines;
  const lastRow = lines.findLast((line) => line.data.trim() !== '')?.data ?? '';
  const isHexdump = lastRow.endsWith(' ') || /^ {2,}\w{4}/.test(data) || /^(?: \w{4}){8}$/.test(lastRow);
  return address.length === 7 && !isHexdump ? [8, 16, 10] : [16, 8, 10];
}

function readLine(line: Line, dialect: Dialect): Uint8Array {
  const row = readRow(line.data, dialect);
  if (typeof row === 'number') throw new DecodeError('a group that is not bytes', line.dataStart + row);
  return row.bytes;
}

function assemble(lines: Line[], rows: Uint8Array[], radix: number): Uint8Array {
  const addressOf = ({ address }: Line): number =>
    [...address].every((digit) => parseInt(digit, 16) < radix) ? parseInt(address, radix) : NaN;
  const pieces: Uint8Array[] = [];
  const first = addressOf(lines[0]);
  const wordSize = Math.floor((/\w+/.exec(lines[0].data)?.[0].length ?? 0) / 2);
  let size = 0;
  for (const [i, line] of lines.entries()) {
    if (line.address === '*') {
      if (i === lines.length - 1)
        throw new DecodeError('no offset follows to say how many rows are meant by "*"', line.start);
      continue;
    }
    const missing = addressOf(line) - first - size;
    const above = pieces.at(-1);
    if (above && lines[i - 1].address === '*' && missing > 0 && missing % above.length === 0) {
      refuseOver(limits.bytes, size + missing, 'The dump');
      pieces.push(repeat(above, missing));
    } else if (
      above &&
      rows[i].length === 0 &&
      missing < 0 &&
      missing > -wordSize &&
      above.subarray(missing).every((byte) => byte === 0)
    ) {
      // The last word was filled with zeros, and the closing offset says by how many.
      pieces[pieces.length - 1] = above.subarray(0, missing);
    } else if (missing !== 0) {
      throw new DecodeError('an offset that does not follow from the rows above', line.start);
    }
    pieces.push(rows[i]);
    size += missing + rows[i].length;
  }
  return join(pieces);
}

function repeat(row: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  bytes.set(row);
  for (let filled = row.length; filled < size; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}
