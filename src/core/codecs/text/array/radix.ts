import { textOrNothing } from '../../../bytes/charsets';
import { textCost } from '../../../bytes/spelling-cost';

// Which base a list of bare digits is in. Leading zeros, widths and what the bytes spell are weighed, in bits.

export const BASES = { decimal: 10, hex: 16, octal: 8, binary: 2 } as const;
export type Radix = keyof typeof BASES;
export const RADIXES = Object.keys(BASES) as Radix[];
export const PREFIXES: Readonly<Record<Radix, string>> = { decimal: '', hex: '0x', octal: '0o', binary: '0b' };

/** By this much a reading must lead for the next not to be offered. */
export const SETTLING_BITS = 24;
/** Most lists are decimal, and short ones spell something in another base by chance. */
const DECIMAL_LEAD = 9;
/** Hex bytes are nearly always padded to their width, and decimal ones seldom. */
const PADDED_PAIR_BITS = 6;
/** Triplets are padded in both bases, but about every other decimal one has an 8 or a 9. */
const PADDED_TRIPLETS = { start: -3, each: 0.8 };
/** Less than this is spelled by any printable bytes. */
const TELLING_BITS = 4;
const WEIGHED_NUMBERS = 256;

export const digitsIn = (radix: Radix, value: bigint): string => value.toString(BASES[radix]);

/** Bits by which the start of the bytes is likelier as text than as noise, or 0. */
export function spelledBits(bytes: Uint8Array): number {
  for (let dropped = 0; dropped < (bytes.length < WEIGHED_NUMBERS ? 1 : 4); dropped++) {
    const sample = bytes.subarray(0, WEIGHED_NUMBERS - dropped);
    const text = textOrNothing(sample);
    if (text !== undefined) return Math.max(0, 8 * sample.length - textCost(text));
  }
  return 0;
}

/**
 * The bases that the numbers may be in, likeliest first.
 * @param isBracketed Programs print decimal lists so, and without a leading zero such a list is decimal first.
 */
export function likelyRadixes(numbers: readonly string[], isBracketed: boolean): Radix[] {
  const all = (shape: RegExp): boolean => numbers.every((number) => shape.test(number));
  if (numbers.length === 0) return ['decimal'];
  if (!all(/^\d+$/)) return [all(/^[\da-f]{1,2}$/i) ? 'hex' : 'decimal'];
  if (numbers.length > 1 && (all(/^[01]{8}$/) || all(/^[01]{7}$/))) return ['binary'];
  // Round decimal numbers are written in these digits too, but with few ones.
  const isUnpaddedBinary =
    all(/^(?:0|1[01]{0,7})$/) && numbers.filter((number) => /^1(?=.{6}).*1.*1/.test(number)).length > 1;
  if (isUnpaddedBinary) return ['binary'];
  const isOctal = all(/^[0-3][0-7]{2}$/) || all(/^0[0-3]?[0-7]{0,2}$/);
  const rival = all(/^\d\d$/) ? 'hex' : isOctal ? 'octal' : undefined;
  // A single digit is the same number in either base.
  if (!rival || all(rival === 'hex' ? /^0\d$/ : /^0*[0-7]$/)) return ['decimal'];

  const isPadded = numbers.some((number) => /^0\d/.test(number));
  const fitsBytes = numbers.every((number) => Number(number) < 256);
  if (!fitsBytes && isPadded) return [rival];
  const spelled = (radix: Radix): number =>
    spelledBits(Uint8Array.from(numbers.slice(0, WEIGHED_NUMBERS), (number) => parseInt(number, BASES[radix])));
  const rivalBits = spelled(rival);
  if (!isPadded && rivalBits < TELLING_BITS) return ['decimal'];

  const paddedBits = rival === 'hex' ? PADDED_PAIR_BITS : PADDED_TRIPLETS.start + PADDED_TRIPLETS.each * numbers.length;
  const lead =
    rivalBits - (fitsBytes ? spelled('decimal') : 0) + (isPadded ? paddedBits : fitsBytes ? -DECIMAL_LEAD : 0);
  if (lead < -SETTLING_BITS) return ['decimal'];
  if (lead <= 0 || (isBracketed && !isPadded)) return ['decimal', rival];
  return lead > SETTLING_BITS || !fitsBytes ? [rival] : [rival, 'decimal'];
}

/** Which base was taken, and how to get the other. */
export function radixNote(taken: Radix, other: Radix): string {
  return `Read the numbers as ${taken}. For ${other}, decode as array --radix ${other}.`;
}
