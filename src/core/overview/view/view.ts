import type { Options } from '../../codecs/model';
import { base64 } from '../../codecs/text/base64/base64';
import { attempt, DecodeError, outcomeOf } from '../../errors';
import { refuseOver } from '../../limits';
import { textLayer } from '../../recognise/layer';
import type { Finding } from '../../recognise/scan';
import { VIEW_LIMIT } from '../bounds';
import { wholeValues } from '../whole-values';
import { dotenv } from './dotenv';
import { json } from './json';
import { decodedText, holds, type Parts, payloadOf, type Piece } from './pieces';
import { dataTest } from './secret-data';
import { eolOf, keyOf, placeOf, replaceAll, type Scalar, scalarsOf, type Syntax } from './syntax';
import { yaml } from './yaml';

export const SYNTAXES = { yaml, json, dotenv } as const;
export type Language = keyof typeof SYNTAXES;

/** A scalar of a view, and what it stands for in the source. */
export interface Entry extends Scalar {
  source: string;
  /** Only if something in it is shown decoded. */
  parts?: Parts;
  /** All of it is an encoded value that is shown as it is. */
  staysEncoded?: boolean;
  /** Its key was added in the view, where nothing says that it is to be encoded. */
  isAddedPlain?: boolean;
}

/** A document with its values decoded in place. It is plain data, so that it can leave a worker. */
export interface View {
  source: string;
  text: string;
  /** How many values are shown decoded. */
  decoded: number;
  /** Only for a view that can be edited. */
  editable?: { language: Language; entries: Entry[] };
  /** Why a view in such a language cannot be edited. */
  obstacle?: string;
}

/** What stands before a value that is all of its scalar: a quote, or the header of a block. */
const OPENING = /^(?:["']?|[|>].*\r?\n\s*)$/;

export function openView(source: string, language: Language | undefined, formatOptions?: Options): View {
  refuseOver(VIEW_LIMIT, source.length, 'The document');
  let size = 0;
  const findings = Array.from(wholeValues(source, formatOptions), (finding) => {
    refuseOver(2 * VIEW_LIMIT, (size += finding.value.bytes.length), 'What the document decodes to');
    return finding;
  });
  const view = language && outcomeOf(() => editableView(source, language, findings, formatOptions));
  if (view && !(view instanceof DecodeError)) return view;

  const eol = eolOf(source);
  const replacements = findings.flatMap(({ start, end, value }) => {
    const text = value.content.text ?? payloadOf(value.layers)?.text;
    return text === undefined ? [] : [{ start, end, text: text.replace(/\r\n?|\n/g, eol) }];
  });
  return { source, text: replaceAll(source, replacements).text, decoded: replacements.length, obstacle: view?.message };
}

/** A key of a Secret that has no value yet. */
export function blankEntry(scalar: Scalar, source = ''): Entry {
  const inside = source.length / 2;
  const piece = { start: inside, end: inside, encoded: '', text: '', layers: [textLayer(base64, '')] };
  return { ...scalar, value: '', source, parts: ['', piece, ''] };
}

function editableView(source: string, language: Language, findings: readonly Finding[], options?: Options): View {
  const syntax = SYNTAXES[language];
  const scalars = scalarsOf(syntax, source);
  const isData = dataTest(scalars);
  let next = 0;
  const entries = scalars.map((scalar): Entry => {
    const inside: Finding[] = [];
    for (; next < findings.length && findings[next].end <= scalar.end; next++) {
      if (findings[next].start >= scalar.start) inside.push(findings[next]);
    }
    const written = source.slice(scalar.start, scalar.end);
    const isInData = isData(scalar.path.slice(0, -1));
    if (isInData && scalar.isText && /^(?:""|'')?$/.test(written)) return blankEntry(scalar, written);
    const isWhole = inside.length === 1 && isAllOf(source, scalar, inside[0]);
    const parts =
      scalar.isText && (isWhole || !isInData) ? partsOf(source, scalar, inside, isWhole, options) : undefined;
    return { ...scalar, source: written, parts, staysEncoded: !parts && (isWhole || isInData) };
  });
  const shown = spellOut(syntax, source, entries);
  const decoded = entries.filter(({ parts, value }) => parts && value !== '').length;
  return { source, text: shown.text, decoded, editable: { language, entries: shown.entries } };
}

function isAllOf(source: string, scalar: Scalar, { start, end }: Finding): boolean {
  return OPENING.test(source.slice(scalar.start, start)) && /^["']?$/.test(source.slice(end, scalar.end));
}

function partsOf(
  source: string,
  { start: base, value }: Scalar,
  findings: readonly Finding[],
  isWhole: boolean,
  options?: Options,
): Parts | undefined {
  const parts: (string | Piece)[] = [];
  let used = 0;
  for (const {
    start,
    end,
    value: { layers },
  } of findings) {
    const written = source.slice(start, end);
    const encoded = isWhole ? value : source[base] === '"' ? unescaped(written) : written;
    const at = value.indexOf(encoded, used);
    const payload = at < 0 ? undefined : payloadOf(layers);
    // What counts is the value that the language gives, and the scan saw only how it is written.
    if (!payload || (encoded !== written && !holds(encoded, payload, options))) continue;
    parts.push(value.slice(used, at), { ...payload, start: start - base, end: end - base, encoded });
    used = at + encoded.length;
  }
  return parts.length > 0 ? [...parts, value.slice(used)] : undefined;
}

function unescaped(written: string): string {
  return (written.includes('\\') && attempt(() => json.read(`"${written}"`)[0].value)) || written;
}

/** The view's text, proved by reading it back. A value that its surroundings would change is spelled cautiously. */
function spellOut(syntax: Syntax, source: string, entries: readonly Entry[]): { text: string; entries: Entry[] } {
  const eol = eolOf(source);
  const decoded = new Set(entries.flatMap(({ parts, path }) => (parts ? [keyOf(path)] : [])));
  const values = entries.map(({ parts, value }) => (parts ? decodedText(parts) : value));
  let cautious = entries.map(() => false);
  for (let round = 0; round < 3; round++) {
    const { text, ranges } = replaceAll(
      source,
      entries.map((entry, i) => ({
        ...entry,
        text:
          values[i] === entry.value ? entry.source : syntax.spell(values[i], placeOf(source, entry, eol), cautious[i]),
      })),
    );
    const read = attempt(() => scalarsOf(syntax, text, (path) => decoded.has(keyOf(path)))) ?? [];
    const isWrong = ranges.map(
      ({ start, end }, i) => read[i]?.start !== start || read[i].end !== end || read[i].value !== values[i],
    );
    if (!isWrong.includes(true)) return { text, entries: entries.map((entry, i) => ({ ...entry, ...read[i] })) };
    cautious = round === 0 ? isWrong : entries.map(() => true);
  }
  throw new DecodeError(`A decoded value cannot be written exactly in ${syntax.label}`);
}
