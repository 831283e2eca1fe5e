import type { Replacement } from '../../codecs/recognition';
import { DecodeError } from '../../errors';
import { oneLine } from '../../wording';

/** Keys are strings, and places in a list are numbers. */
export type Path = readonly (string | number)[];

/** A leaf of a document. Its range includes its quotes, and no line end after it. */
export interface Scalar {
  path: Path;
  start: number;
  end: number;
  value: string;
  /** False for what is more or less than its text: a JSON number, a YAML alias, an empty list, a variable. */
  isText: boolean;
  /** What is written with it but is no part of its value, such as an anchor. */
  extras?: string;
  isInFlow?: boolean;
}

type Spot = Pick<Scalar, 'start' | 'end' | 'isInFlow'>;

/** Where a value is to stand. */
export interface ScalarPlace {
  /** The line up to the value, or the start of it. */
  lead: string;
  endsLine: boolean;
  isInFlow: boolean;
  eol: string;
}

/** PEM that was pasted with no regard for the language. Its range includes its quotes. */
export interface Pasted {
  start: number;
  end: number;
  value: string;
  isQuoted: boolean;
}

/** What the decoded view needs to know of a language. */
export interface Syntax {
  label: string;
  comment: RegExp;
  /** What makes any text mean itself, to complete "Put it in …". */
  literalQuotes: string;
  /**
   * In order. Throws a `DecodeError` for text that is not valid.
   * @param isDecoded Where a value may be spelled as only a view spells it.
   */
  read(text: string, isDecoded?: (path: Path) => boolean): Scalar[];
  /** The most readable way to write the value, or with `isCautious`, one that holds wherever it stands. */
  spell(value: string, place: ScalarPlace, isCautious: boolean): string;
  /** A scalar whose digits have been replaced, with quotes if it now needs them. */
  mend(scalar: string): string;
  /** The edit that makes a pasted block valid where it stands. */
  settle(text: string, pasted: Pasted): Replacement;
}

export const keyOf = (path: Path): string => JSON.stringify(path);

/** The last key, in quotes, for a message. */
export function nameOf(path: Path): string {
  return `"${oneLine(String(path.findLast((step) => typeof step === 'string') ?? path.join('.')), 60)}"`;
}

/** Enough of a line to know its indentation by. */
const LEAD_LENGTH = 256;

export const eolOf = (text: string): string => (text.includes('\r\n') ? '\r\n' : '\n');

/** The scalars of a text, none of which may share its path with another. */
export function scalarsOf(syntax: Syntax, text: string, isDecoded?: (path: Path) => boolean): Scalar[] {
  const scalars = readWithinStack(() => syntax.read(text, isDecoded));
  const keys = new Set<string>();
  const repeated = scalars.find(({ path }) => keys.size === keys.add(keyOf(path)).size);
  if (repeated) throw new DecodeError('A key is given for the second time', repeated.start, text);
  return scalars;
}

export function readWithinStack<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RangeError ? new DecodeError('The document is nested too deeply').as('limit') : error;
  }
}

export function placeOf(text: string, { start, end, isInFlow = false }: Spot, eol = eolOf(text)): ScalarPlace {
  const before = text.slice(Math.max(0, start - LEAD_LENGTH), start);
  return { lead: before.slice(before.lastIndexOf('\n') + 1), endsLine: text.startsWith(eol, end), isInFlow, eol };
}

/** A YAML key may end at its colon, if its value was deleted or pasted below it. What goes there needs a space. */
export function spaced(text: string, { start, end }: Spot, written: string): string {
  const isAtColon = text[start - 1] === ':' && (start === end || /\s/.test(text[start]));
  return isAtColon && written !== '' ? ` ${written}` : written;
}

/** Whatever an editor would hide, or take for the end of a line. */
export const HIDDEN = /[^\P{Cc}\n\t]|[\p{Cf}\p{Zl}\p{Zp}\ufffe\uffff]/u;

/** A string in the double quotes that JSON and YAML share. */
export function doubleQuoted(value: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(new RegExp(HIDDEN, 'gu'), (hidden) =>
    hidden.length === 1 ? escape(hidden) : hidden,
  );
}

/** The text with those replacements, which are in order, and where each of them then lies. */
export function replaceAll(
  text: string,
  replacements: readonly Replacement[],
): { text: string; ranges: { start: number; end: number }[] } {
  let [result, copied] = ['', 0];
  const ranges = replacements.map(({ start, end, text: inserted }) => {
    result += text.slice(copied, start) + inserted;
    copied = end;
    return { start: result.length - inserted.length, end: result.length };
  });
  return { text: result + text.slice(copied), ranges };
}
