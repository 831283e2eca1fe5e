import { equal, join } from '../../../bytes/arrays';
import { DecodeError, outcomeOf } from '../../../errors';
import { SETTLING_BITS, spelledBits } from '../array/radix';
import { addressRadixes, assemble } from './assemble';
import { type Dialect, tiersFor } from './dialects';
import type { Line } from './lines';
import { readRow, type DumpRow, ROW_SIZE } from './rows';

// No dump says which tool wrote it. Its offsets and its text column are checks, though,
// so we try the likely dialects and keep those that they confirm.

export interface DumpReading {
  dialect: Dialect;
  bytes: Uint8Array;
  confirmedRows: number;
  /** Where the rows start whose text column shows other bytes. */
  mismatches: number[];
  /** The offsets fit another radix too, and then stand for another size. */
  isSizeOpen: boolean;
}

/** By this much the content must favour a later dialect of a tier. */
const ORDER_BITS = 4;
const SPACE = 0x20;

/** The readings that the dump leaves open, likeliest first. There is at least one. */
export function readingsOf(lines: Line[]): DumpReading[] {
  const agreed = lines[0].otherViews.length > 0 ? agreedReading(lines) : undefined;
  if (agreed) return [agreed];

  let refusal: DecodeError | undefined;
  let doubtful: DumpReading | undefined;
  for (const tier of tiersFor(lines[0])) {
    const sound: DumpReading[] = [];
    for (const dialect of tier) {
      const outcome = outcomeOf(() => readAs(lines, dialect));
      // The dialect that gets furthest names the fault best.
      if (outcome instanceof DecodeError) {
        if (outcome.code === 'limit') throw outcome;
        if (!refusal || outcome.offset! > refusal.offset!) refusal = outcome;
      } else if (outcome.mismatches.length === 0) sound.push(outcome);
      else if (!doubtful || outcome.mismatches.length < doubtful.mismatches.length) doubtful = outcome;
    }
    if (sound.length > 0) return ranked(sound);
  }
  if (doubtful) return [doubtful];
  throw refusal!;
}

/** With `od -t x1 -c`, what both of the views show. */
function agreedReading(lines: Line[]): DumpReading | undefined {
  const second = lines.map((line) => ({ ...line, data: line.otherViews.at(0) ?? '' }));
  const [ofFirst, ofSecond] = [lines, second].map((view) =>
    tiersFor(view[0])
      .flat()
      .map((dialect) => outcomeOf(() => readAs(view, dialect)))
      .filter((outcome): outcome is DumpReading => !(outcome instanceof DecodeError)),
  );
  return ofFirst.find(({ bytes }) => ofSecond.some((other) => equal(bytes, other.bytes)));
}

function ranked(readings: DumpReading[]): DumpReading[] {
  const mostConfirmed = Math.max(...readings.map(({ confirmedRows }) => confirmedRows));
  const best = readings.filter(({ confirmedRows }) => confirmedRows === mostConfirmed);
  const distinct = best.filter(({ bytes }, i) => best.findIndex((other) => equal(other.bytes, bytes)) === i);
  if (distinct.length === 1) return distinct;
  const weighed = distinct
    .map((reading, i) => ({
      reading,
      bits: (isDigits(reading.bytes) ? 0 : spelledBits(reading.bytes)) - (i > 0 ? ORDER_BITS : 0),
    }))
    .sort((a, b) => b.bits - a.bits);
  return weighed.filter(({ bits }) => weighed[0].bits - bits <= SETTLING_BITS).map(({ reading }) => reading);
}

/** Small decimal numbers are digits when they are read as characters, so that is no sign of text. */
function isDigits(bytes: Uint8Array): boolean {
  return bytes.every((byte) => (byte >= 0x30 && byte <= 0x39) || byte === SPACE);
}

function readAs(lines: Line[], dialect: Dialect): DumpReading {
  const rows = lines.map((line): DumpRow => {
    const row = readRow(line.data, dialect);
    if (typeof row === 'number') throw new DecodeError('a group that is not bytes', line.dataStart + row);
    return row;
  });
  const pieces = rows.map(({ bytes }, i) => (dialect.guessesSpaces && i < rows.length - 1 ? withSpaces(bytes) : bytes));
  const checks = {
    dialect,
    confirmedRows: rows.filter(({ isConfirmed }) => isConfirmed).length,
    mismatches: lines.filter((_, i) => rows[i].isConfirmed === false).map(({ start }) => start),
  };
  if (lines[0].address === '') return { ...checks, bytes: join(pieces), isSizeOpen: false };

  const filling = dialect.guessesSpaces ? { byte: SPACE, most: ROW_SIZE - 1 } : { byte: 0, most: dialect.wordSize - 1 };
  // Only a squeezed row or a filled one leaves the size to the offsets.
  const mayDiffer = lines.some(({ address }) => address === '*') || (filling.most > 0 && lines.length <= 2);
  const outcomes: (Uint8Array | DecodeError)[] = [];
  for (const radix of addressRadixes(lines)) {
    outcomes.push(outcomeOf(() => assemble(lines, pieces, radix, filling)));
    if (outcomes.at(-1) instanceof Uint8Array && !mayDiffer) break;
  }
  const [bytes, ...others] = outcomes.filter((outcome) => outcome instanceof Uint8Array);
  if (!bytes) throw outcomes[0] as DecodeError;
  return { ...checks, bytes, isSizeOpen: others.some((other) => other.length !== bytes.length) };
}

function withSpaces(row: Uint8Array): Uint8Array {
  const filled = new Uint8Array(Math.max(row.length, ROW_SIZE)).fill(SPACE);
  filled.set(row);
  return filled;
}
