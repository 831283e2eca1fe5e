import { DecodeError } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { count } from '../../../wording';
import type { ListSyntax } from './syntax';

// Literals whose elements are not simply the numbers that stand in them.

type Note = (sentence: string) => void;

/** `new byte[4]`, `bytes(4)` and `Buffer.alloc(4)` name a size. */
const SIZE_ALONE = /(?:\w\[|(?:bytes|bytearray|Array|Buffer|alloc\w*|zeros)\()$/;
const DECLARED_SIZE = /\[(\d{1,12})\]\w*\s*(?:=\s*)?\{$/;

export function elementsOfList(text: string, { opening, numbers, offsets, written }: ListSyntax, note: Note): string[] {
  if (numbers.length === 1 && SIZE_ALONE.test(opening)) throw new DecodeError('a size, and no elements', offsets[0]);
  const isRepeat = numbers.length === 2 && text.slice(offsets[0] + written[0].length, offsets[1]).trim() === ';';
  if (isRepeat && opening.endsWith('[')) {
    const times = Number(numbers[1]);
    if (!Number.isInteger(times) || times < 0) throw new DecodeError('a repeat needs a whole number', offsets[1]);
    note(`Read as one value, ${count(times, 'time')}, as in Rust.`);
    return repeated(numbers[0], times);
  }
  const listed = withLeadingZeros(numbers, opening.endsWith('{'), note);
  const missing = Number(DECLARED_SIZE.exec(opening)?.[1] ?? 0) - listed.length;
  if (missing <= 0) return listed;
  note(`Filled the declared size with ${count(missing, 'zero')}.`);
  return listed.concat(repeated('0', missing));
}

function repeated(number: string, times: number): string[] {
  refuseOver(limits.listedBytes, times, 'The array');
  return new Array<string>(times).fill(number);
}

/** A leading zero means octal in the languages that write braces, and only fills a column elsewhere. */
function withLeadingZeros(numbers: string[], hasBraces: boolean, note: Note): string[] {
  const padded = numbers.filter((number) => /^-?0+[1-9]\d+$|^-?0+[89]$/.test(number));
  if (padded.length === 0) return numbers;
  const isOctal = hasBraces && !padded.some((number) => /[89]/.test(number));
  note(`Read numbers with a leading zero as ${isOctal ? 'octal, as in C, Go and Java' : 'decimal'}.`);
  return isOctal ? numbers.map((number) => number.replace(/^(-?)0(?=\d+$)/, '$10o')) : numbers;
}
