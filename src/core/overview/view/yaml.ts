import type { Document, ParsedNode } from 'yaml';
import { DecodeError } from '../../errors';
import { load } from '../../packages/load';
import { doubleQuoted, HIDDEN, type Path, placeOf, type Scalar, spaced, type Syntax } from './syntax';

/** A block would need an indentation indicator for the first, and could take in the blank lines after it. */
const UNFIT_FOR_A_BLOCK = /^\s|\n[ \t]*\n$|\n[ \t]+$/;
const EMPTY_BLOCK = /^[|>].*\s*$/;
const BLOCK_HEADER = /(?<=[ \t])[|>][+-]?$/;

export const yaml: Syntax = {
  label: 'YAML',
  comment: /#.*/g,
  literalQuotes: 'quotes',
  read(text) {
    const scalars: Scalar[] = [];
    parseYaml(text).forEach(({ contents }, i) => collect(text, contents, [documentKey(i)], false, scalars));
    return scalars;
  },
  spell(value, place, isCautious) {
    const isPlain = !isCautious && !place.isInFlow && !HIDDEN.test(value);
    if (!value.includes('\n')) return isPlain ? onOneLine(value) : doubleQuoted(value);
    const gap = place.eol + indentUnder(place.lead);
    if (!isPlain || !place.endsLine || UNFIT_FOR_A_BLOCK.test(value)) return quotedLines(value, gap);
    const lines = value.replace(/\n$/, '').split('\n');
    return (value.endsWith('\n') ? '|' : '|-') + lines.map((line) => (line ? gap + line : place.eol)).join('');
  },
  mend(scalar) {
    if (scalar === '' || EMPTY_BLOCK.test(scalar)) return '""';
    // Digits such as `1234` or `true` would be no string.
    return /^["'|>]|\n/.test(scalar) ? scalar : onOneLine(scalar);
  },
  settle(text, pasted) {
    const before = text.slice(0, pasted.start).trimEnd();
    const [header] = BLOCK_HEADER.exec(before.slice(-4)) ?? [''];
    const isOnNewLine = text.slice(before.length, pasted.start).includes('\n');
    const { lead, eol } = placeOf(text, { start: before.length, end: before.length });
    if (isOnNewLine && !pasted.isQuoted && !before.endsWith(':')) {
      // It goes into a block that is there already, first or after other lines.
      const indent = header ? indentUnder(lead) : /^ */.exec(lead)![0];
      const lines = pasted.value.trimEnd().split('\n');
      const start = text.lastIndexOf('\n', pasted.start) + 1;
      return { start, end: pasted.end, text: lines.map((line) => line && indent + line).join(eol) };
    }
    const spot = { start: isOnNewLine || header ? before.length - header.length : pasted.start, end: pasted.end };
    const value = header.endsWith('-') ? pasted.value.trimEnd() : pasted.value;
    return { ...spot, text: spaced(text, spot, yaml.spell(value, placeOf(text, spot), false)) };
  },
};

/** The first step of a path. A number would make a list of the documents. */
export const documentKey = (index: number): string => `document ${index + 1}`;

export function parseYaml(text: string, { uniqueKeys = false } = {}): Document.Parsed[] {
  // With the failsafe schema every scalar is its text, so that `0123` and `no` stay what was typed.
  const documents = load('yaml').parseAllDocuments(text, { schema: 'failsafe', prettyErrors: false, uniqueKeys });
  const error = documents.flatMap(({ errors }) => errors).at(0);
  if (error) throw faultAt(text, error.pos[0], `Not valid YAML: ${error.message}`);
  return documents;
}

/** What a parser says of a template's braces helps nobody. */
function faultAt(text: string, offset: number, reason: string): DecodeError {
  const isTemplate = text.slice(Math.max(0, offset - 3), offset + 2).includes('{{');
  return new DecodeError(isTemplate ? "Not plain YAML: it has a template's braces" : reason, offset, text);
}

function collect(text: string, node: ParsedNode | null, path: Path, isInFlow: boolean, scalars: Scalar[]): void {
  const { isAlias, isMap, isScalar, isSeq } = load('yaml');
  if (!node) return;
  const [start, end] = node.range;
  if (isScalar(node)) {
    const value = node.source;
    const isBlock = node.type === 'BLOCK_LITERAL' || node.type === 'BLOCK_FOLDED';
    const extras = [node.tag, node.anchor, isBlock && node.comment].filter(Boolean).join(' ');
    const last = isBlock ? endOfBlock(text, start, end, value) : end;
    scalars.push({ path, start, end: last, value, isText: !node.tag, extras, isInFlow });
  } else if (isAlias(node) || node.items.length === 0) {
    scalars.push({ path, start, end, value: text.slice(start, end), isText: false });
  } else if (isSeq(node)) {
    node.items.forEach((item, i) => collect(text, item, [...path, i], node.flow === true, scalars));
  } else if (isMap(node)) {
    for (const { key, value } of node.items) {
      // Such as `{{ .Values.name }}`, or `{a}`.
      if (!isScalar(key) || !value) throw faultAt(text, start, 'Not plain YAML: a key has no value or is no text');
      collect(text, value, [...path, key.source], node.flow === true, scalars);
    }
  }
}

/** The blank lines after a block belong to the document, unless their spaces are part of its value. */
function endOfBlock(text: string, start: number, end: number, value: string): number {
  const isSpaceKept = value.split('\n').findLast(Boolean)?.trim() === '';
  const lines = text.slice(start, end).split(/(?=\r\n|(?<!\r)\n)/);
  while (lines.length > 1 && (isSpaceKept ? /^[\r\n]*$/ : /^[\r\n \t]*$/).test(lines.at(-1)!))
    end -= lines.pop()!.length;
  return end;
}

function onOneLine(value: string): string {
  // Kubernetes reads YAML 1.1, in which `no` and `1_000` are no strings either.
  const written = load('yaml').stringify(value, { lineWidth: 0, blockQuote: false, compat: 'yaml-1.1' }).slice(0, -1);
  return written.includes('\n') ? doubleQuoted(value) : written;
}

/** A backslash at the end of a line joins the next to it, less its indentation. */
function quotedLines(value: string, gap: string): string {
  const lines = value.split(/(?<=\n)/).map((line) => doubleQuoted(line).slice(1, -1));
  return `"${lines.map((line, i) => (i > 0 && line.startsWith(' ') ? `\\${line}` : line)).join(`\\${gap}`)}"`;
}

function indentUnder(lead: string): string {
  return ' '.repeat(/^(?: |- )*/.exec(lead)![0].length + 2);
}
