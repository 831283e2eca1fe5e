import { type Alphabet, valueAt } from '../../../bytes/digits/alphabet';
import { bitsPerDigit } from '../../../bytes/digits/packing';
import { DecodeError } from '../../../errors';
import type { Wrapping } from '../input/wrapping';
import type { Reader } from '../../codec';

// The rules of RFC 4648 that all bit-packed formats share: padding, spare bits, and lines.

export type LineOptions = {
  wrap: number;
  newline: string;
};

export type PaddedOptions = LineOptions & {
  pad: boolean;
};

export function padding(digitCount: number, groupLength: number): string {
  return '='.repeat((groupLength - (digitCount % groupLength)) % groupLength);
}

export function withoutPadding(text: string): string {
  let end = text.length;
  while (text[end - 1] === '=') end--;
  return text.slice(0, end);
}

/** Judges the padding after `digits`, and returns the `pad` option that would write it. */
export function checkPadding(
  text: string,
  digits: string,
  groupLength: number,
  wanted: boolean,
  reader: Pick<Reader, 'forgive'>,
): boolean {
  const found = text.length - digits.length;
  const due = padding(digits.length, groupLength).length;
  if (found === 0 && due > 0 && wanted) reader.forgive('missing padding', digits.length);
  else if (found > 0 && found !== due) reader.forgive('the wrong amount of padding', digits.length, 'irregular');
  else if (found > 0 && !wanted) reader.forgive('padding', digits.length);
  return due === 0 ? wanted : found > 0;
}

export function checkLastDigit(digits: string, alphabet: Alphabet, reader: Pick<Reader, 'forgive'>): void {
  const bits = bitsPerDigit(alphabet);
  const spareBits = (digits.length * bits) % 8;
  const last = digits.length - 1;
  if (spareBits >= bits) throw new DecodeError('the digits stop in the middle of a byte', last);
  if (spareBits > 0 && valueAt(digits, last, alphabet) % 2 ** spareBits !== 0) {
    reader.forgive('spare bits that are not zero', last, 'irregular');
  }
}

export function lineOptionsFor({ width, gap }: Wrapping): Partial<LineOptions> {
  return /^\r?\n[ \t]*$/.test(gap) ? { wrap: width, newline: gap } : {};
}
