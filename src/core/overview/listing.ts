import type { Options } from '../codecs/codec';
import type { Span } from '../codecs/recognition';
import { chainOf, innermost } from '../recognise/analysis';
import { answerOf } from '../recognise/answer';
import { type Broken, findBroken } from '../recognise/broken';
import type { Finding } from '../recognise/scan';
import { nameBefore, treeOf } from '../recognise/tree';
import type { Nested } from '../recognise/node';
import { formatSize, oneLine, shorten } from '../wording';
import { INFLATE_LIMIT } from './bounds';
import {
  type Certificate,
  certificatesIn,
  damageIn,
  describeExpiry,
  isDue,
  levelsOf,
  type Match,
  matchIn,
  textToShow,
} from './contents';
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
  text?: string;
  problem?: string;
  /** It fails its check, and so has no reading. */
  isBroken?: boolean;
  certificates: Certificate[];
  match?: Match;
}

export interface ListOptions {
  /** Keeps the values that hold this text, in any case. */
  find?: string;
  onlyCertificates?: boolean;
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
  /** There are more than `most`. */
  hasMore: boolean;
  /** Some value inflates past the limit, so its end was not looked at. */
  isCut: boolean;
}

type Described = Omit<Listed, 'from' | 'to' | 'opening' | 'name'>;

const MOST_FIELDS = 200_000;
const OPENING_LENGTH = 64;
const SUMMARY_LENGTH = 200;

export function listValues(text: string, options: ListOptions): Listing {
  const { find, onlyCertificates, within, most = Infinity, formatOptions } = options;
  const wanted = find === undefined ? undefined : new RegExp(find.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'i');
  const isInRange = ({ start, end }: Span): boolean => !within || (end >= within.start && start <= within.end);
  const broken = wanted || onlyCertificates ? [] : findBroken(text, formatOptions).filter(isInRange);
  const found = broken.map(describeBroken);
  let [isCut, next] = [false, 0];
  for (const finding of wholeValues(text, formatOptions)) {
    if (found.length - broken.length > most) break;
    // A part of a broken identifier may well read as something else.
    while (next < broken.length && broken[next].end <= finding.start) next++;
    if (!isInRange(finding) || (next < broken.length && broken[next].start < finding.end)) continue;
    const tree = treeOf(finding.analysis, { bytes: 4 * INFLATE_LIMIT, fields: MOST_FIELDS });
    const levels = levelsOf({ analysis: finding.analysis, tree });
    isCut ||= levels.some(({ analysis }) => analysis.layers.some(({ cut }) => cut));
    const match = wanted && matchIn(levels, wanted);
    const value = wanted && !match ? undefined : describe(finding, levels, options);
    if (value && (!onlyCertificates || value.certificates.length > 0)) found.push({ ...value, match });
  }

  const placeOf = placesIn(text);
  const values = found
    .sort((a, b) => a.start - b.start)
    .slice(0, most)
    .map((value) => ({
      ...value,
      from: placeOf(value.start),
      to: placeOf(value.end),
      opening: /.*/.exec(text.slice(value.start, Math.min(value.end, value.start + OPENING_LENGTH)))![0],
      name: nameBefore(text, value.start),
    }));
  return { values, hasMore: found.length > most, isCut };
}

function describe({ start, end, analysis }: Finding, levels: readonly Nested[], options: ListOptions): Described {
  const { bytes, cut } = innermost(analysis);
  const answer = answerOf(levels[0].tree);
  const certificates = certificatesIn(levels);
  const text = options.textLength > 0 ? textToShow(levels) : undefined;
  return {
    start,
    end,
    chain: analysis.layers.map(({ id }) => id),
    layers: chainOf(analysis),
    summary: oneLine(answer ?? (cut ? 'over ' : '') + formatSize(bytes.length), SUMMARY_LENGTH),
    isAnswered: answer !== undefined,
    isText: analysis.content.text !== undefined,
    text: text && shorten(text, options.textLength),
    problem: damageIn(levels) ?? expiryProblem(certificates, options.expiringDays),
    certificates,
  };
}

function expiryProblem(certificates: readonly Certificate[], days: number): string | undefined {
  const first = certificates.toSorted((a, b) => a.expires - b.expires).at(0);
  if (!first || !isDue(first, days)) return undefined;
  return certificates.length === 1
    ? `The certificate ${describeExpiry(first)}.`
    : `Certificate ${certificates.indexOf(first) + 1} of ${certificates.length} ${describeExpiry(first)}.`;
}

function describeBroken({ start, end, reason, id, label }: Broken): Described {
  const unread = { chain: [id], layers: label, isAnswered: true, isText: false, certificates: [] };
  return { ...unread, start, end, summary: 'fails its check', problem: `${reason}.`, isBroken: true };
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
