import {
  COMMENT_LEADERS,
  gapAt,
  LINE_END_MARKS,
  LITERAL_PREFIX,
  LONGEST_LEADER,
  NARROWEST_WRAP,
  patternOf,
  QUOTE,
  SEAMS,
  sharedLeader,
  TRAILER,
} from './gaps';
import { Source } from './source';
import { DecodeError } from '../../../errors';

/** Takes off one kind of packaging that values are pasted with. It never touches a digit. */
export type Repair = (source: Source) => Source;

const OPENING_QUOTE = new RegExp(String.raw`^\s*(?:\(\s*)?${LITERAL_PREFIX}${QUOTE}`, 'g');
const CLOSING_QUOTE = new RegExp(String.raw`${QUOTE}#{0,3}[\s),;]*$`, 'g');

const BACKSLASH_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '/': '/', '=': '=' };
const ENTITIES: Readonly<Record<string, string>> = { plus: '+', sol: '/', equals: '=', nbsp: ' ', quot: '"' };

const fromCode = (digits: string, radix: number): string => String.fromCharCode(parseInt(digits, radix));

export const invisibles: Repair = (source) =>
  source.rewrite(/[\u00ad\u200b-\u200f\u2060\ufeff]+/g, '', 'Ignored invisible characters.');

/** A pattern that starts by looking around is slow to fail on megabytes, so its first character is sought first. */
const rewriteIfAny = (first: RegExp, source: Source, ...rewrite: Parameters<Source['rewrite']>): Source =>
  first.test(source.text) ? source.rewrite(...rewrite) : source;

export const seams: Repair = (source) => rewriteIfAny(/["'`“”‘’]/, source, SEAMS, '', 'Joined the string literals.');

export const quotes: Repair = (source) => {
  // A hover's value starts inside the first literal.
  if (source.text.search(OPENING_QUOTE) < 0) return seams(source);
  const opened = source.rewrite(OPENING_QUOTE, '', 'Ignored the quotes.');
  const closed = opened.rewrite(CLOSING_QUOTE, '', 'Ignored the quotes.');
  // A quote that never closes means that the value may be cut short.
  return closed === opened ? source : seams(closed);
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

export const BETWEEN_LINES = 'Ignored what stands between the lines.';
const FIRST_LINE = new RegExp(String.raw`^[\w+/.-]*[\w+/.-](?=(${TRAILER}))`);

/** What a log or a program puts before every line but the first, where a value starts. It takes three lines to tell. */
export const leaders: Repair = (source) => {
  const { text } = source;
  const [run, trailer] = FIRST_LINE.exec(text.slice(0, LONGEST_LEADER)) ?? [];
  const second = run === undefined ? 0 : run.length + trailer.length;
  const third = second >= NARROWEST_WRAP ? text.indexOf('\n', second) + 1 : 0;
  const leader = third > 0 && sharedLeader(text.slice(second), text.slice(third));
  if (!leader || (gapAt(text, run!.length)?.text.length ?? 0) >= trailer.length + leader.length) return source;
  const pattern = new RegExp(String.raw`(?<=[\w+/.-])${TRAILER}${patternOf(leader)}`, 'g');
  return source.rewrite(pattern, '\n', BETWEEN_LINES);
};

export const lineMarks: Repair = (source) =>
  rewriteIfAny(
    /[\\^`<|]/,
    source.rewrite(COMMENT_LEADERS, '\n', 'Ignored the comment marks.'),
    LINE_END_MARKS,
    '\n',
    BETWEEN_LINES,
  );

/** Less those gaps that hold what could be digits, so that the alphabet can be told. */
export function withoutGaps(text: string, ...further: Repair[]): string {
  if (!/["'\r\n]/.test(text)) return text;
  return [leaders, seams, lineMarks, ...further].reduce((source, repair) => repair(source), new Source(text)).text;
}

export const whitespace: Repair = (source) => source.rewrite(/\s+/g, '', 'Ignored line breaks and spaces.');

const outerWhitespace: Repair = (source) =>
  source.rewrite(/^\s+|(?<!\s)\s+$/g, '', 'Ignored the space around the value.');

export const ESCAPED_TEXT: readonly Repair[] = [invisibles, xmlEscapes, quotes, backslashEscapes];

/** For formats in which every character counts and none is a space. */
export const DIGIT_REPAIRS: readonly Repair[] = [leaders, ...ESCAPED_TEXT, byteEscapes, lineMarks, whitespace];

/** For formats with a syntax of their own. */
export const OUTER_REPAIRS: readonly Repair[] = [invisibles, quotes, outerWhitespace];
