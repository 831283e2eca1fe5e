import { digitsIn, PREFIXES, type Radix, RADIXES } from './radix';
import { CAST, GDB_ADDITIONS } from './syntax';

// One item of a list: the number that it stands for, and another number in its spelling.

/** How the integers of one list are written. */
export interface Style {
  /** Of those without a prefix. */
  radix: Radix;
  hasOctalZeros: boolean;
  /** Zeros fill them to one width. */
  isPadded: boolean;
  isUpper: boolean;
  /** Java writes a byte above 127 in hex with a cast. */
  castsBytes: boolean;
}

const PARTS = new RegExp(`^(${CAST})?(.*?)${GDB_ADDITIONS}$`, 's');
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d*)$/;
const INTEGER_SUFFIX = /(?<=[\da-fA-F])_?(?:[ui](?:8|16|32|64|size)|[uU][lL]{0,2}|[lL]{1,2}[uU]?|n)$/;
const FLOAT_SUFFIX = /(?<=[\d.])_?(?:f32|f64|[fFdD])$/;
const GDB_ESCAPES: Readonly<Record<number, string>> = { 7: 'a', 8: 'b', 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r' };

/** The item as `writeElement` takes it. */
export function numberOf(item: string, radix: Radix, hasOctalZeros: boolean): string {
  if (radix === 'decimal' && PLAIN_DECIMAL.test(item)) return item;
  const [, cast = '', written] = PARTS.exec(item)!;
  const number = withPrefix(written, radix, hasOctalZeros);
  // Java's cast turns a byte above 127 into the negative number with the same bits.
  const wraps = cast.startsWith('(byte)') && Number(number) > 127 && Number(number) < 256;
  return wraps ? String(Number(number) - 256) : number;
}

function withPrefix(written: string, radix: Radix, hasOctalZeros: boolean): string {
  if (written.startsWith('NaN(0x')) return written;
  const sign = /-/.test(written) !== /NEGATIVE_|NEG_/.test(written) ? '-' : '';
  if (/\bnan\b/i.test(written)) return 'NaN';
  if (/\binf\b|infinity\b/i.test(written)) return `${sign}Infinity`;
  if (written.includes('math.Copysign(0, -1)')) return '-0';
  const bare = written.replace(INTEGER_SUFFIX, '');
  // In hex, "f" and "d" are digits, and so is the "b" of "0b".
  if (/^[+-]?0x/i.test(bare)) return bare;
  if (radix !== 'decimal') return bare.replace(radix === 'hex' ? /(?=\w)/ : /(?=\w)(?!0[ob])\b/i, PREFIXES[radix]);
  const digits = bare.replaceAll('_', '');
  return hasOctalZeros && /^-?0[0-7]+$/.test(digits) ? digits.replace('0', '0o') : digits.replace(FLOAT_SUFFIX, '');
}

/** An integer with the cast, prefix, width and suffix of `model`. */
export function integerLike(model: string, value: bigint, style: Style): string {
  const [, oldCast = '', written, character] = PARTS.exec(model)! as (string | undefined)[];
  const suffix = INTEGER_SUFFIX.exec(written!)?.[0] ?? '';
  const body = written!.slice(0, written!.length - suffix.length).replace(/^[+-]/, '');
  const marked = (style.radix === 'hex' ? /^0x/i : /^0[xob]/i).exec(body)?.[0];
  const prefix = marked ?? (style.hasOctalZeros && /^0\d/.test(body) ? '0' : '');
  const radix = prefix === '' ? style.radix : (RADIXES.find((r) => PREFIXES[r] === prefix.toLowerCase()) ?? 'octal');

  const isWrapped = value < 0n && (radix === 'decimal' ? oldCast.startsWith('(byte)') : style.castsBytes);
  const cast = oldCast || (isWrapped ? '(byte) ' : '');
  const shown = isWrapped ? value + 256n : value;
  const oldDigits = body.slice(prefix.length);
  const width = marked !== undefined || (prefix === '' && style.isPadded) ? oldDigits.replaceAll('_', '').length : 0;
  const digits = groupedLike(oldDigits, digitsIn(radix, shown < 0n ? -shown : shown).padStart(width, '0'));
  const number = (shown < 0n ? '-' : '') + prefix + (style.isUpper ? digits.toUpperCase() : digits);
  return cast + number + suffix + (character === undefined ? '' : ` '${gdbCharacter(Number(value & 0xffn))}'`);
}

/** A float, as its language plainly spells it, with the point and suffix of `model`. */
export function floatLike(model: string, plain: string): string {
  const number = /^-?\d[\d.e+-]*/.exec(plain)?.[0];
  if (number === undefined || !/^[+-]?[\d.]/.test(model) || /^[+-]?0x/i.test(model)) return plain;
  const point = model.includes('.') && !/[.e]/.test(number) ? '.0' : '';
  return number + point + (FLOAT_SUFFIX.exec(model)?.[0] ?? '');
}

/** With an underscore after as many digits, counted from the right, as in `1100_1000`. */
function groupedLike(model: string, digits: string): string {
  const size = /_([^_]+)$/.exec(model)?.[1].length;
  return size === undefined ? digits : digits.replace(new RegExp(String.raw`\B(?=(?:.{${size}})+$)`, 'g'), '_');
}

function gdbCharacter(byte: number): string {
  const character = String.fromCharCode(byte);
  if (byte >= 0x20 && byte < 0x7f) return `'\\`.includes(character) ? `\\${character}` : character;
  return `\\${GDB_ESCAPES[byte] ?? byte.toString(8).padStart(3, '0')}`;
}
