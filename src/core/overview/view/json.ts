import { type Node, type ParseError, type ParseOptions, parseTree, printParseErrorCode } from 'jsonc-parser';
import { DecodeError } from '../../errors';
import { doubleQuoted, type Path, type Scalar, type Syntax } from './syntax';

/** A string cannot span lines, so a view shows such a value as the list of its lines. */
export const json: Syntax = {
  label: 'JSON',
  comment: /\/\/.*|\/\*[^]*?\*\//g,
  literalQuotes: 'quotes',
  read(text, isDecoded) {
    const scalars: Scalar[] = [];
    const collect = (node: Node, path: Path): void => {
      const { type, offset: start, length, children = [] } = node;
      const range = { path, start, end: start + length };
      const isLines = type === 'array' && children.length > 0 && children.every((child) => child.type === 'string');
      if (type === 'string' || (isLines && isDecoded?.(path))) {
        const value = (isLines ? children : [node]).map((line) => line.value as string).join('\n');
        scalars.push({ ...range, value, isText: true });
      } else if (children.length === 0) scalars.push({ ...range, value: text.slice(start, range.end), isText: false });
      else if (type === 'array') children.forEach((child, i) => collect(child, [...path, i]));
      else for (const { children: pair } of children) collect(pair![1], [...path, pair![0].value as string]);
    };
    collect(parseJson(text, { allowTrailingComma: true }), []);
    return scalars;
  },
  spell(value, { lead, eol }) {
    if (!value.includes('\n')) return doubleQuoted(value);
    const gap = eol + /^\s*/.exec(lead)![0];
    const step = gap.endsWith('\t') ? '\t' : '  ';
    return `[${value
      .split('\n')
      .map((line) => gap + step + doubleQuoted(line))
      .join(',')}${gap}]`;
  },
  mend: (scalar) => (scalar.startsWith('"') ? scalar : doubleQuoted(scalar)),
  settle: (_, { start, end, value }) => ({ start, end, text: doubleQuoted(value) }),
};

export function parseJson(text: string, options: ParseOptions): Node {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, options);
  if (errors.length === 0) return root!;
  const fault = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new DecodeError(`Not valid JSON: ${fault.toLowerCase()}`, errors[0].offset, text);
}
