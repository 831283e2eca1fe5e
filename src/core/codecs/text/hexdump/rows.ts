import type { Dialect } from './dialects';

// One line of a dump, after its offset: groups of digits, then perhaps a text column.

export const ROW_SIZE = 16;

export interface DumpRow {
  bytes: Uint8Array;
  /** Whether its text column agrees with the bytes, if it has one. */
  isConfirmed?: boolean;
}

/** WinDbg and OpenSSL put a hyphen in the middle of a row. A minus sign belongs to its number. */
const GROUPS = /(?<!\w)-[^\s-]*|[^\s-]+/g;
/** Around the text column, or only before it. */
const FRAME = /^\|([^]*)\|$|^>([^]*)<$|^\*([^]*)\*$|^[|;] ?([^]*)$/;
const FRAME_LENGTH = 4;
const SPACE = 0x20;

const isPrintable = (byte: number): boolean => byte >= SPACE && byte < 0x7f;

const sorted = (text: string): string => [...text].sort().join('').trim();

export function textColumn(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => (isPrintable(byte) ? String.fromCharCode(byte) : '.')).join('');
}

/** The row, or the offset into `line` of the group that the dialect cannot read. */
export function readRow(line: string, dialect: Dialect): DumpRow | number {
  const { pitch, isPlain, guessesSpaces, groups = GROUPS, longestRow = Infinity } = dialect;
  const bytes: number[] = [];
  const length = line.trimEnd().length;
  let unconfirmed: DumpRow | undefined;
  let end = 0;
  for (const { 0: group, index } of (guessesSpaces ? line.trimEnd() : line).matchAll(groups)) {
    const isAligned = pitch === undefined || index + group.length === end + pitch;
    const read = isAligned ? dialect.readGroup(group) : undefined;
    // The text column may look like digits, so it is tried after each wide gap and each full row.
    const isWide = index - end >= 2;
    const mayBeText = isWide || read === undefined || bytes.length === ROW_SIZE;
    if (!isPlain && bytes.length > 0 && mayBeText && length - index <= 2 * bytes.length + FRAME_LENGTH) {
      const rest = line.slice(index, length);
      const framed = FRAME.exec(rest)?.slice(1).join('');
      if (shows(rest, bytes) || (framed !== undefined && shows(framed, bytes, true)))
        return { bytes: Uint8Array.from(bytes), isConfirmed: true };
      // The same characters in another order are the text of other bytes, even if they read as digits.
      if (isWide && sorted(rest) === sorted(textColumn(Uint8Array.from(bytes))))
        return { bytes: Uint8Array.from(bytes), isConfirmed: false };
      if (isWide ? (framed ?? rest).length <= bytes.length : framed !== undefined)
        unconfirmed ??= { bytes: Uint8Array.from(bytes), isConfirmed: false };
    }
    if (read === undefined || bytes.length >= longestRow) return unconfirmed ?? index;
    for (let i = 0; i < read.length; i++) bytes.push(read[i]);
    end = index + group.length;
  }
  const isBlankText = !isPlain && bytes.length > 0 && bytes.every((byte) => byte === SPACE) && line.endsWith('  ');
  // od does not fill a short row with spaces.
  if (pitch !== undefined && !isBlankText && line.endsWith('    ')) return end;
  return { bytes: Uint8Array.from(bytes), isConfirmed: isBlankText || undefined };
}

/**
 * Tools differ in what they show for other bytes than ASCII's printable ones: a dot, "?", a space, or Latin-1.
 * @param mayEndEarly od shows nothing for the zeros that fill its last word.
 */
function shows(column: string, bytes: readonly number[], mayEndEarly = false): boolean {
  const indent = (text: string): number => text.search(/[^ ]|$/);
  const shown = ' '.repeat(Math.max(0, indent(String.fromCharCode(...bytes)) - indent(column))) + column;
  const agrees = (byte: number, i: number): boolean => {
    if (i >= shown.length) return byte === SPACE || byte === 0xa0 || (mayEndEarly && byte === 0);
    return isPrintable(byte) ? shown.charCodeAt(i) === byte : /[.? ]|[^ -~]/.test(shown[i]);
  };
  return shown.trimEnd().length <= bytes.length && bytes.every(agrees);
}
