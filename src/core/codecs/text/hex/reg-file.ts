import { wrap } from '../../../bytes/digits/lines';

// A Windows .reg file has `"Name"=hex(2):25,00,\` and goes on in the next line. That is two kinds of gap, and a
// wrapping keeps only one, so the codec reads and writes this layout itself.

export interface RegValue {
  digits: string;
  before: string;
  after: string;
  /** How many digits each line has. */
  lineLengths: number[];
  /** The backslash, the line end and the indentation. */
  joint: string;
}

/** The name of the value, and its type. */
export const REG_LEAD = /^\s*(?:(?:"(?:[^"\\\n]|\\.){0,255}"|@)=)?hex(?:\([\da-f]{1,8}\))?:/i;
const CONTINUED_LINE = /^\s*(?:[\da-f]{2},){1,256}\\\r?\n/i;
const JOINT = /(?<=,)\\\r?\n[ \t]*/;
const PAIR = /[\da-f]{2}(?:,|$)/gi;
/** What regedit puts on each line but the first. */
const LINE_LENGTH = 50;

export const startsAsRegValue = (text: string): boolean => REG_LEAD.test(text) || CONTINUED_LINE.test(text);

export function parseRegValue(text: string): RegValue | undefined {
  if (!startsAsRegValue(text)) return undefined;
  const [before] = REG_LEAD.exec(text) ?? /^\s*/.exec(text)!;
  const body = text.slice(before.length).trimEnd();
  const lines = body.split(JOINT);
  if (body.endsWith(',') || lines.some((line) => line.replace(PAIR, '') !== '')) return undefined;
  const digits = lines.map((line) => line.replaceAll(',', ''));
  return {
    digits: digits.join(''),
    before,
    after: text.slice(before.length + body.length),
    lineLengths: digits.map(({ length }) => length),
    joint: JOINT.exec(body)?.[0] ?? '',
  };
}

/** Other digits in the layout of a value. One that had a single line keeps to it. */
export function writeRegValue(digits: string, { before, after, lineLengths, joint }: RegValue): string {
  const full = lineLengths.slice(0, -1);
  const further = full.length === 0 ? Infinity : Math.max(full.slice(1).at(-1) ?? LINE_LENGTH, lineLengths.at(-1)!);
  const lines: string[] = [];
  for (let at = 0; at < digits.length;) lines.push(digits.slice(at, (at += full.at(lines.length) ?? further)));
  return before + lines.map((line) => wrap(line, 2, ',')).join(`,${joint}`) + after;
}
