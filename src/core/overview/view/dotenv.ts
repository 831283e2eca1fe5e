import { DecodeError } from '../../errors';
import { HIDDEN, placeOf, type Scalar, type Syntax } from './syntax';

// The rules are those of Docker Compose's manual, under "Env file format". Where it is silent, the program decides.

const BLANKS_AND_COMMENTS = /(?:\s+|#[^\n]*)*/y;
const NAME = /(?:export[ \t]+)?([\p{L}\p{N}_.[\]-]+)/uy;
const SEPARATOR = /[ \t]*[=:][ \t]*/y;
const END_OF_LINE = /[ \t]*(?:\r?\n|$)/y;
const QUOTED_VALUE = /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const REST_OF_LINE = /(?!["'])[^\n]*/y;
/** What means itself to a shell as well. */
const BARE = /^[\w@%+=:,./-]*$/;
/** An empty value needs them too, or a comment after it would become the value. */
const NEEDS_QUOTES = /^(?!["'])(?:$|#|.*(?:\$| #))/;

const ESCAPE = /\\(?:0[0-3][0-7]{2}|[^])/g;
const ESCAPED: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  '"': '"',
  // Escapes are read before variables are.
  $: '$$',
};
const VARIABLE = /\$[A-Za-z_{]/;

/** Environment files as Docker Compose reads them. A value that names a variable is not text: it depends on that. */
export const dotenv: Syntax = {
  label: 'an environment file',
  comment: /#.*/g,
  literalQuotes: 'single quotes',
  read(text) {
    const scalars: Scalar[] = [];
    let offset = 0;
    const take = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (match) offset = pattern.lastIndex;
      return match;
    };
    const refuse = (fault: string): never => {
      throw new DecodeError(`Not a valid environment file: ${fault}`, offset, text);
    };
    const valueAfter = (name: string): Omit<Scalar, 'path'> => {
      const end = offset;
      // A name by itself takes its value from the shell.
      if (take(END_OF_LINE)) return { start: end - name.length, end, value: name, isText: false };
      if (!take(SEPARATOR)) refuse('NAME=value is expected');
      const start = offset;
      const written =
        take(QUOTED_VALUE)?.[0] ?? bareValue((take(REST_OF_LINE) ?? refuse('a quote is never closed'))[0]);
      const { value, isText } = meaningOf(written);
      // In `A= # note`, Compose takes the note for the value, which nobody means.
      const isNote = written.startsWith('#') && text[start - 1] === ' ';
      return { start, end: start + written.length, value, isText: isText && !isNote };
    };
    const seen = new Map<string, number>();
    for (take(BLANKS_AND_COMMENTS); offset < text.length; take(BLANKS_AND_COMMENTS)) {
      const [, name] = take(NAME) ?? refuse('NAME=value is expected');
      // A name may be set more than once, which makes a list of it.
      const index = seen.get(name) ?? 0;
      seen.set(name, index + 1);
      scalars.push({ path: [name, index], ...valueAfter(name) });
    }
    return scalars.map((scalar) =>
      seen.get(scalar.path[0] as string) === 1 ? { ...scalar, path: scalar.path.slice(0, 1) } : scalar,
    );
  },
  spell(value, { eol }) {
    if (BARE.test(value)) return value;
    const isLiteral = !HIDDEN.test(value) && !/'|\\$/.test(value);
    const written = isLiteral ? `'${value}'` : `"${value.replace(/["$\\]/g, '\\$&').replaceAll('\r', '\\r')}"`;
    return written.replaceAll('\n', eol);
  },
  mend: (scalar) => (NEEDS_QUOTES.test(scalar) ? `'${scalar}'` : scalar),
  settle: (text, { start, end, value }) => ({
    start,
    end,
    text: dotenv.spell(value, placeOf(text, { start, end }), true),
  }),
};

function bareValue(line: string): string {
  return line.split(' #', 1)[0].trimEnd();
}

function meaningOf(written: string): Pick<Scalar, 'value' | 'isText'> {
  // An editor types the document's line ends, which nobody means as part of a value.
  const inner = written.slice(1, -1).replaceAll('\r\n', '\n');
  if (written.startsWith("'")) {
    return { value: inner.replace(/\\[^]/g, (escape) => (escape === "\\'" ? "'" : escape)), isText: true };
  }
  const pieces = (written.startsWith('"') ? inner.replace(ESCAPE, unescaped) : written).split('$$');
  return { value: pieces.join('$'), isText: !pieces.some((piece) => VARIABLE.test(piece)) };
}

function unescaped(escape: string): string {
  return escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 8)) : (ESCAPED[escape[1]] ?? escape);
}
