import { DecodeError } from '../../errors';
import { SHORT_TEXT } from './shared/evidence';

// Binary in which each group is a byte without its leading zeros: `1110011 1110100`, or `0b1, 0b1111111`.

const GROUP = /(0b)?([01][01_]*)/gi;
const NO_GROUP = /[^01b_\s,]|(?<!\b0)b|b(?![01])/i;
/** Narrower groups are more likely nibbles or bit fields. */
const NARROWEST_CHARACTER = 6;

/** Whether the groups are such bytes, rather than pieces of one run of bits. */
export function hasShortBytes(text: string): boolean {
  const sample = text.slice(0, SHORT_TEXT);
  if (!/[\s,b]/i.test(sample) || NO_GROUP.test(text)) return false;
  const groups: string[] = sample.match(GROUP) ?? [];
  if (text.length > SHORT_TEXT) groups.pop();
  const widths = groups.map((group) => group.replace(/^0b|_/gi, '').length);
  if (widths.every((width) => width % 8 === 0)) return false;
  if (groups.every((group) => /^0b/i.test(group))) return true;
  if (groups.length < 2 || widths.some((width) => width > 8)) return false;
  const isPaddedToSeven = groups.every((group, i) => widths[i] === 7 || (widths[i] === 8 && group.startsWith('1')));
  const isUnpadded = groups.every((group) => group.startsWith('1') || group === '0');
  return isPaddedToSeven || (isUnpadded && Math.max(...widths) >= NARROWEST_CHARACTER);
}

export function readShortBytes(text: string): Uint8Array {
  return Uint8Array.from(text.matchAll(GROUP), ({ 2: digits, index }) => {
    const bits = digits.replaceAll('_', '');
    if (bits.length > 8) throw new DecodeError('a group of more than 8 bits', index);
    return parseInt(bits, 2);
  });
}

export function respellShortBytes(text: string, old: Uint8Array, bytes: Uint8Array): string {
  const groups = [...text.matchAll(GROUP)];
  const endOf = (i: number): number => groups[i].index + groups[i][0].length;
  const [, prefix = ''] = groups[0] as (string | undefined)[];
  const width = groups.find(([, , digits]) => /^0./.test(digits))?.[2].length ?? 0;
  const gaps = groups.slice(1).map(({ index }, i) => text.slice(endOf(i), index));
  const pieces = Array.from(bytes, (byte, i) => {
    const group = byte === old[i] ? groups[i][0] : prefix + byte.toString(2).padStart(width, '0');
    return i === 0 ? group : (gaps.at(i - 1) ?? gaps.at(0) ?? ' ') + group;
  });
  return text.slice(0, groups[0].index) + pieces.join('') + text.slice(endOf(groups.length - 1));
}
