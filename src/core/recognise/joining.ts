import type { TextCodec } from '../codecs/codec';
import type { Value } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { derived, textCodecs } from '../codecs/registry';
import { candidatesIn } from './candidates';
import { columnOf, type Run } from './chains';
import { type Stretch, stretchesOf, type Support } from './layout';
import { Rank } from './ranking';
import { searchFor } from './search';
import { isWhole } from './wholeness';
import type { Candidate } from './words';

// Values that go on after a gap. Their runs are put together and searched like any text, so no codec needs a joiner.

/** It reaches to the furthest of its endings. */
export interface Joinable extends Candidate {
  /** The likeliest first. */
  endings: { end: number; support: Support }[];
  firstRunEnd: number;
  secondRun: Span;
}

/** A header such as `data:image/png;base64,` may start this far before the first run. */
const HEADER_ROOM = 256;
/** It may then end the line before. */
const ENDS_AS_HEADER = /\w,\s+$/;
/** Enough of a value to tell which codecs should try it. A token needs all of its segments for that. */
const SEARCHED_DIGITS = 16_384;
const ONE_VALUE_CAUTION =
  'These lines were read as one wrapped value. If each is a value of its own, select one first.';

const search = derived(() => searchFor(textCodecs().filter(({ recognition }) => recognition?.wraps)));

/** Those that were found by a marker, and those that are bare words. */
export function joinablesIn(text: string, chains: readonly Run[][]): { marked: Joinable[]; words: Joinable[] } {
  const found = { marked: [] as Joinable[], words: [] as Joinable[] };
  for (const runs of chains) {
    for (const stretch of stretchesOf(text, runs)) {
      const { flat, placeOf } = flatten(text, runs, stretch);
      const candidates = candidatesIn(flat, search());
      for (const key of ['marked', 'words'] as const) {
        for (const { start, end, codecs } of candidates[key]) {
          const span = { start: placeOf(start + 1) - 1, end: end < flat.length ? placeOf(end) : Infinity };
          const joinable = joinableOf(span, codecs, runs, stretch);
          if (joinable) found[key].push(joinable);
        }
      }
    }
  }
  return found;
}

/** The runs as one text, after what stands before the first on its line, and where a part of it ends in `text`. */
function flatten(
  text: string,
  runs: readonly Run[],
  { first, endings }: Stretch,
): { flat: string; placeOf: (end: number) => number } {
  const { start, end } = runs[first];
  const isAfterHeader = first === 0 && ENDS_AS_HEADER.test(text.slice(Math.max(0, start - HEADER_ROOM), start));
  const reach = isAfterHeader ? Math.min(start, HEADER_ROOM) : (columnOf(text, start, HEADER_ROOM) ?? HEADER_ROOM);
  const room = first > 0 && runs[first].gap === 'loose' ? 0 : reach;
  // A mark that was taken off the first run must not come back as a digit.
  const pieces: Span[] = [{ start: room === 1 ? start : start - room, end }];
  let flat = text.slice(pieces[0].start, end);
  const last = Math.max(...endings.map((ending) => ending.last));
  for (let i = first + 1; i <= last && (i === first + 1 || flat.length < SEARCHED_DIGITS); i++) {
    flat += text.slice(runs[i].start, runs[i].end);
    pieces.push(runs[i]);
  }
  const placeOf = (length: number): number => {
    const piece = pieces.find(({ start, end }) => (length -= end - start) <= 0)!;
    return piece.end + length;
  };
  return { flat, placeOf };
}

function joinableOf(
  { start, end }: Span,
  codecs: readonly TextCodec[],
  runs: readonly Run[],
  { first, endings: lastRuns }: Stretch,
): Joinable | undefined {
  const firstRunEnd = runs[first].end;
  if (start >= firstRunEnd) return undefined;
  const endings = lastRuns.flatMap(({ last, support }) =>
    runs[last].start < end ? { end: Math.min(end, runs[last].end), support } : [],
  );
  if (endings.length === 0) return undefined;
  const furthest = Math.max(...endings.map((ending) => ending.end));
  return { start, end: furthest, codecs, endings, firstRunEnd, secondRun: runs[first + 1] };
}

/**
 * Runs are joined when together they read better than the first does. An ending at which the content is whole
 * wins. Failing that, the layout decides.
 * @param read Gives the sure value in a span, if there is one.
 */
export function readJoined(
  { start, endings, firstRunEnd, secondRun }: Joinable,
  read: (span: Span) => Value | undefined,
): (Span & { value: Value }) | undefined {
  let firstValue: [Value | undefined] | undefined;
  const first = (): Value | undefined => (firstValue ??= [read({ start, end: firstRunEnd })])[0];
  const isSound = (value: Value | undefined): boolean => value !== undefined && isWhole(value) === true;
  // A file that has reached its closing mark goes no further.
  if (first()?.content.fileType && isSound(first())) return { start, end: firstRunEnd, value: first()! };
  if (endings[0].support !== 'wrap' && isSound(first()) && isSound(read(secondRun))) return undefined;

  let laidOut: { end: number; support: Support; value: Value; isBroken: boolean } | undefined;
  for (const { end, support } of endings) {
    const value = read({ start, end });
    const wholeness = value && isWhole(value);
    if (wholeness) return { start, end, value };
    if (value && support !== 'none') laidOut ??= { end, support, value, isBroken: wholeness === false };
  }
  if (!laidOut || isSound(first())) return undefined;

  const { end, support, value, isBroken } = laidOut;
  if (support === 'pair' && isBroken && first()) return undefined;
  if (support !== 'list') return { start, end, value };
  const second = first() && read(secondRun);
  // Any part of a text reads as text, so only a syntax such as that of YAML shows that it runs on.
  if (second && (second.rank >= Rank.signature || value.content.extension === 'txt' || isBroken)) return undefined;
  value.layers[0].caution ??= ONE_VALUE_CAUTION;
  return { start, end, value };
}
