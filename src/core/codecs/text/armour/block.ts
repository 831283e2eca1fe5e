import { cut } from '../../../bytes/digits/lines';
import { DecodeError, startingAt } from '../../../errors';
import { nameCharacter } from '../../../wording';
import type { OptionSpec, Reader } from '../../codec';
import { fact } from '../../field';
import type { Field } from '../../model';
import { base64 } from '../base64/base64';
import { flag, phrase, wrapOptions } from '../shared/options';
import type { LineOptions } from '../shared/packed';
import { readForgivingly } from '../shared/read-write';

// What PEM and its relatives share: a labelled line, perhaps some headers, wrapped digits, and a closing line.

export type BlockOptions = LineOptions & {
  finalNewline: boolean;
  /** One to a line. */
  headers?: string;
};

/** What stands on either side of `BEGIN LABEL`. */
export type Fence = readonly [before: string, after: string];

export interface ArmourBlock {
  label: string;
  /** From the first digit to the closing line, and where that starts. */
  body: string;
  start: number;
  options: Omit<BlockOptions, 'wrap'>;
}

export const FIVE_HYPHENS: Fence = ['-----', '-----'];
export const LONGEST_LABEL = 100;
/** RFC 7468: printable ASCII, in which a hyphen stands only between other characters. */
const LABEL = /^(?!-)(?:[ -,.-~]|-(?!-|$))*$/;
const LINE_MARK = /\n[ \t]*(\S{1,2})[ \t]*$/;
/** No digit is a colon. */
const HEADER = /^[\w-]+:/;

export const layoutOptions = (width: number): OptionSpec[] => [
  ...wrapOptions(width).map((spec) => ({ ...spec, cosmetic: false })),
  flag('finalNewline', 'End the last line too', false),
];

export const headersOption = phrase('headers', 'Lines of the form "Name: value", before the digits');

const isLabel = (label: string): boolean => label.length <= LONGEST_LABEL && LABEL.test(label);

/** @param lines Those between the two labelled ones. */
export function writeBlock(label: string, lines: string[], options: BlockOptions, fence = FIVE_HYPHENS): string {
  if (!isLabel(label)) {
    throw new DecodeError(`A label is up to ${LONGEST_LABEL} ASCII characters, with a hyphen only between two others`);
  }
  const { newline, finalNewline } = options;
  const unindented = newline.replace(/(?<=\n)[ \t]+$/, '');
  const rest = [...lines, fence.join(`END ${label}`)].map((line) => (line === '' ? unindented : newline + line));
  return fence.join(`BEGIN ${label}`) + rest.join('') + (finalNewline ? newline : '');
}

export const digitLines = (digits: string, { wrap }: LineOptions): string[] => cut(digits, wrap || 2 ** 30);

export function headerLines({ headers }: BlockOptions): string[] {
  const lines = headers ? headers.split(/\r?\n/) : [];
  const isSound = (line: string, i: number): boolean => HEADER.test(line) || continues(line, lines[i - 1]);
  if (!lines.every(isSound)) throw new DecodeError('Each header is a line of the form "Name: value"');
  return lines;
}

/** RFC 1421 indents the rest of a long header, and RFC 4716 puts a backslash before it. */
function continues(line: string, previous: string | undefined): boolean {
  return previous !== undefined && (previous.endsWith('\\') || /^[ \t]+\S/.test(line));
}

export function readBlock(text: string, fence = FIVE_HYPHENS): ArmourBlock {
  const opening = `${fence[0]}BEGIN `;
  if (!text.startsWith(opening)) throw new DecodeError(`the "${opening.trimEnd()}" line is missing`, 0);
  const labelEnd = text.indexOf(fence[1], opening.length);
  const label = text.slice(opening.length, labelEnd);
  if (labelEnd < 0 || !isLabel(label)) throw new DecodeError('the first line has no sound label', opening.length);
  const closing = fence.join(`END ${label}`);
  const inside = labelEnd + fence[1].length;
  const end = text.indexOf(closing, inside);
  if (end < 0) throw new DecodeError(`"${closing}" is missing`, text.length).as('cut-short');
  const rest = text.slice(end + closing.length);
  if (rest.trim() !== '') {
    throw new DecodeError('one block is read at a time, and more follows', text.length - rest.trimStart().length);
  }

  const all = text.slice(inside, end);
  // The mark of a diff is a digit too, and must not be read as one.
  const mark = LINE_MARK.exec(all.slice(-80))?.[1];
  if (mark !== undefined && all.trimStart().startsWith(mark) && /^\r?\n/.test(all)) {
    throw new DecodeError(`each line starts with "${mark}"`, inside + all.indexOf(mark));
  }
  const newline = all.slice(0, all.length - all.trimStart().length);
  const { headers, length } = readHeaders(all, newline);
  const body = all.slice(length).trimStart();
  return { label, body, start: end - body.length, options: { newline, finalNewline: rest !== '', ...headers } };
}

function readHeaders(text: string, newline: string): { headers?: { headers: string }; length: number } {
  const indent = newline.slice(newline.lastIndexOf('\n') + 1);
  const lines: string[] = [];
  let length = newline.lastIndexOf('\n') + 1;
  for (let end = text.indexOf('\n', length); length > 0 && end >= 0; end = text.indexOf('\n', length)) {
    const line = text.slice(length + (text.startsWith(indent, length) ? indent.length : 0), end).replace(/\r$/, '');
    if (!HEADER.test(line) && !continues(line, lines.at(-1))) break;
    lines.push(line);
    length = end + 1;
  }
  return { headers: lines.length > 0 ? { headers: lines.join('\n') } : undefined, length };
}

export function headerFields({ options: { headers = '' } }: ArmourBlock): Field[] {
  const lines = headers.replace(/\\\n|\n[ \t]+/g, '').split('\n');
  return lines.filter(Boolean).map((line) => fact(line.split(':', 1)[0], line.replace(HEADER, '').trim()));
}

/** The `wrap` option that writes these lines. */
export function widthOf(body: string, usual: number): number {
  const first = body.search(/\s|$/);
  return first < body.trimEnd().length ? first : Math.max(first, usual);
}

export function readBase64Body({ body, start }: ArmourBlock, reader: Pick<Reader, 'forgive'>): Uint8Array {
  // Escapes and joints are for the repairs of the whole block, which remember how to write them again.
  const escape = body.search(/[\\&"']/);
  if (escape >= 0) throw new DecodeError(nameCharacter(body, escape), start + escape);
  const { bytes, notes, source } = startingAt(start, () => readForgivingly(base64, body));
  if (notes.length > source.notes.length || source.notes.length > 1) reader.forgive('Base64 that needs repair', start);
  return bytes;
}

/** With this, a hover shows no dump of a key even when no structure can read it. */
export function secretField(bytes: Uint8Array): Field {
  return { name: 'Key material', start: 0, end: bytes.length, isSecret: true };
}
