import { fromHex } from '../../../bytes/digits/hex';
import { PREFIXES, type Radix } from '../array/radix';
import { isOdOffset, type Line } from './lines';

// How each tool writes the groups of a row.

export type DumpNotation = Radix | 'characters';

export interface Dialect {
  radix: DumpNotation;
  /** The bytes of each little-endian word. Bytes in their order count as 1. */
  wordSize: number;
  readGroup(group: string): ArrayLike<number> | undefined;
  /** od aligns each group to the right of a column this wide. */
  pitch?: number;
  /** What a group is, where that is not a run of digits. Global. */
  groups?: RegExp;
  /** In bytes. */
  longestRow?: number;
  /** Its rows never end in a text column. */
  isPlain?: boolean;
  /** Editors trim the spaces that end a row, and hexdump adds some, so the offsets must tell how many are data. */
  guessesSpaces?: boolean;
}

const WORD_SIZES = [1, 2, 4, 8];

function words(radix: Radix, wordSize: number, shape: RegExp, layout?: Partial<Dialect>): Dialect {
  const range = 256n ** BigInt(wordSize);
  const readGroup = (group: string): number[] | undefined => {
    if (!shape.test(group)) return undefined;
    const value = BigInt(PREFIXES[radix] + group.replace(/^0x/, ''));
    if (value >= range || value < -range / 2n) return undefined;
    return Array.from({ length: wordSize }, (_, i) => Number((value >> BigInt(8 * i)) & 0xffn));
  };
  return { radix, wordSize, readGroup, ...layout };
}

const digits = (alphabet: string, length: number, prefix = ''): RegExp =>
  new RegExp(`^${prefix}[${alphabet}]{${length}}$`, 'i');
const hexGroup = (group: string): Uint8Array | undefined =>
  group.length % 2 === 0 && /^[\da-f]+$/i.test(group) ? fromHex(group) : undefined;
const UNSIGNED = /^(?:0|[1-9]\d{0,19})$/;
const SIGNED = /^(?:0|-?[1-9]\d{0,19})$/;

/** A debugger writes `0x` before each byte. Before more digits, it marks a word. */
const HEX_BYTES: Dialect = {
  radix: 'hex',
  wordSize: 1,
  readGroup: (group) => hexGroup(group.replace(/^0x(?=..$)/, '')),
};
/** `xxd -e`, plain `hexdump`, `od -x` and WinDbg's `dd`. */
const hexWords = (wordSize: number): Dialect => ({
  radix: 'hex',
  wordSize,
  readGroup: (group) => hexGroup(group.replace(/^0x|(?<=^.{8})`(?=.{8}$)/g, ''))?.reverse(),
});
/** `xxd -b`, whose groups keep their order. */
const BITS: Dialect = {
  radix: 'binary',
  wordSize: 1,
  readGroup: (group) =>
    /^(?:[01]{8})+$/.test(group) ? group.match(/.{8}/g)!.map((byte) => parseInt(byte, 2)) : undefined,
};

const ESCAPES: Readonly<Record<string, number>> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
/** `od -c` and `hexdump -c`, which write in octal only what they cannot show. */
const CHARACTERS: Dialect = {
  radix: 'characters',
  wordSize: 1,
  groups: /.{1,4}/g,
  isPlain: true,
  readGroup(cell) {
    if (/^ {3}[ -~]$/.test(cell)) return [cell.charCodeAt(3)];
    if (/^ {2}\\[0abtnvfr]$/.test(cell)) return [ESCAPES[cell[3]]];
    return /^ (?:00[1-7]|0[1-3][0-7]|177|[23][0-7]{2})$/.test(cell) ? [parseInt(cell, 8)] : undefined;
  },
};

const OCTAL = [3, 6, 11, 22].map((length, i) => words('octal', WORD_SIZES[i], digits('0-7', length)));
const OD_DECIMAL = [
  ...[4, 6, 11, 21].map((pitch, i) => words('decimal', WORD_SIZES[i], UNSIGNED, { pitch })),
  ...[5, 7, 12, 21].map((pitch, i) => words('decimal', WORD_SIZES[i], SIGNED, { pitch })),
];
const HEXDUMP_DECIMAL = words('decimal', 2, digits('\\d', 5));
const LOOSE_DECIMAL = WORD_SIZES.map((size) => words('decimal', size, SIGNED, { isPlain: true }));

const GDB: Partial<Dialect> = { isPlain: true, groups: /\S+/g };
/** gdb prints eight bytes in a row, or sixteen in words, which may tell the size of its decimal and octal numbers. */
const gdbRows = (wordSize: number): Partial<Dialect> => ({ ...GDB, longestRow: wordSize === 1 ? 8 : 16 });
const GDB_TIERS: readonly Dialect[][] = [
  WORD_SIZES.map((size) => words('hex', size, digits('\\da-f', 2 * size, '0x'), GDB)),
  WORD_SIZES.map((size) => words('binary', size, digits('01', 8 * size), GDB)),
  WORD_SIZES.map((size) => words('octal', size, /^0(?:[1-7][0-7]{0,21})?$/, gdbRows(size))),
];
const GDB_DECIMAL = WORD_SIZES.map((size) => words('decimal', size, SIGNED, gdbRows(size)));
/** `x/c` shows each byte as a number and as a character. */
const GDB_CHARACTERS: Dialect = {
  ...GDB_DECIMAL[0],
  groups: /\S+ '(?:\\\d{3}|\\?.)'|\S+/g,
  readGroup: (group) => (group.includes(" '") ? GDB_DECIMAL[0].readGroup(group.split(' ', 1)[0]) : undefined),
};

/**
 * The dialects that a dump with this first row may be in. An earlier tier that fits rules out the later ones, and
 * within a tier only the content can decide.
 */
export function tiersFor(first: Line): Dialect[][] {
  const { address, head, data } = first;
  const odTiers = [[...OCTAL, ...OD_DECIMAL, HEXDUMP_DECIMAL, CHARACTERS], [{ ...CHARACTERS, guessesSpaces: true }]];
  if (address === '') return [...odTiers, hexTiers(first).flat()];
  const general = [...hexTiers(first), [BITS], [...OCTAL, HEXDUMP_DECIMAL], LOOSE_DECIMAL];
  // Several views of a row share one width of column, which then says nothing of any of them.
  if (first.otherViews.length > 0) return [[...hexTiers(first).flat(), ...odTiers[0], ...LOOSE_DECIMAL], odTiers[1]];
  if (isOdOffset(first)) return [...odTiers, ...general];

  // gdb parts its numbers with tabs, which a terminal turns into spaces.
  const isSurelyGdb = head.endsWith('>:') || (data.startsWith('\t') && !/[^\t] /.test(data.replace(/ '.{1,4}'/g, '')));
  const mayBeGdb = /^\s*0x.*:$/.test(head) && (isSurelyGdb || /^(?:\s{2,}\S+(?: '.{1,4}')?)+\s*$/.test(data));
  if (!mayBeGdb) return general;
  const gdbTiers = [...GDB_TIERS, [GDB_CHARACTERS], [...GDB_DECIMAL, ...(isSurelyGdb ? [] : [HEX_BYTES])]];
  // What gdb prints in no dialect of its own, such as addresses of several widths, is not bytes.
  return isSurelyGdb && data.includes('0x') ? gdbTiers : [...gdbTiers, ...general];
}

/** Whether groups of several bytes are in their order, or little-endian words. A text column may overrule this. */
function hexTiers({ address, head, hasColon, data }: Line): Dialect[][] {
  const wordSize = (/^\s*(?:0x)?([\da-f`]*)/i.exec(data)![1].replace('`', '').length / 2) | 0;
  if (wordSize < 2) return [[HEX_BYTES]];
  const swapped = hexWords(wordSize);
  // xxd and tcpdump write a colon, and objdump and readelf indent their rows.
  const isObjdump = /^ {1,2}\w/.test(head) && address.length !== 7 && /^ \w/.test(data) && / {2}|.{50}/.test(data);
  const isInOrder = hasColon || address === '' || isObjdump;
  if (!isInOrder) return [[swapped], [HEX_BYTES]];
  // `xxd -g4` and `xxd -e` look alike.
  return hasColon && (wordSize >= 4 || data.startsWith('   '))
    ? [[HEX_BYTES, swapped, BITS]]
    : [[HEX_BYTES], [swapped]];
}
