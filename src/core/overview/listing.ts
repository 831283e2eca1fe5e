import type { Options } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { type DatedCertificate, describeExpiry, isDue } from '../describe/contents';
import { actionsFor, describe, type Description, type Revealed } from '../describe/describe';
import { type Broken, findBroken } from '../recognise/broken';
import { candidatesOf, nameBefore } from '../recognise/scan';
import { explore } from '../recognise/tree';
import { oneLine, shorten } from '../wording';
import { INFLATE_LIMIT } from './bounds';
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
  problem?: string;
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

type Unplaced = Omit<Listed, 'from' | 'to' | 'opening'>;

const MOST_FIELDS = 200_000;
const OPENING_LENGTH = 64;
const SUMMARY_LENGTH = 200;

export function listValues(text: string, options: ListOptions): Listing {
  const { find, onlyCertificates, within, most = Infinity, formatOptions } = options;
  const wanted = find === undefined ? undefined : new RegExp(find.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'i');
  const isInRange = ({ start, end }: Span): boolean => !within || (end >= within.start && start <= within.end);
  const candidates = candidatesOf(text);
  const broken = wanted || onlyCertificates ? [] : findBroken(text, formatOptions, candidates).filter(isInRange);
  const found = broken.map((value) => brokenRow(value, text));
  const hidesLegible = options.hidesLegible && !wanted;
  let [isCut, next, hiddenCount] = [false, 0, 0];
  for (const finding of wholeValues(text, { formatOptions, candidates })) {
    if (found.length - broken.length > most) break;
    // A part of a broken identifier may well read as something else.
    while (next < broken.length && broken[next].end <= finding.start) next++;
    if (!isInRange(finding) || (next < broken.length && broken[next].start < finding.end)) continue;
    const { start, end } = finding;
    const name = nameBefore(text, start);
    const value = explore({ ...finding.value, key: name }, { bytes: 4 * INFLATE_LIMIT, fields: MOST_FIELDS });
    const match = wanted && matchIn(value, wanted);
    const isWanted = !wanted || match !== undefined;
    const description = describe(value, { reveal: isWanted && options.textLength > 0 });
    isCut ||= description.isCut;
    if (!isWanted || (onlyCertificates && description.certificates.length === 0)) continue;
    if (hidesLegible && description.isLegible) hiddenCount++;
    else
      found.push({
        start,
        end,
        name,
        chain: value.layers.map(({ id }) => id),
        match,
        isFile: actionsFor(value).includes('open'),
        ...rowOf(description, options),
      });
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
    }));
  return { values, hiddenCount, hasMore: found.length > most, isCut };
}

function rowOf(
  { answer, layers, size, isText, isLegible, text, damage, certificates }: Description & Partial<Revealed>,
  { textLength, expiringDays }: ListOptions,
): Omit<Unplaced, 'start' | 'end' | 'chain'> {
  return {
    layers,
    summary: oneLine(answer ?? size, SUMMARY_LENGTH),
    isAnswered: answer !== undefined,
    isText,
    isLegible,
    text: text && shorten(text.text, textLength),
    problem: damage ?? expiryProblem(certificates, expiringDays),
    certificates,
  };
}

function expiryProblem(certificates: readonly DatedCertificate[], days: number): string | undefined {
  const first = certificates.toSorted((a, b) => a.expires - b.expires).at(0);
  if (!first || !isDue(first, days)) return undefined;
  return certificates.length === 1
    ? `The certificate ${describeExpiry(first)}.`
    : `Certificate ${certificates.indexOf(first) + 1} of ${certificates.length} ${describeExpiry(first)}.`;
}

function brokenRow({ start, end, reason, id, label }: Broken, text: string): Unplaced {
  const unread = {
    name: nameBefore(text, start),
    chain: [id],
    layers: label,
    isAnswered: true,
    isText: false,
    certificates: [],
  };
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
