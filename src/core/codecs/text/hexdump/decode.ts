import { attempt, DecodeError } from '../../../errors';
import { count } from '../../../wording';
import type { Reader } from '../../codec';
import { array } from '../array/array';
import { spelledBits } from '../array/radix';
import { hex } from '../hex/hex';
import { SHORT_TEXT } from '../shared/evidence';
import { readForgivingly } from '../shared/read-write';
import type { DumpNotation } from './dialects';
import { bareLines, hasAddresses, linesWithAddresses } from './lines';
import { type DumpReading, readingsOf } from './reader';

// Which reading of a dump is taken, and what the user is told of it.

/** What settles a dump that can be read in several ways. A dump that shows its own is read as it is. */
export type DumpChoice = {
  radix: DumpNotation;
  wordSize: number;
};

type DumpReader = Reader<DumpChoice>;

/** As `od -An` prints: groups at the right of their columns, and a space before each. */
const COLUMNS = /^(?: +\S[^\r\n]*| {4,})(?:\r?\n|$)/;
const NOT_PLAIN = /[^\da-f\r\n]/i;
/** Enough to take small numbers for the bytes of a text. */
const TEXT_BITS = 8;
const WORDS_IN_ROW = 4;
/** A row of `od -An -tu1`, with at least one short number: two of these digits are not a hex byte. */
const DECIMAL_COLUMNS = /^(?=.* {2})(?: {3}\d| {2}[1-9]\d| [12]\d\d){2,64}\r?$/m;
/** gdb's `x/4dw`, whose last letter gives the size. */
const GDB_COMMAND = /^\s*\(gdb\) x ?\/\d*[a-z]?([bhwg])/;

export function choiceOf({ dialect: { radix, wordSize } }: DumpReading): DumpChoice {
  return { radix, wordSize };
}

/** The readings that the text leaves open, likeliest first. Bare digits with no columns have none. */
export function openReadings(text: string, reader: Pick<Reader, 'forgive'>): DumpReading[] {
  const addressed = (): DumpReading[] => readingsOf(linesWithAddresses(text, reader));
  const isBare = COLUMNS.test(text) && inColumns(text);
  if (!isBare) return hasAddresses(text) ? addressed() : [];
  // The first word of `od -An` looks like an offset, but the next row's does not follow from it.
  const isIndented = hasAddresses(text) && text.trim().includes('\n');
  const indented = isIndented ? attempt(addressed) : undefined;
  if (indented) return indented;
  const lines = bareLines(text);
  return attempt(() => readingsOf(lines)) ?? (hasAddresses(text) ? addressed() : []);
}

export function decodeDump(text: string, reader: DumpReader): { bytes: Uint8Array; choice?: DumpChoice } {
  const readings = openReadings(text, reader);
  if (readings.length === 0) return { bytes: readDigits(text, reader) };
  const letter = GDB_COMMAND.exec(text)?.[1];
  const { radix, wordSize = letter && 2 ** 'bhwg'.indexOf(letter) } = reader.given;
  const asked = readings.filter(
    ({ dialect }) => dialect.radix === (radix ?? dialect.radix) && dialect.wordSize === (wordSize ?? dialect.wordSize),
  );
  const [reading, other] = (asked.length > 0 ? asked : readings) as [DumpReading, DumpReading?];
  if (other && isSizeUnknown(reading, other)) {
    const sizes = readings.filter(({ dialect }) => dialect.radix !== 'hex').map(({ dialect }) => dialect.wordSize);
    throw new DecodeError(
      `these numbers may have ${sizes.slice(0, -1).join(', ')} or ${sizes.at(-1)} bytes each, so give the word size`,
      0,
    );
  }

  if (reading.mismatches.length > 0)
    reader.forgive('a text column that shows other bytes than its row', reading.mismatches[0], 'irregular');
  if (other) reader.note('assumed', choiceNote(reading, other));
  else if (reading.dialect.wordSize > 1 || asked.length === 0)
    reader.note('assumed', `Read the groups as ${describe(reading)}.`);
  if (reading.isSizeOpen) reader.note('assumed', 'The offsets fit more than one radix; check the size.');
  return { bytes: reading.bytes, choice: readings.length > 1 ? choiceOf(reading) : undefined };
}

/** Which reading was taken, and how to get the other. */
export function choiceNote(taken: DumpReading, other: DumpReading): string {
  const { radix, wordSize } = other.dialect;
  const flag = radix === taken.dialect.radix ? `--word-size ${wordSize}` : `--radix ${radix}`;
  return `Read the groups as ${describe(taken)}. For ${describe(other)}, decode as hexdump ${flag}.`;
}

function describe({ dialect: { radix, wordSize } }: DumpReading): string {
  if (radix === 'characters') return radix;
  return wordSize === 1 ? `${radix} bytes` : `little-endian words of ${count(wordSize, 'byte')} in ${radix}`;
}

/** A few small numbers from gdb's `x/d` may as well be wider, unless they spell text or are far from zero. */
function isSizeUnknown(taken: DumpReading, other: DumpReading): boolean {
  const { bytes, dialect } = taken;
  if (dialect.radix !== other.dialect.radix || bytes.length === other.bytes.length) return false;
  const { wordSize } = dialect;
  const highBytes = bytes.filter((_, i) => i % wordSize === wordSize - 1);
  const isFarFromZero =
    wordSize === 1
      ? highBytes.some((byte) => byte >= 0x80 && byte < 0xf0)
      : highBytes.every((byte) => byte >= 0x10 && byte < 0xf0);
  return highBytes.length <= WORDS_IN_ROW && !isFarFromZero && spelledBits(bytes) < TEXT_BITS;
}

/** Whether each group of the first line ends at a multiple of one width. */
function inColumns(text: string): boolean {
  const line = /^[^\r\n]*/.exec(text.slice(0, SHORT_TEXT))![0].replace(/ {2,}>.*<$/, '');
  const ends = Array.from(line.matchAll(/\S+/g), ({ 0: group, index }) => index + group.length);
  return ends.every((end) => end % 4 === 0) || ends.every((end, i) => end === (i + 1) * ends[0]);
}

/** `xxd -p` prints bare digits. Anything else without offsets or columns needs repair. */
function readDigits(text: string, reader: DumpReader): Uint8Array {
  const isDecimal = DECIMAL_COLUMNS.test(text.slice(0, SHORT_TEXT));
  const { bytes, notes } = isDecimal ? readForgivingly(array, text, { radix: 'decimal' }) : readForgivingly(hex, text);
  if (NOT_PLAIN.test(text)) {
    reader.forgive('numbers that are not laid out as a dump', text.search(NOT_PLAIN), 'packaging');
    for (const { code, message } of notes) reader.note(code, message);
  }
  return bytes;
}
