import { base64 } from '../codecs/text/base64/base64';
import type { Options } from '../codecs/codec';
import { attempt } from '../errors';
import { limits } from '../limits';
import { type Analysis, isSure } from './analysis';
import { type Identifier, IDENTIFIERS, readIdentifier } from './identifiers';
import { type Layer, textLayer } from './layer';
import { analysePlain, best, plainLayers } from './peel';
import { runsIn, type Span } from './runs';
import { secretTest } from './secrets';

export interface Finding extends Span {
  analysis: Analysis;
}

export interface ScanOptions {
  /** Only look at values that touch this offset. */
  at?: number;
  inflateLimit?: number;
  /** Says of an offset whether it is under `data:` of a Secret, when `text` is too little to tell. */
  isSecret?: (offset: number) => boolean;
  formatOptions?: Options;
}

/** A piece of a longer name or path is less likely to be a value than a word that stands alone. */
const FRAGMENT_DOUBT = 8;
const BASIC_AUTH_EVIDENCE = 40;

/** The values in running text that are sure enough for a hover, in order and without overlap. */
export function findValues(text: string, options: ScanOptions = {}): Finding[] {
  const { at, inflateLimit = limits.hoverInflatedBytes, isSecret = secretTest(text) } = options;
  const findings: Finding[] = [];
  const taken = new Uint8Array(at === undefined ? text.length : 0);
  const offer = ({ start, end }: Span, analyse: (value: string) => Analysis | undefined): void => {
    const isWanted =
      at === undefined ? !taken.subarray(start, end).includes(1) : findings.length === 0 && start <= at && at <= end;
    const analysis = isWanted ? analyse(text.slice(start, end)) : undefined;
    if (!analysis || !isSure(analysis)) return;
    findings.push({ start, end, analysis });
    taken.fill(1, start, end);
  };

  for (const identifier of IDENTIFIERS) {
    for (const span of spansOf(identifier, text)) {
      offer(span, (value) => readIdentifier(identifier, value, { inflateLimit, context: 0 }, options.formatOptions));
    }
  }
  // Most words come again and again.
  const dismissed = new Set<string>();
  for (const span of longestFirst(runsIn(text))) {
    offer(span, (value) => {
      const context = contextOf(text, span, isSecret);
      const key = `${context} ${value}`;
      if (dismissed.has(key)) return undefined;
      const layers = context === Infinity ? [attempt(() => textLayer(base64, value))] : plainLayers(value);
      if (!value.includes('+') && isInQuery(text, span)) layers.forEach(escapePlus);
      const analysis = best(
        layers.flatMap((layer) => (layer ? analysePlain([layer], value, { inflateLimit, context }) : [])),
      );
      if (!analysis || !isSure(analysis)) dismissed.add(key);
      return analysis;
    });
  }
  return findings.sort((a, b) => a.start - b.start);
}

/** Each match, and what is left of it without a leading label or the punctuation of a sentence. */
function* spansOf({ pattern }: Pick<Identifier, 'pattern'>, text: string): Generator<Span> {
  for (const { 0: match, index } of text.matchAll(pattern)) {
    const label = /^[A-Za-z\d]+[:_-]/.exec(match.slice(0, 40))?.[0].length ?? 0;
    const punctuation = /[.!\\]{1,3}$/.exec(match.slice(-3))?.[0].length ?? 0;
    for (const skipped of new Set([0, label])) {
      for (const dropped of new Set([punctuation, 0]))
        yield { start: index + skipped, end: index + match.length - dropped };
    }
  }
}

function longestFirst(spans: Iterable<Span>): Span[] {
  const sorted = [...spans].sort((a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start);
  return sorted.filter((span, i) => span.start !== sorted[i - 1]?.start || span.end !== sorted[i - 1].end);
}

function contextOf(text: string, { start, end }: Span, isSecret: (offset: number) => boolean): number {
  const before = text.slice(Math.max(0, start - 160), start);
  const after = text.slice(end, end + 16);
  const isWholeValue = /(?:: +["']?|\n +)$/.test(before) && /^["']?,?[ \t]*(?:#|\r|\n|$)/.test(after);
  if (isWholeValue && isSecret(start)) return Infinity;
  if (/\bBasic $/.test(before) && isCredentials(text.slice(start, end))) return BASIC_AUTH_EVIDENCE;
  return /[_+/-]$/.test(before) || /^[_+/-]/.test(after) ? -FRAGMENT_DOUBT : 0;
}

function isInQuery(text: string, { start }: Span): boolean {
  return /[?&][\w.%-]+=$/.test(text.slice(Math.max(0, start - 64), start));
}

/** A server would read a "+" that an edit brings into a query as a space. */
function escapePlus(layer: Layer | undefined): void {
  if (layer?.id !== base64.id) return;
  layer.wrapping = { ...layer.wrapping!, escapes: { ...layer.wrapping!.escapes, '+': '%2B' } };
}

/** "Basic usage" is a heading; credentials hold a colon. */
function isCredentials(value: string): boolean {
  return attempt(() => textLayer(base64, value, { strict: true }))?.bytes.includes(0x3a) ?? false;
}
