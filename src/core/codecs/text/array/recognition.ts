import { type ArrayType, ELEMENTS } from '../../../bytes/elements';
import { attempt } from '../../../errors';
import type { Evidence, Marker, Recognition, Trial } from '../../recognition';
import { SHORT_TEXT } from '../shared/evidence';
import { BYTE_SEAM, isByteString } from './byte-string';
import { isJoined, JOINED_LITERALS } from './joined-literals';
import type { ArrayOptions } from './languages';
import { savingAsNumbers } from './ordinary';
import { likelyRadixes, type Radix, radixNote } from './radix';

const BYTE = String.raw`(?:-?[1-9]?\d|-?1\d\d|2[0-5]\d)`;
/** As Go, Java, Rust and JSON print bytes. Fewer than five can show too little. */
const LOGGED_LIST = String.raw`\[ ?${BYTE}(?:(?:, ?| )${BYTE}){4,1000000} ?\]`;
/** What Go's generators embed: a message that starts with its first field, or gzip. Other lists in source are tables. */
const EMBEDDED_START = String.raw`\{\r?\n\s*(?://[^\n]*\n\s*)?(?=0x0a, |0x1f, 0x8b, )`;
const EMBEDDED_LIST = String.raw`${EMBEDDED_START}(?:0x[\da-f]{2},\s+){8,1000000}\}`;
const EMBEDDED = new RegExp(String.raw`^\[\]byte${EMBEDDED_START}`);
const PYTHON_2_BYTES = String.raw`\('(?:\\.[^'\\\n]*){1,500000}'\)`;

/**
 * A byte string, from its first `\x`: without one it hides nothing, and backslashes are rarer than quotes.
 * @param slash A backslash, as it is written there. The literal stands between two `around`.
 */
function byteString(quote: string, slash = '\\\\', around = ''): Marker {
  const plain = String.raw`[^${quote}${around}\\\n]`;
  const lead = `${around}b${quote}(?:${plain}|${slash}[^x]){0,4096}`;
  const seam = around ? '' : `|(?=${quote})${BYTE_SEAM}(?<=${quote})`;
  const rest = `(?:(?:${slash}.${seam})${plain}*){1,500000}${quote}${around}`;
  return {
    at: '\\',
    before: /[x\\]/,
    pattern: new RegExp(String.raw`(?=${slash}x)(?<=(?<![\w\\])(?<lead>${lead}))${rest}`, 'y'),
  };
}

const MARKERS: readonly Marker[] = [
  { at: '[', before: /[\d -]/, pattern: new RegExp(LOGGED_LIST, 'y') },
  byteString("'"),
  byteString('"'),
  byteString("'", '\\\\\\\\', '"'),
  { at: '+', before: /[\r\n]/, afterWordOf: [0, 0], pattern: new RegExp(JOINED_LITERALS, 'y') },
  {
    at: '{',
    before: /[\r\n]/,
    afterWordOf: [4, 4],
    pattern: new RegExp(String.raw`(?<=(?<lead>\[\]byte))${EMBEDDED_LIST}`, 'y'),
  },
  {
    at: '(',
    before: /'/,
    afterWordOf: [2, 2],
    pattern: new RegExp(String.raw`(?<=(?<lead>_b))${PYTHON_2_BYTES}`, 'y'),
  },
];
const LOGGED = new RegExp(String.raw`^(?:${LOGGED_LIST}$|(?:"?b|_b\()['"].*\\x)`);

const SPACED = /^\s*-?\d{1,3}(?:\s+-?\d{1,3})+\s*$/;
/** Nothing but bare digits, in which case the base may be open. */
const BARE_LIST = /^\s*(?<bracket>(?:\$\d+ = )?[[{(])?(?<numbers>[\d\s,;]+)[\]})]?\s*$/;
/** Pairs with letters and no prefix are plain hex, and that format reads them. */
const HEX_LIST = /^[\s[{(<]*(?:[\da-f]{1,2}[\s,;]+)*[\da-f]{1,2}[\s,;\]})>]*$/i;
/** A number after a declaration's bracket, numbers between commas, or a byte string that never ends. */
const STARTS_LIKE_LIST = /^[^\n]{0,200}[[{]\s*-?\d|^\s*-?\d+, ?-?\d|^\s*b['"].*\\x/;
const PACKAGED_DIGITS = /^\s*"?b['"][\w+/=-]+['"]"?\s*$/;

const WIDER_TYPES: readonly ArrayType[] = ['Int16Array', 'Int32Array', 'BigInt64Array', 'BigUint64Array'];
/** Words in hex fill their width, so their top bit is no sign of a wider type. */
const WIDER_HEX_TYPES = WIDER_TYPES.toSpliced(2, 0, 'Uint32Array').toSpliced(1, 0, 'Uint16Array');
/** Between the odds of Base64 and those of hex. */
const SPACED_ODDS = 30;
/** What is left of a structure's evidence must be this much, once ordinary numbers are allowed for. */
const FEWEST_BITS = 10;

/** @param fits Whether the text reads as an array with these options. */
export function recognitionOf(
  fits: (text: string, options: Partial<ArrayOptions>) => unknown,
): Recognition<ArrayOptions> {
  return {
    markers: MARKERS,
    tries(text, isSelected) {
      if (!isSelected)
        return LOGGED.test(text) || EMBEDDED.test(text) || (isJoined(text) && text.includes('\\x')) ? [{}] : [];
      const sample = text.slice(0, SHORT_TEXT);
      const [likeliest, ...rivals] = radixesOf(text);
      if (SPACED.test(text.length > SHORT_TEXT ? sample.replace(/-$/, '') : sample))
        return spacedTries(sample, likeliest, rivals);
      if (isByteString(text)) return [{}];
      if (!/[[{,]/.test(sample) || (/[a-f]/i.test(sample) && HEX_LIST.test(sample))) return [];
      const types = [undefined, ...(/0x/i.test(sample) ? WIDER_HEX_TYPES : WIDER_TYPES)];
      const fitting = types.map((type) => ({ type })).find((options) => attempt(() => fits(text, options)));
      return fitting ? [fitting, ...rivals.map((radix) => ({ radix }))] : [];
    },
    evidence,
    resemblance: (sample) => (isByteString(sample) || STARTS_LIKE_LIST.test(sample) ? 0.7 : 0),
  };
}

/** Only a short list is offered in a second base; a long one shows enough. */
function radixesOf(text: string): Radix[] {
  const { bracket, numbers } = (text.length <= SHORT_TEXT && BARE_LIST.exec(text)?.groups) || {};
  if (!numbers || (bracket?.endsWith('{') && /\b0\d{2,3}\b/.test(numbers))) return ['decimal'];
  return likelyRadixes(numbers.match(/\d+/g) ?? [], Boolean(bracket));
}

/** Pairs between spaces are the hex format's own, so only their decimal reading is added here. */
function spacedTries(sample: string, likeliest: Radix, rivals: Radix[]): Partial<ArrayOptions>[] {
  if (!/^\s*(?:\d\d\s+)*\d{1,2}\s*$/.test(sample)) return [{}, ...rivals.map((radix) => ({ radix }))];
  return likeliest === 'hex' && /\b0\d/.test(sample) ? [] : [{ radix: 'decimal' }];
}

function evidence({ text, bytes, options, contentBits }: Trial<ArrayOptions>): Evidence | undefined {
  const { type, language, radix = 'decimal' } = options;
  if (bytes.length === 0) return undefined;
  // Python prints what it has encoded as b'…' too, and then the quotes are only packaging.
  if (PACKAGED_DIGITS.test(text)) return { basis: 'content', bits: -Infinity, odds: 80 };
  if (isByteString(text) || EMBEDDED.test(text)) return { basis: 'layout', bits: contentBits };

  const radixes = radixesOf(text);
  const isSpaced = SPACED.test(text.slice(0, SHORT_TEXT).replace(/-$/, ''));
  if (isSpaced && radix === 'decimal' && !radixes.includes('octal'))
    return { basis: 'content', bits: radixes[0] === 'hex' ? -Infinity : contentBits, odds: SPACED_ODDS };
  if (radixes.indexOf(radix) > 0)
    return { basis: 'layout', bits: -Infinity, note: { code: 'assumed', message: radixNote(radix, radixes[0]) } };

  const isWidened = language === 'list' && ELEMENTS[type!].size > 1 && ELEMENTS[type!].kind !== 'float';
  const message = `Read as little-endian ${type}, because a value is too large for a byte.`;
  const bits = contentBits - savingAsNumbers(bytes, type === 'Int8Array');
  return {
    basis: 'layout',
    bits: bits >= FEWEST_BITS ? bits : -Infinity,
    note: isWidened ? { code: 'assumed', message } : undefined,
  };
}
