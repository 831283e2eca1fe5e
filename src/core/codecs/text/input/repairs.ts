import type { Source } from './source';
import { DecodeError } from '../../../errors';

/** Takes off one kind of packaging that values are pasted with. It never touches a digit. */
export type Repair = (source: Source) => Source;

const QUOTE = String.raw`(?:"""|'''|["'\`“”‘’])`;
const LITERAL_PREFIX = String.raw`(?:u8|[bBrRuUfL@$]{1,2}#{0,3})?`;
const OPENING_QUOTE = new RegExp(String.raw`^\s*(?:\(\s*)?${LITERAL_PREFIX}${QUOTE}`, 'g');
const CLOSING_QUOTE = new RegExp(String.raw`${QUOTE}#{0,3}[\s),;]*$`, 'g');
const JOINT = new RegExp(String.raw`${QUOTE}\s*(?:(?:[+.&\\~]|\|\||\.\.|<<)\s*)?${LITERAL_PREFIX}${QUOTE}`, 'g');

export const LINE_JOINT = /["'][ \t]?\+?[ \t]{0,8}\r?\n[ \t]{0,128}(?:\+ ?)?["']/g;
export const COMMENT_MARK = String.raw`(?://|--|[#*;>]) `;
export const COMMENT_JOINT = new RegExp(String.raw`\n[ \t]{0,128}${COMMENT_MARK}(?=\S)`, 'g');

const BACKSLASH_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '/': '/', '=': '=' };
const ENTITIES: Readonly<Record<string, string>> = { plus: '+', sol: '/', equals: '=', nbsp: ' ', quot: '"' };

const fromCode = (digits: string, radix: number): string => String.fromCharCode(parseInt(digits, radix));

export const invisibles: Repair = (source) =>
  source.rewrite(/[\u00ad\u200b-\u200f\u2060\ufeff]+/g, '', 'Ignored invisible characters.');

export const quotes: Repair = (source) => {
  // A hover's value starts inside the first literal.
  if (source.text.search(OPENING_QUOTE) < 0) return source.rewrite(LINE_JOINT, '', 'Joined the string literals.');
  const opened = source.rewrite(OPENING_QUOTE, '', 'Ignored the quotes.');
  const closed = opened.rewrite(CLOSING_QUOTE, '', 'Ignored the quotes.');
  // A quote that never closes means that the value may be cut short.
  return closed === opened ? source : closed.rewrite(JOINT, '', 'Joined the string literals.');
};

export const backslashEscapes: Repair = (source) =>
  source.rewrite(
    /\\(?:u([\da-fA-F]{4})|([nrt/=])|(?=\r?\n))/g,
    (_, code, letter) => (code ? fromCode(code, 16) : (BACKSLASH_ESCAPES[letter] ?? '')),
    'Read backslash escapes.',
  );

export const xmlEscapes: Repair = (source) =>
  source.rewrite(
    /&(?:#[xX]([\da-fA-F]{1,4})|#(\d{1,4})|(plus|sol|equals|nbsp|quot));/g,
    (_, hex, decimal, name) => (name ? ENTITIES[name] : hex ? fromCode(hex, 16) : fromCode(decimal, 10)),
    'Read XML escapes.',
  );

/** `%3D`, the doubly encoded `%253D`, and `\x3d`. */
export const byteEscapes: Repair = (source) =>
  source
    .rewrite(/%(?:25)?([0-7][\da-fA-F])/g, (_, code) => fromCode(code, 16), 'Read percent escapes.')
    .rewrite(/\\x([0-7][\da-fA-F])/g, (_, code) => fromCode(code, 16), 'Read backslash escapes.');

/** Not that of OpenVPN's static keys, whose body is hex. */
const OUTER_ARMOUR = /^\s*-----BEGIN (?!OpenVPN Static)[^\n]{0,64}?-----|-----END [^\n]{0,64}?-----\s*$/g;

export const armour: Repair = (source) => {
  const bare = source.rewrite(OUTER_ARMOUR, '', 'Ignored the PEM armour.');
  // Its hyphens and letters would pass for digits.
  const inner = bare.text.search(/-----(?:BEGIN|END) /);
  if (inner >= 0) throw new DecodeError('a line of armour among the digits', bare.startOf(inner));
  return bare.rewrite(/^\s*data:[^,]{0,256};base64,/gi, '', 'Ignored the data URI header.');
};

export const commentMarks: Repair = (source) => source.rewrite(COMMENT_JOINT, '', 'Ignored the comment marks.');

export const whitespace: Repair = (source) => source.rewrite(/\s+/g, '', 'Ignored line breaks and spaces.');

const outerWhitespace: Repair = (source) =>
  source.rewrite(/^\s+|(?<!\s)\s+$/g, '', 'Ignored the space around the value.');

export const ESCAPED_TEXT: readonly Repair[] = [invisibles, xmlEscapes, quotes, backslashEscapes];

/** For formats in which every character counts and none is a space. */
export const DIGIT_REPAIRS: readonly Repair[] = [...ESCAPED_TEXT, byteEscapes, whitespace];

/** For formats with a syntax of their own. */
export const OUTER_REPAIRS: readonly Repair[] = [invisibles, quotes, outerWhitespace];
