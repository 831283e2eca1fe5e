// What may stand between two runs of digits of one value. The search for values and the repairs both read this table.

/**
 * How strongly a gap says that the runs around it belong together.
 * `joined`: a language joins them. `adjacent`: two literals with nothing between them, which only some languages join.
 * `line`: one line end. `loose`: whatever stands between the items of a list as well.
 */
export type GapKind = 'joined' | 'adjacent' | 'line' | 'loose';

export const QUOTE = String.raw`(?:"""|'''|["'\`“”‘’])`;
export const LITERAL_PREFIX = String.raw`(?:u8|[bBrRuUfL@$]{1,2}#{0,3})?`;

const BLANKS = String.raw`[ \t]{0,128}`;
const SPACE = String.raw`\s{0,256}`;
const LINE_END = String.raw`(?:\r\n?|\n)`;
/** In a string, or in a string within a string. */
const ESCAPED_LINE_END = String.raw`(?:\\{1,4}r)?\\{1,4}n`;
const CARRIAGE_RETURN_ENTITY = '&#(?:13|[xX]0*[dD]);';
const LINE_FEED_ENTITY = '&#(?:10|[xX]0*[aA]);';
const BREAK_TAG = '<br ?/?>';
const ANY_LINE_END = `(?:${ESCAPED_LINE_END}|(?:${CARRIAGE_RETURN_ENTITY})?${LINE_FEED_ENTITY}|${CARRIAGE_RETURN_ENTITY}|${BREAK_TAG})${LINE_END}?|${LINE_END}`;
/** Those of shells and C, of cmd, and of PowerShell. */
const CONTINUATION = String.raw`[\\^\`]${LINE_END}`;
/** Also the mark of a diff before an indented line. Most are digits too, so they need their space. */
const COMMENT_LEADER = String.raw`(?://[/!]?|--|[#*;>%]{1,3}|[+-] ) +`;
const CONCATENATION = String.raw`(?:\|\||\.\.|<[<>]|\+\+|[+.&\\~^])(?: _)?`;
/** A further statement, such as `key += ` or `key.append(`. */
const APPENDING = String.raw`\)?;?${SPACE}[\w$.]{0,40}(?:\.[aA]ppend\(| ?[+.]= ?)`;

const seam = (between: string): string => `${QUOTE}${between}${LITERAL_PREFIX}${QUOTE}`;
const JOINED_SEAM = seam(String.raw`(?:${SPACE}${CONCATENATION}(?: \\)?${SPACE}|${APPENDING})`);
const ADJACENT_SEAM = String.raw`${QUOTE}(?:\s{1,256}${LITERAL_PREFIX})?${QUOTE}`;
/** Between two literals that a language makes one. */
export const LITERAL_SEAM = `(?:${JOINED_SEAM}|${ADJACENT_SEAM})`;
const LIST_SEAM = seam(`,${SPACE}`);
const AT_END_OF_LITERAL = `(?:${ESCAPED_LINE_END})?`;

const GAPS: readonly (readonly [GapKind, string])[] = [
  ['joined', `${AT_END_OF_LITERAL}(?:${JOINED_SEAM}|${CONTINUATION}${BLANKS})`],
  ['adjacent', AT_END_OF_LITERAL + ADJACENT_SEAM],
  ['line', `${BLANKS}(?:${ANY_LINE_END})${BLANKS}(?:${COMMENT_LEADER})?`],
  ['loose', String.raw`${AT_END_OF_LITERAL}${LIST_SEAM}|\s{1,256}|\|`],
];
const ANY_GAP = new RegExp(String.raw`(?:${GAPS.map(([, pattern]) => `(${pattern})`).join('|')})(?=[\w+/.=\\&-])`, 'y');

/** The gap that starts at this offset, if more digits may follow it. */
export function gapAt(text: string, offset: number): { kind: GapKind; text: string } | undefined {
  ANY_GAP.lastIndex = offset;
  const match = ANY_GAP.exec(text);
  return match ? { kind: GAPS[match.findLastIndex(Boolean) - 1][0], text: match[0] } : undefined;
}

/** Narrower runs with a bar or a comma between them are a list, and a narrower line is seldom wrapped. */
export const NARROWEST_WRAP = 32;
const AFTER_WIDE_RUN = String.raw`(?<=[\w+/.-]{${NARROWEST_WRAP}}(?:${ESCAPED_LINE_END})?)`;

// The gaps that are left once escapes are read, and that are more than white space.

export const SEAMS = new RegExp(
  String.raw`(?<![\s,[({])(?:${LITERAL_SEAM}|(?=${QUOTE},)${AFTER_WIDE_RUN}${LIST_SEAM})`,
  'g',
);
export const COMMENT_LEADERS = new RegExp(String.raw`[\r\n]${BLANKS}${COMMENT_LEADER}(?=\S)`, 'g');
export const LINE_END_MARKS = new RegExp(
  String.raw`(?=[\\^\`<|])${AFTER_WIDE_RUN}(?:\\*${CONTINUATION}|${BREAK_TAG}|\|(?=[\w+/=-]))`,
  'g',
);

// No table can list what a log or a program puts before each line. It is known by being repeated.

export const LONGEST_LEADER = 200;
/** What may close a line that has a leader, such as `");`. */
export const TRAILER = String.raw`${AT_END_OF_LITERAL}[^\w\s+/=-]{0,4}${BLANKS}${LINE_END}`;
const UP_TO_LAST_NON_DIGIT = /^[^]*[^\w+/.=-]/;
/** Spaces and the digits of a value prove nothing by being repeated. */
const TELLING = /[^\w\s+/=-]/;

/** A text with each of its figures as 0, since those of a time differ from line to line. */
export const shapeOf = (text: string): string => text.replace(/\d/g, '0');

/** Matches every text of that shape. */
export const patternOf = (shape: string): string => shape.replace(/[^\w\s]/g, '\\$&').replaceAll('0', '\\d');

/** The shape with which two lines both start, if that is a leader. */
export function sharedLeader(line: string, other: string): string | undefined {
  let length = 0;
  while (length < Math.min(line.length, LONGEST_LEADER) && isAlike(line[length], other[length])) length++;
  const leader = UP_TO_LAST_NON_DIGIT.exec(line.slice(0, length))?.[0];
  return leader !== undefined && TELLING.test(leader) ? shapeOf(leader) : undefined;
}

const isFigure = (character: string): boolean => character >= '0' && character <= '9';
const isAlike = (a: string, b: string): boolean => (a === b ? a !== '\n' && a !== '\r' : isFigure(a) && isFigure(b));
