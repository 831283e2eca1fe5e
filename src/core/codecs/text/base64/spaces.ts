import { textOrNothing } from '../../../bytes/charsets';
import { fromBase64Digits } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { Repair } from '../input/repairs';

// White space among Base64 digits is usually layout. These are the cases in which dropping it gives other bytes.

const DIGITS_AND_SPACES = /^[A-Za-z\d/ ]+={0,2}$/;
const CONTROL = /[^\P{Cc}\t\n\r]/u;
/** Fewer digits spell text by chance too often. */
const SHORTEST_TELLING = 8;
const LONGEST_QUERY = 2 ** 21;
const MOST_LINES_COMPARED = 64;
const MARKS_BEYOND_CHANCE = 4;

function spellsText(digits: string): boolean {
  const isWhole = digits.length >= SHORTEST_TELLING && digits.length % 4 !== 1;
  const text = isWhole ? textOrNothing(fromBase64Digits(digits)) : undefined;
  return text !== undefined && !CONTROL.test(text);
}

/** All but the last have one length, and the last is no longer. */
function areEven(groups: readonly string[]): boolean {
  const [{ length: width }] = groups;
  return groups.every(({ length }, i) => length === width || (i === groups.length - 1 && length < width));
}

/** Whether each space stands for a digit. Padding tells by the count; without it, the groups and the content do. */
function spacesAreDigits(text: string, wereEscaped: boolean): boolean {
  const joined = text.replaceAll(' ', '');
  const [fitsWith, fitsWithout] = [text, joined].map(({ length }) => length % 4 === 0);
  const groups = text.trim().split(/ +/);
  if (areEven(groups) && (groups.length >= 4 || (fitsWithout && groups[0].length % 4 === 0))) return false;
  if (fitsWith !== fitsWithout && (fitsWithout || wereEscaped || text.endsWith('='))) return fitsWith;
  const digits = joined.replaceAll('=', '');
  if (text.length % 4 === 1 || spellsText(digits)) return false;
  // A space at either end is more often a slip of the selection.
  if (groups.length === 1) return fitsWith && (digits.length % 4 === 1 || !/[AEIMQUYcgkosw048]$/.test(digits));
  return groups.length === 2 ? fitsWith || !areEven(groups) : !areEven(groups);
}

/** A "+" in a query string arrives as a space, or as `%20`. */
export const lostPluses: Repair = (source) => {
  const line = source.text.replace(/\r?\n$/, '');
  if (
    line.length < SHORTEST_TELLING ||
    line.length > LONGEST_QUERY ||
    !line.includes(' ') ||
    !DIGITS_AND_SPACES.test(line)
  )
    return source;
  const wereEscaped = source.original.includes('%20');
  const message = 'Read each space as the "+" that it was before it went through a URL.';
  if (spacesAreDigits(line, wereEscaped)) return source.rewrite(/ /g, '+', message, 'assumed');
  const inner = line.trim();
  const isInnerOnly = inner !== line && inner.includes(' ') && spacesAreDigits(inner, wereEscaped);
  return isInnerOnly
    ? source.rewrite(/(?<=\S) +(?=\S)/g, (spaces) => '+'.repeat(spaces.length), message, 'assumed')
    : source;
};

/** The mark of a diff is a digit too. It starts every later line, which is beyond chance or else spoils the length. */
export const diffMarks: Repair = (source) => {
  const { text } = source;
  const mark = text[text.indexOf('\n') + 1];
  if (!text.includes('\n') || (mark !== '+' && mark !== '-')) return source;
  const [first, ...rest] = text.trimEnd().split(/\r?\n/);
  if (!rest.every((line) => line[0] === mark) || rest.every((line) => line[1] === mark)) return source;
  // A selection has the mark on its first line too. A value that was found starts after it.
  const isFirstMarked = first[0] === mark && first.length % 4 === 1;
  const marks = rest.length + Number(isFirstMarked);
  const length = [first, ...rest].join('').replace(/\s/g, '').length;
  if (marks < MARKS_BEYOND_CHANCE && (length - marks) % 4 !== 0) return source;
  return source.rewrite(isFirstMarked ? /^[+-]/gm : /(?<=\n)[+-]/g, '', 'Ignored the marks of a diff.');
};

/** Joining unpadded values would shift the bits of all but the first. */
export const oneValueOnly: Repair = (source) => {
  if (!source.text.includes('\n')) return source;
  const lines = source.text
    .trim()
    .split('\n', MOST_LINES_COMPARED)
    .map((line) => line.trim());
  const short = lines.findIndex(({ length }, i) => length % 4 !== 0 && i < lines.length - 1);
  if (short < 0 || !lines.every((line) => /^[\w+/-]+$/.test(line) && spellsText(line))) return source;
  if (spellsText(lines.join(''))) return source;
  const end = source.text.indexOf(lines[short]) + lines[short].length;
  throw new DecodeError(
    'each line is a value of its own; convert them one by one. The first ends',
    source.startOf(end),
  );
};
