import type { ListSyntax } from './syntax';

/** An integer in hex, octal or binary, between its cast and its suffix. */
const PREFIXED = /^(.*?0([xob]))([\da-f]+)([^\da-f].*)?$/i;
const RADIXES: Readonly<Record<string, number>> = { x: 16, o: 8, b: 2 };

/**
 * A literal with other elements. Its declaration, comments and layout stay, and so does each element that is the same.
 * @param before The old elements as the language plainly spells them, and `after` the new ones.
 */
export function respellList(text: string, list: ListSyntax, before: string[], after: string[]): string {
  const { offsets, written } = list;
  const last = written.length - 1;
  const endOf = (i: number): number => offsets[i] + written[i].length;
  const firstGap = last > 0 ? text.slice(endOf(0), offsets[1]) : '';
  const separator = /^[\s,]+$/.test(firstGap) ? firstGap : ', ';
  const isUpper = written.some((item) => /0[xX][\dA-F]*[A-F]/.test(item));
  const elements = after.map((plain, i) => {
    const gap = i === 0 ? '' : i <= last ? text.slice(endOf(i - 1), offsets[i]) : separator;
    return gap + (plain === before[i] ? written[i] : spellLike(written[Math.min(i, last)], plain, isUpper));
  });
  const size = new RegExp(String.raw`(?<=[[(]|; ?|_len = )${before.length}(?=[\]);])`, 'g');
  const resized = (code: string): string => code.replace(size, String(after.length));
  return resized(text.slice(0, offsets[0])) + elements.join('') + resized(text.slice(endOf(last)));
}

function spellLike(model: string, plain: string, isUpper: boolean): string {
  const prefixed = PREFIXED.exec(model) as (string | undefined)[] | null;
  const value = /^(\d+)(?:n|U?LL|L)?$/.exec(plain)?.[1];
  if (!prefixed || value === undefined) return plain;
  const [, head, letter, oldDigits, suffix = ''] = prefixed;
  const digits = BigInt(value).toString(RADIXES[letter!.toLowerCase()]).padStart(oldDigits!.length, '0');
  return head! + (isUpper ? digits.toUpperCase() : digits) + suffix;
}
