import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';
import type { Span } from '../../recognition';

// Finds the items of a list as some language writes or prints it, and the code around them.

export interface ListSyntax extends Span {
  /** The text with its comments blanked, so that a place in one is the same place in the other. */
  code: string;
  /** The code before the first item, and after the last. */
  opening: string;
  closing: string;
  /** Each number with its cast, its suffix and whatever gdb adds to it. */
  items: string[];
  offsets: number[];
  /** Where the code around the list says how long it is. */
  sizes: Size[];
}

export interface Size extends Span {
  value: number;
  /** `declared`: the compiler fills the array up to it. `printed`: a debugger counted the elements. */
  kind: 'declared' | 'printed' | 'other';
}

const LONGEST_DECLARATION = 400;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|#(?!["[]).*/;
/** gdb prints `35 '#'`, where the character is neither a comment nor a bracket. */
const SHOWN_CHARACTER = /(?<=\d )'(?:\\\d{3}|\\.|[^\\'])'/;
const NOT_CODE = new RegExp(`${SHOWN_CHARACTER.source}|${COMMENT.source}`, 'g');
/** Numbers in a declaration that are not data: `[13]`, `[u8; 13]`, `(13)`, `<char, 13>`, and the `_len` of `xxd -i`. */
const NOT_DATA =
  /(?<=\w ?)\[\w*\]|\[(?:\d*|\.\.\.)\](?=\w)|\[\w+; *\w+\]|(?<=\w)\(\d+\)|, ?\d+>|_len = \d+|\b(?:len|cap): \d+/g;
const SIZES_BEFORE: readonly [Size['kind'], RegExp][] = [
  ['declared', /(?<=\[)(?:0x[\da-fA-F]+|\d+)(?=\]\w*(?: [A-Z_]+)?\s*(?:=\s*)?\{$)/g],
  ['declared', /(?<=\barray<[\w: ]+, ?)\d+(?=>[\w\s=]*\{$)/g],
  ['printed', /(?<=\blen: )\d+(?=, cap: \d+, \[$)|(?<=Array\()\d+(?=\) \[$)|(?<=\[)\d+(?=\]\w+ \[$)/g],
  ['other', /(?<=\[\w+; *)\d+(?=\]\s*=\s*&?\[$)|(?<=\[)\d+(?=\]\w+\s*=\s*\[[\d.]+\]\w+\{$)/g],
];
const SIZE_AFTER = /(?<=\bunsigned int \w+_len = )\d+/g;

export const CAST = String.raw`\((?:byte|u?int8_t|(?:unsigned )?char)\) ?`;
export const GDB_ADDITIONS = String.raw`( '.{1,4}')?(?: <repeats (\d+) times>)?`;
const CALL = String.raw`\((?:[^()]{0,40}|math\.\w{1,9}\([^()]{0,9}\))\)`;
const ITEM = new RegExp(String.raw`(?:${CAST})?[\w.:+-]+(?:${CALL})?${GDB_ADDITIONS}|[^\s,;]`, 'g');
const ELLIPSIS = /\.\.\.|…/;

export function parseList(text: string): ListSyntax {
  const code = text.replace(NOT_CODE, (part) =>
    part.startsWith("'") ? `'${'_'.repeat(part.length - 2)}'` : ' '.repeat(part.length),
  );
  const { start, end } = findItems(code);
  refuseStrayData(code, 0, start);
  refuseStrayData(code, end, code.length);
  const inside = code.slice(start, end);
  const cut = inside.search(ELLIPSIS);
  if (cut >= 0) throw new DecodeError('"..." is not a number: the list was cut short', start + cut).as('cut-short');

  const items: string[] = [];
  const offsets: number[] = [];
  for (const { 0: item, index } of inside.matchAll(ITEM)) {
    if (!/^[\w.:+(-]/.test(item)) throw new DecodeError(nameCharacter(text, start + index), start + index);
    items.push(item);
    offsets.push(start + index);
  }
  const [opening, closing] = [code.slice(0, start).trimStart(), code.slice(end).trimEnd()];
  const sizes = [
    ...SIZES_BEFORE.flatMap(([kind, pattern]) => sizesIn(opening, start - opening.length, pattern, kind)),
    ...sizesIn(closing, end, SIZE_AFTER, 'other'),
  ];
  return { code, start, end, opening, closing, items, offsets, sizes };
}

/** Rust's `[0xff; 16]`: a value, and how often it stands. */
export function isRustRepeat({ code, opening, items, offsets }: ListSyntax): boolean {
  return (
    items.length === 2 && opening.endsWith('[') && code.slice(offsets[0] + items[0].length, offsets[1]).trim() === ';'
  );
}

/** The inside of the last innermost pair of brackets; earlier pairs belong to the declaration. */
function findItems(code: string): Span {
  const pairs = ['[]', '{}', '<<>>', '()'].map((pair) => [pair.slice(0, pair.length / 2), pair.slice(pair.length / 2)]);
  const squareOrCurly = code.lastIndexOf('[') > code.lastIndexOf('{') ? pairs[0] : pairs[1];
  const isCall = /^\s*(?:new )?[\w.@]*\(/.test(code) && code.trimEnd().endsWith(')') && !/^\s*NaN/.test(code);
  const [open, close] = [squareOrCurly, pairs[2], ...(isCall ? [pairs[3]] : [])].find(([o]) => code.includes(o)) ?? [];
  if (open === undefined) return { start: 0, end: code.length };
  const start = (open === '(' ? code.indexOf(open) : code.lastIndexOf(open)) + open.length;
  const end = open === '(' ? code.lastIndexOf(close) : code.indexOf(close, start);
  if (end < 0) throw new DecodeError(`"${close}" is missing`, code.length).as('cut-short');
  return { start, end };
}

/** Numbers outside the list, as in a list of lists, would otherwise be dropped without a word. */
function refuseStrayData(code: string, start: number, end: number): void {
  const around = code.slice(start, end);
  const isLong = around.trim().length > LONGEST_DECLARATION;
  const stray = isLong ? 0 : around.replace(NOT_DATA, (size) => ' '.repeat(size.length)).search(/(?<![\w$])\d/);
  if (stray >= 0) throw new DecodeError('there is data outside the list', start + stray);
}

function sizesIn(code: string, offset: number, pattern: RegExp, kind: Size['kind']): Size[] {
  return Array.from(code.matchAll(pattern), ({ 0: digits, index }) => {
    return { kind, value: Number(digits), start: offset + index, end: offset + index + digits.length };
  });
}
