import { inOrder, join } from '../../../bytes/arrays';
import { integerToBytes } from '../../../bytes/integers';
import { fromHex } from '../../../bytes/digits/hex';

// One line of a dump, after its offset: groups of digits, then perhaps a text column.

/** How a tool writes the groups. */
export interface Dialect {
  readGroup(group: string): Uint8Array | undefined;
}

const hexGroup = (group: string): Uint8Array | undefined =>
  /^[\da-f]+$/i.test(group) && group.length % 2 === 0 ? fromHex(group) : undefined;

function numeric(shape: RegExp, radix: number, size: number): Dialect {
  return {
    readGroup(group) {
      const value = shape.test(group) ? parseInt(group, radix) : Infinity;
      return value < 256 ** size ? integerToBytes(BigInt(value), size, 'le') : undefined;
    },
  };
}

/** A debugger writes `0x` before each byte. Before more digits, it marks a word. */
export const HEX_BYTES: Dialect = { readGroup: (group) => hexGroup(group.replace(/^0x(?=..$)/, '')) };
/** `xxd -e`, plain `hexdump` and `od -x` print little-endian words. */
export const HEX_WORDS: Dialect = {
  readGroup(group) {
    const bytes = hexGroup(group.replace(/^0x/, ''));
    return bytes && inOrder(bytes, 'le');
  },
};
/** `od -t u1`. */
export const DECIMAL_BYTES = numeric(/^(?:0|[1-9]\d{0,2})$/, 10, 1);

/** `xxd -b`, `od -b`, plain `od`, and `hexdump -d`. */
export const OTHER_DIALECTS: readonly Dialect[] = [
  numeric(/^[01]{8}$/, 2, 1),
  numeric(/^[0-7]{3}$/, 8, 1),
  numeric(/^[0-7]{6}$/, 8, 2),
  numeric(/^\d{5}$/, 10, 2),
  DECIMAL_BYTES,
];

/** Right-aligned in columns of four, at least one of them short: two of these digits are not a hex byte. */
export function isDecimalColumns(line: string): boolean {
  return /^(?: {3}\d| {2}[1-9]\d| [12]\d\d)+$/.test(line) && line.includes('  ');
}

export interface Row {
  bytes: Uint8Array;
  /** Whether a text column is there and agrees with the bytes. */
  confirmed: boolean;
}

export function textColumn(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')).join('');
}

/** The row, or the offset into `line` of the group that the dialect cannot read. */
export function readRow(line: string, dialect: Dialect): Row | number {
  const groups: Uint8Array[] = [];
  let unconfirmed: Row | undefined;
  let end = 0;
  for (const { 0: group, index } of line.matchAll(/[^\s-]+|(?<!\w)-/g)) {
    const bytes = dialect.readGroup(group);
    if (groups.length > 0 && (index - end >= 2 || bytes === undefined)) {
      // The text column may look like hex, so each wide gap is tried as its start.
      const row = join(groups);
      const rest = line.slice(end).trim();
      const shown = textColumn(row);
      const framed = /^\|[^]*\|$|^>[^]*<$/.test(rest);
      if (rest === shown.trim() || (framed && shown.startsWith(rest.slice(1, -1))))
        return { bytes: row, confirmed: true };
      const couldBeText = index - end >= 2 && rest.length <= row.length + (framed ? 2 : 0);
      if (couldBeText) unconfirmed ??= { bytes: row, confirmed: false };
    }
    if (bytes === undefined) return unconfirmed ?? index;
    groups.push(bytes);
    end = index + group.length;
  }
  const bytes = join(groups);
  return { bytes, confirmed: bytes.length > 0 && bytes.every((byte) => byte === 0x20) && line.endsWith('  ') };
}
