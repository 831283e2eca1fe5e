import { ARRAY_TYPES, type ArrayType, ELEMENTS } from '../../../bytes/elements';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';
import { PYTHON_CODES } from './languages';

// Finds the numbers, and any declared type, in a list as some language writes or prints it.

export interface ListSyntax {
  /** The text before the first element. */
  opening: string;
  /** Each as `writeElement` takes it. */
  numbers: string[];
  /** Each as it stands in the text. */
  written: string[];
  offsets: number[];
  declared?: ArrayType;
}

const LONGEST_DECLARATION = 400;
const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|#(?!["[]).*/g;
/** Sizes in a declaration, which are not data: `[13]`, `[u8; 13]`, `(13)`, and the `_len = 13` of `xxd -i`. */
const SIZES = /(?<=\w ?)\[\w*\]|\[(?:\d*|\.\.\.)\](?=\w)|\[\w+; *\w+\]|(?<=\w)\(\d+\)|_len = \d+/g;
const CAST = String.raw`\((?:byte|u?int8_t|(?:unsigned )?char)\) ?`;
const CALL = String.raw`\((?:[^()]{0,40}|math\.\w{1,9}\([^()]{0,9}\))\)`;
const ITEM = new RegExp(String.raw`(${CAST})?[\w.:+-]+(?:${CALL})?|[^\s,;]`, 'g');
const INTEGER_SUFFIX = /(?<=[\da-fA-F])_?(?:[ui](?:8|16|32|64)|[uU][lL]{0,2}|[lL]{1,2}|n)$/;
const FLOAT_SUFFIX = /(?<=[\d.])_?(?:f32|f64|[fFdD])$/;

const C_TYPES: Readonly<Record<string, ArrayType>> = {
  sbyte: 'Int8Array',
  short: 'Int16Array',
  ushort: 'Uint16Array',
  'unsigned short': 'Uint16Array',
  int: 'Int32Array',
  uint: 'Uint32Array',
  'unsigned int': 'Uint32Array',
  long: 'BigInt64Array',
  ulong: 'BigUint64Array',
  'unsigned long': 'BigUint64Array',
  float: 'Float32Array',
  double: 'Float64Array',
};

export function parseList(text: string): ListSyntax {
  const code = text.replace(COMMENT, (comment) => ' '.repeat(comment.length));
  const [start, end] = findElements(code);
  const opening = code.slice(0, start).trimStart();
  refuseStrayData(code, 0, start);
  refuseStrayData(code, end, code.length);

  const numbers: string[] = [];
  const written: string[] = [];
  const offsets: number[] = [];
  for (const item of code.slice(start, end).matchAll(ITEM)) {
    const [whole, cast = ''] = item;
    if (!/^[\w.:+(-]/.test(whole)) throw new DecodeError(nameCharacter(text, start + item.index), start + item.index);
    const number = plainNumber(whole.slice(cast.length));
    // Java's cast turns a byte above 127 into the negative number with the same bits.
    const wraps = cast.startsWith('(byte)') && Number(number) > 127 && Number(number) < 256;
    numbers.push(wraps ? String(Number(number) - 256) : number);
    written.push(whole);
    offsets.push(start + item.index);
  }
  const firstSuffix = /(?<=[\d_])[uif](?:8|16|32|64)\b/.exec(
    code.slice(start, start + 40).replace(/0x[\da-f]+/gi, '0'),
  );
  const declared = declaredType(`${opening} ${code.slice(end).replace(/;[^]*/, '')} ${firstSuffix?.[0] ?? ''}`);
  return { opening, numbers, written, offsets, declared };
}

/** The inside of the last innermost pair of brackets; earlier pairs belong to the declaration. */
function findElements(code: string): [start: number, end: number] {
  const pairs = ['[]', '{}', '<<>>', '()'].map((pair) => [pair.slice(0, pair.length / 2), pair.slice(pair.length / 2)]);
  const squareOrCurly = code.lastIndexOf('[') > code.lastIndexOf('{') ? pairs[0] : pairs[1];
  const isCall = /^\s*(?:new )?[\w.@]*\(/.test(code) && code.trimEnd().endsWith(')') && !/^\s*NaN/.test(code);
  const [open, close] = [squareOrCurly, pairs[2], ...(isCall ? [pairs[3]] : [])].find(([o]) => code.includes(o)) ?? [];
  if (open === undefined) return [0, code.length];
  const start = (open === '(' ? code.indexOf(open) : code.lastIndexOf(open)) + open.length;
  const end = open === '(' ? code.lastIndexOf(close) : code.indexOf(close, start);
  if (end < 0) throw new DecodeError(`"${close}" is missing`, code.length);
  return [start, end];
}

/** Numbers outside the list, as in a list of lists, would otherwise be dropped without a word. */
function refuseStrayData(code: string, start: number, end: number): void {
  const around = code.slice(start, end).replace(SIZES, (size) => ' '.repeat(size.length));
  const stray = around.trim().length > LONGEST_DECLARATION ? 0 : around.search(/(?<![\w$])\d/);
  if (stray >= 0) throw new DecodeError('there is data outside the list', start + stray);
}

function plainNumber(written: string): string {
  if (/^-?(?:0|[1-9]\d*)$/.test(written) || written.startsWith('NaN(0x')) return written;
  const sign = /-/.test(written) !== /NEGATIVE_|NEG_/.test(written) ? '-' : '';
  if (/\bnan\b/i.test(written)) return 'NaN';
  if (/\binf\b|infinity\b/i.test(written)) return `${sign}Infinity`;
  if (written.includes('math.Copysign(0, -1)')) return '-0';
  const bare = written.replace(INTEGER_SUFFIX, '');
  // In hex, "f" and "d" are digits.
  return /^[+-]?0x/i.test(bare) ? bare : bare.replace(FLOAT_SUFFIX, '').replaceAll('_', '');
}

function declaredType(declaration: string): ArrayType | undefined {
  if (declaration.includes(').buffer')) return 'ArrayBuffer';
  const pythonCode = /array\(['"](\w)['"]/.exec(declaration)?.[1];
  if (pythonCode !== undefined && pythonCode in PYTHON_CODES) return PYTHON_CODES[pythonCode];

  const sized = /\b(?:big)?(uint|int|float|u|i|f)(8|16|32|64)(?:_t|array|clampedarray)?\b/i.exec(declaration);
  if (sized) {
    const kind = { u: 'unsigned', i: 'signed', f: 'float' }[sized[1][0].toLowerCase()];
    return ARRAY_TYPES.find((type) => ELEMENTS[type].kind === kind && 8 * ELEMENTS[type].size === Number(sized[2]));
  }
  // "byte" and "char" are signed in some languages and not in others, so their values decide.
  const named = /\b(?:unsigned (?:short|int|long)|sbyte|u?short|u?int|u?long|float|double)\b/.exec(declaration);
  return named && !/\b(?:byte|char)\b/.test(declaration) ? C_TYPES[named[0]] : undefined;
}
