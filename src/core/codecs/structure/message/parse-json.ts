import { type ParseErrorCode, printParseErrorCode, visit } from 'jsonc-parser';
import { DecodeError } from '../../../errors';
import { limits } from '../../../limits';

/** A JSON value with its numbers as they were written, and its members in their order. */
export interface Json {
  kind: 'integer' | 'float' | 'constant' | 'text' | 'array' | 'map';
  value: string;
  offset: number;
  /** In an object, its name. */
  key?: Json;
  children?: Json[];
}

const FAULTS: Readonly<Partial<Record<ReturnType<typeof printParseErrorCode>, string>>> = {
  PropertyNameExpected: 'a name in double quotes is missing',
  ValueExpected: 'a value is missing',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: '"}" is missing',
  CloseBracketExpected: '"]" is missing',
  EndOfFileExpected: 'more text follows the value',
  InvalidCommentToken: 'there is a comment',
  UnexpectedEndOfString: 'a string does not end',
  UnexpectedEndOfNumber: 'a number is not complete',
  InvalidUnicode: 'a string has a bad \\u escape',
  InvalidEscapeCharacter: 'a string has an unknown escape',
  InvalidCharacter: 'a string has a control character',
};

/** `-0` is left to the floats, which can hold its sign. */
const INTEGER = /^(?!-0$)-?\d+$/;

export function parseJson(text: string): Json {
  const top: Json = { kind: 'array', value: '', offset: 0, children: [] };
  const open = [top];
  let key: Json | undefined;
  const add = (kind: Json['kind'], value: string, offset: number, children?: Json[]): Json => {
    const json = { kind, value, offset, key, children };
    open.at(-1)!.children!.push(json);
    key = undefined;
    return json;
  };
  const begin = (kind: 'array' | 'map') => (offset: number) => {
    if (open.length > limits.treeDepth)
      throw new DecodeError(`Nesting stops at ${limits.treeDepth} levels`, offset, text).as('limit');
    open.push(add(kind, '', offset, []));
  };
  const end = (): void => void open.pop();

  visit(
    text,
    {
      onObjectBegin: begin('map'),
      onArrayBegin: begin('array'),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(value, offset) {
        key = { kind: 'text', value, offset };
      },
      onLiteralValue(value: unknown, offset, length) {
        const written = text.slice(offset, offset + length);
        if (typeof value === 'string') add('text', value, offset);
        else add(typeof value !== 'number' ? 'constant' : INTEGER.test(written) ? 'integer' : 'float', written, offset);
      },
      onError(code: ParseErrorCode, offset) {
        throw new DecodeError(`Not JSON: ${FAULTS[printParseErrorCode(code)] ?? 'this is no value'}`, offset, text);
      },
    },
    { disallowComments: true },
  );
  return top.children![0];
}
