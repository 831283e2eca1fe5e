import { DecodeError } from '../../errors';
import { HIDDEN, type Scalar, type Syntax } from './syntax';

const BLANK_OR_COMMENT = /[ \t]*(?:#[^\r\n]*)?(?:\r?\n|$)/y;
const ASSIGNMENT = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=(?:[ \t]+(?=[^\s#]))?/y;
/** In either kind of quotes, or bare up to a comment. */
const VALUE = /'[^']*'|"[^"\\]*(?:\\[^][^"\\]*)*"|(?!["'])[^ \t\r\n]*(?:[ \t]+[^ \t\r\n#][^ \t\r\n]*)*/y;
/** What means itself to a shell as well. */
const BARE = /^[\w@%+=:,./-]*$/;
const ESCAPED: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\\': '\\', '"': '"', $: '$' };

/** Environment files as Docker Compose reads them: single quotes are literal, and double quotes take escapes. */
export const dotenv: Syntax = {
  label: 'an environment file',
  comment: /#.*/g,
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
    const seen = new Map<string, number>();
    while (offset < text.length) {
      if (take(BLANK_OR_COMMENT)) continue;
      const [, name] = take(ASSIGNMENT) ?? refuse('NAME=value is expected');
      const start = offset;
      const [written] = take(VALUE) ?? refuse('a quote is never closed');
      // A name may be set more than once, which makes a list of it.
      const index = seen.get(name) ?? 0;
      seen.set(name, index + 1);
      scalars.push({ path: [name, index], start, end: offset, value: valueOf(written), isText: true });
      if (!take(BLANK_OR_COMMENT)) refuse('more follows a quoted value');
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
  mend: (scalar) => scalar,
};

function valueOf(written: string): string {
  if (!/^["']/.test(written)) return written;
  const inner = written.slice(1, -1).replaceAll('\r\n', '\n');
  return written.startsWith("'") ? inner : inner.replace(/\\(.)/g, (escape, mark: string) => ESCAPED[mark] ?? escape);
}
