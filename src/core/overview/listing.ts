import type { Options, Value } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import type { DatedCertificate } from '../describe/contents';
import { actionsFor, describe, type Description, type Revealed } from '../describe/describe';
import { type Broken, findBroken } from '../recognise/broken';
import { nameBefore } from '../recognise/name-before';
import { candidatesOf, declaredIn } from '../recognise/scan';
import { explore } from '../recognise/tree';
import { oneLine, shorten } from '../wording';
import { valueBudget } from './bounds';
import type { Checked, CheckedDocument, Verdict } from './checks/check';
import { checkedOf, isCheckable } from './problems';
import { matchIn, type SearchHit } from './search';
import { wholeValues } from './whole-values';

/** From 0, in UTF-16 units, as editors count. */
export interface Place {
  line: number;
  column: number;
}

/** An outermost value. Only `text` and a match's excerpt hold decoded text. */
export interface Listed extends Span {
  from: Place;
  to: Place;
  /** How it starts, by which to tell later that it is still there. */
  opening: string;
  /** The key that stands before it. */
  name?: string;
  chain: string[];
  /** "Base64 › gzip › JSON" */
  layers: string;
  summary: string;
  /** Whether `summary` says what the value is, and not just its size. */
  isAnswered: boolean;
  isText: boolean;
  /** It opens in a viewer, or has entries that do. */
  isFile?: boolean;
  /** It can be read as it stands, and has no problem. */
  isLegible?: boolean;
  text?: string;
  remarks?: Pick<Verdict, 'code' | 'level' | 'message'>[];
  /** The messages of those at each level, as one text. */
  problem?: string;
  hint?: string;
  /** It fails its check, and so has no reading. */
  isBroken?: boolean;
  certificates: DatedCertificate[];
  match?: SearchHit;
}

export interface ListOptions {
  /** Keeps the values that hold this text, in any case. */
  find?: string;
  onlyCertificates?: boolean;
  /** Only counts the values that can be read as they stand. A search lists them all the same. */
  hidesLegible?: boolean;
  /** Keeps the values that touch this range. */
  within?: Span;
  /** A certificate that expires within so many days is a problem. */
  expiringDays: number;
  /** How much of each value's text to give. */
  textLength: number;
  most?: number;
  formatOptions?: Options;
}

export interface Listing {
  values: Listed[];
  /** How many were left out for `hidesLegible`. */
  hiddenCount: number;
  /** There are more than `most`. */
  hasMore: boolean;
  /** Some value inflates past the limit, or has entries that cannot be read. */
  isCut: boolean;
}

export type Unplaced = Omit<Listed, 'from' | 'to' | 'opening'>;

const OPENING_LENGTH = 64;
const SUMMARY_LENGTH = 200;

/** The rows alone. `listAndCheck` adds what is wrong with them. */
export const listValues = (text: string, options: ListOptions): Listing => surveyValues(text, options).listing;

export function surveyValues(text: string, options: ListOptions): { listing: Listing; document: CheckedDocument } {
  const { find, onlyCertificates, within, most = Infinity, expiringDays, formatOptions } = options;
  const wanted = find === undefined ? undefined : new RegExp(find.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'i');
  const isInRange = ({ start, end }: Span): boolean => !within || (end >= within.start && start <= within.end);
  const [candidates, declared] = [candidatesOf(text), declaredIn(text)];
  const broken = wanted || onlyCertificates ? [] : findBroken(text, formatOptions, candidates).filter(isInRange);
  const found = broken.map((value) => unreadRow(text, value, 'fails its check'));
  const checked: Checked[] = [];
  const hidesLegible = options.hidesLegible && !wanted;
  let [isCut, next, hiddenCount] = [false, 0, 0];
  for (const finding of wholeValues(text, { formatOptions, candidates, declared })) {
    if (found.length - broken.length > most) break;
    // A part of a broken identifier may well read as something else.
    while (next < broken.length && broken[next].end <= finding.start) next++;
    if (!isInRange(finding) || (next < broken.length && broken[next].start < finding.end)) continue;
    const { start, end } = finding;
    const name = nameBefore(text, start);
    const value = explore({ ...finding.value, key: name }, valueBudget());
    const match = wanted && matchIn(value, wanted);
    const isWanted = !wanted || match !== undefined;
    const description = describe(value, { reveal: isWanted && options.textLength > 0 });
    isCut ||= description.isCut;
    if (isCheckable(finding)) checked.push(checkedOf(finding, value, description));
    if (!isWanted || (onlyCertificates && description.certificates.length === 0)) continue;
    if (hidesLegible && description.isLegible) hiddenCount++;
    else found.push({ start, end, name, match, ...rowOf(value, description, options) });
  }

  const values = placed(text, found.sort((a, b) => a.start - b.start).slice(0, most));
  return {
    listing: { values, hiddenCount, hasMore: found.length > most, isCut },
    document: { text, values: checked, broken, declared, expiringDays },
  };
}

/** @param rows In order. */
export function placed(text: string, rows: readonly Unplaced[]): Listed[] {
  const placeOf = placesIn(text);
  return rows.map((row) => ({
    ...row,
    from: placeOf(row.start),
    to: placeOf(row.end),
    opening: /.*/.exec(text.slice(row.start, Math.min(row.end, row.start + OPENING_LENGTH)))![0],
  }));
}

function rowOf(
  value: Value,
  { answer, layers, size, isText, isLegible, text, certificates }: Description & Partial<Revealed>,
  { textLength }: ListOptions,
): Omit<Unplaced, 'start' | 'end'> {
  return {
    chain: value.layers.map(({ id }) => id),
    layers,
    summary: oneLine(answer ?? size, SUMMARY_LENGTH),
    isAnswered: answer !== undefined,
    isText,
    isFile: actionsFor(value).includes('open'),
    isLegible,
    text: text && shorten(text.text, textLength),
    certificates,
  };
}

/** For text that is meant to be in a format, and has no reading. */
export function unreadRow(text: string, { start, end, id, label }: Omit<Broken, 'reason'>, summary: string): Unplaced {
  const name = nameBefore(text, start);
  return {
    start,
    end,
    name,
    chain: [id],
    layers: label,
    summary,
    isAnswered: true,
    isText: false,
    isBroken: true,
    certificates: [],
  };
}

/** Turns offsets, which must come in order, into places. */
function placesIn(text: string): (offset: number) => Place {
  const lineEnd = /\r\n?|\n/g;
  let [line, lineStart] = [0, 0];
  let nextStart = lineEnd.test(text) ? lineEnd.lastIndex : Infinity;
  return (offset) => {
    while (nextStart <= offset) {
      [line, lineStart] = [line + 1, nextStart];
      nextStart = lineEnd.test(text) ? lineEnd.lastIndex : Infinity;
    }
    return { line, column: offset - lineStart };
  };
}
