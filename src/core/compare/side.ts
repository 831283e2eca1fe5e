import { readSavedText, textToBytes } from '../bytes/charsets';
import type { Field, Options, Value } from '../codecs/model';
import { privatePartsOfDocument } from '../codecs/private-text';
import { describe, type Description } from '../describe/describe';
import { limits, refuseOver } from '../limits';
import { FILE_LIMIT, INFLATE_LIMIT, valueBudget } from '../overview/bounds';
import { isBinaryFile } from '../overview/files';
import { wholeValues } from '../overview/whole-values';
import { probeBytes } from '../recognise/probe';
import { isSure } from '../recognise/ranking';
import { nameBefore } from '../recognise/name-before';
import { explore, withSecrets } from '../recognise/tree';
import { type Meaning, meaningOf, type SecretNumbers, withheld } from './meaning';
import { lineEndsIn, withoutQuotes } from './pieces';

/** An outermost value. Only `meaning` holds decoded text, and only `spelling` encoded text. */
export interface Compared {
  meaning: Meaning;
  /** The key that stands before it. */
  name?: string;
  /** What it is or holds, or else its layers. */
  summary: string;
  spelling: string | Uint8Array;
}

/** One of two documents, with line feeds for its line ends. Strings and values take turns, from a string to a string. */
export interface Side {
  pieces: (string | Compared)[];
  /** For each piece, the line that it starts in, from 1. */
  lines: number[];
  /** "LF", or "CRLF and LF". Empty if it has only one line. */
  lineEnds: string;
}

/** Indentation, the mark of a list, and such words as `export`. */
const STARTS_A_LINE = /(?:^|\n)[ \t-]*(?:\w+ )*$/;
const LONGEST_LEAD = 200;

/** A binary file is one value. */
export function sideOf(file: Uint8Array, secrets: SecretNumbers, formatOptions?: Options): Side {
  refuseOver(FILE_LIMIT, file.length, 'The file');
  const saved = isBinaryFile(file) ? undefined : readSavedText(file);
  const whole = saved?.isExact ? undefined : probeBytes(file, INFLATE_LIMIT);
  if (saved && !(whole && isSure(whole) && whole.content.text === undefined))
    return sideOfText(saved.text, secrets, formatOptions);
  const value = explore(whole!, valueBudget());
  return {
    pieces: ['', comparedOf(value, describe(value, { reveal: false }), secrets), '\n'],
    lines: [1, 1, 1],
    lineEnds: '',
  };
}

function sideOfText(given: string, secrets: SecretNumbers, formatOptions?: Options): Side {
  const text = given.replace(/\r\n?/g, '\n');
  const values = valuesIn(text, secrets, formatOptions);
  const [secret, open] = [values.filter(({ hasSecret }) => hasSecret), values.filter(({ isOpen }) => isOpen)];
  const hidden = privatePartsOfDocument(text, { secret, open });
  const pieces: Side['pieces'] = [];
  const starts: number[] = [];
  let copied = 0;
  for (const { start, end, compared } of withSecrets(values, hidden) as Found[]) {
    pieces.push(text.slice(copied, start), compared ?? secretAt(text, start, end, secrets));
    starts.push(copied, start);
    copied = end;
  }
  return {
    pieces: withoutQuotes([...pieces, text.slice(copied)]),
    lines: lineNumbers(text, [...starts, copied]),
    lineEnds: lineEndsIn(given),
  };
}

interface Found extends Field {
  compared?: Compared;
  hasSecret?: boolean;
  /** It is text or a structure, and so no bare key. */
  isOpen?: boolean;
}

function valuesIn(text: string, secrets: SecretNumbers, formatOptions?: Options): Found[] {
  const values: Found[] = [];
  let size = 0;
  for (const { start, end, value: found } of wholeValues(text, { formatOptions })) {
    refuseOver(limits.bytes, (size += found.bytes.length), 'What the file decodes to');
    const value = explore({ ...found, key: nameBefore(text, start) }, valueBudget());
    const description = describe(value, { reveal: false });
    const { isLegible, hasSecret, isText, answer } = description;
    const isOpen = isText || answer !== undefined;
    if (!isLegible)
      values.push({
        name: '',
        start,
        end,
        hasSecret,
        isOpen,
        compared: comparedOf(value, description, secrets, keyAt(text, start)),
      });
  }
  return values;
}

function comparedOf(value: Value, { answer, layers }: Description, secrets: SecretNumbers, name?: string): Compared {
  return { meaning: meaningOf(value, secrets), name, summary: answer ?? layers, spelling: value.source };
}

function secretAt(text: string, start: number, end: number, secrets: SecretNumbers): Compared {
  const spelling = text.slice(start, end);
  return {
    meaning: withheld(textToBytes(spelling), secrets),
    name: keyAt(text, start),
    summary: 'Private key',
    spelling,
  };
}

/** In `user:password:digest`, the word before a value is somebody's secret. So a name counts only where keys stand. */
function keyAt(text: string, start: number): string | undefined {
  const name = nameBefore(text, start);
  if (name === undefined) return undefined;
  const at = text.lastIndexOf(name, start - name.length);
  const [before, after] = [text.slice(Math.max(0, at - LONGEST_LEAD), at), text[at + name.length]];
  const isEnclosed = /["']/.test(after) ? before.endsWith(after) : /[\s>]/.test(after) && before.endsWith('<');
  return isEnclosed || (!name.includes(':') && STARTS_A_LINE.test(before)) ? name : undefined;
}

/** @param offsets In order. */
function lineNumbers(text: string, offsets: readonly number[]): number[] {
  let [line, lineEnd] = [1, text.indexOf('\n')];
  return offsets.map((offset) => {
    for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    return line;
  });
}
