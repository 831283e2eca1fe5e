import type { TextCodec } from '../codecs/codec';
import type { Marker, Span, WordShape } from '../codecs/recognition';
import { couldBeBinary, isUntelling, SHORTEST_UNCHECKED_BINARY, startsAsText } from './sieve';
import { chainFrom, type Run } from './chains';
import { NARROWEST_BLOCK } from './layout';
import { hashWith, KnownWords } from './known-words';

// One pass over running text, which finds where the codecs' values could stand.

export interface Candidate extends Span {
  codecs: readonly TextCodec[];
}

export interface Candidates {
  marked: Candidate[];
  words: Candidate[];
  /** Where a word may go on after a gap. */
  chains: Run[][];
}

interface MarkerSearch {
  marker: Marker;
  pattern: RegExp;
  shortest: number;
  longest: number;
  codecs: readonly TextCodec[];
  /** Its place among all markers. */
  index: number;
}

interface WordSearch extends WordShape {
  codec: TextCodec;
  /** Its punctuation, as kinds of character. */
  joins: number;
}

/** The codecs' descriptions, arranged for the pass. */
export interface Search {
  kinds: Uint8Array;
  markersAt: MarkerSearch[][];
  markerCount: number;
  words: WordSearch[];
  shortest: number;
  isWrapping: boolean;
}

// The kinds of character, as bits. Each punctuation that a word may hold has a bit of its own.
const WORD_PUNCTUATION = '+/_-';
const JOINS = 0b1111;
const ALPHANUMERIC = 0b1_0000;
const MARKS = 0b10_0000;
const OVERFLOWING_RUN = 2 ** 21;
/** No name or path is this long. It is one value, of whose pieces only a long one could be another. */
const LONG_RUN = 4096;
const LONG_PIECE = 512;
const EQUALS_SIGN = 0x3d;

const joinsOf = (punctuation: string): number =>
  [...punctuation].reduce((joins, character) => joins | (1 << WORD_PUNCTUATION.indexOf(character)), 0);

export function searchFor(codecs: readonly TextCodec[]): Search {
  const kinds = new Uint8Array(128).map((_, code) => {
    const character = String.fromCharCode(code);
    return /[a-z\d]/i.test(character) ? ALPHANUMERIC : WORD_PUNCTUATION.includes(character) ? joinsOf(character) : 0;
  });
  const markers = codecs.flatMap(
    (codec) => codec.recognition!.markers?.map((marker) => ({ marker, codecs: [codec] })) ?? [],
  );
  const markersAt = Array.from(kinds, (): MarkerSearch[] => []);
  markers.forEach(({ marker, codecs }, index) => {
    const { pattern, afterWordOf: [shortest, longest] = [0, Infinity] } = marker;
    for (const character of marker.at) {
      kinds[character.charCodeAt(0)] |= MARKS;
      markersAt[character.charCodeAt(0)].push({ marker, pattern, shortest, longest, codecs, index });
    }
  });
  const words = codecs.flatMap((codec): WordSearch[] => {
    const { word } = codec.recognition!;
    if (!word) return [];
    const { punctuation, shortest, digits } = word;
    return [{ codec, punctuation, joins: joinsOf(punctuation), shortest, digits }];
  });
  return {
    kinds,
    markersAt,
    markerCount: markers.length,
    words,
    shortest: Math.min(...words.map(({ shortest }) => shortest)),
    isWrapping: codecs.some(({ recognition }) => recognition!.wraps),
  };
}

export function candidatesIn(text: string, search: Search): Candidates {
  const pass = new Pass(text, search);
  const { kinds, shortest } = search;
  let start = 0;
  let joins = 0;
  let hash = 0;
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    const kind = code < 128 ? kinds[code] : 0;
    if (kind === ALPHANUMERIC) {
      hash = hashWith(hash, code);
      continue;
    }
    if (kind & MARKS) pass.tryMarkers(at, code, at - start);
    if (kind & JOINS) {
      joins |= kind & JOINS;
      continue;
    }
    if (at - start >= shortest || (code === EQUALS_SIGN && at > start)) pass.tryWord(start, at, joins, hash);
    start = at + 1;
    joins = hash = 0;
  }
  return pass;
}

/** Whether the span was cut out of a longer word. */
export function isFragment(text: string, { start, end }: Span): boolean {
  return [text[start - 1], text[end]].some((character) => character && WORD_PUNCTUATION.includes(character));
}

class Pass implements Candidates {
  readonly marked: Candidate[] = [];
  readonly words: Candidate[] = [];
  readonly chains: Run[][] = [];
  /** Where each marker's last match ended. */
  private readonly markerEnds: number[];
  private chain: Span = { start: 0, end: 0 };
  /** Most words come again and again. These gave no candidate. */
  private readonly dismissed: KnownWords;

  constructor(
    private readonly text: string,
    private readonly search: Search,
  ) {
    this.dismissed = new KnownWords(text);
    this.markerEnds = new Array<number>(search.markerCount).fill(0);
  }

  tryMarkers(at: number, code: number, wordLength: number): void {
    for (const { pattern, shortest, longest, marker, codecs, index } of this.search.markersAt[code]) {
      if (wordLength < shortest || at < this.markerEnds[index]) continue;
      if (wordLength > longest && !this.isJoint(at - longest - 1)) continue;
      const match = this.matchAt(pattern, at, index);
      if (!match) continue;
      const end = (this.markerEnds[index] = at + match[0].length);
      const { lead = '', value } = match.groups ?? {};
      const start = value === undefined ? at - lead.length : end - value.length;
      const digits = codecs[0].recognition!.word?.digits;
      if (digits && !startsAsText(this.text, start, end, digits) && !couldBeBinary(this.text, start, end)) continue;
      for (const length of marker.lengths?.(this.text.slice(start, end)) ?? [end - start]) {
        this.marked.push({ start, end: start + length, codecs });
      }
    }
  }

  private matchAt(pattern: RegExp, at: number, index: number): RegExpExecArray | null {
    try {
      pattern.lastIndex = at;
      return pattern.exec(this.text);
    } catch (error) {
      // A run of megabytes can fill the stack of the engine. The marker then rests for the stretch that did.
      if (!(error instanceof RangeError)) throw error;
      this.markerEnds[index] = at + OVERFLOWING_RUN;
      return null;
    }
  }

  private isJoint(at: number): boolean {
    return (this.search.kinds[this.text.charCodeAt(at)] & JOINS) !== 0;
  }

  tryWord(start: number, end: number, joins: number, hash: number): void {
    const isPadded = end < this.text.length && this.text.charCodeAt(end) === EQUALS_SIGN;
    if (!isPadded && this.dismissed.has(hash, start, end)) return;
    const { length } = this.words;
    const isInChain = start < this.chain.end;
    if (isInChain && this.chain.end - this.chain.start > LONG_RUN) return this.offer(start, end, joins);
    this.cutEachWay(start, end, joins);
    if (isPadded) return;
    if (this.words.length === length) this.dismissed.add(hash, start, end);
    else if (!isInChain && end - start >= NARROWEST_BLOCK && this.search.isWrapping) this.tryChain(start);
  }

  /** Which characters end a value depends on its alphabet, so a word is cut as each codec would cut it. */
  private cutEachWay(start: number, end: number, joins: number): void {
    if (joins === 0) return this.offer(start, end, 0);
    this.cut(start, end, 0);
    let done = 1;
    for (const word of this.search.words) {
      const kept = word.joins & joins;
      if (!(done & (1 << kept))) this.cut(start, end, kept);
      done |= 1 << kept;
    }
  }

  private cut(start: number, end: number, kept: number): void {
    const shortest = end - start > LONG_RUN ? LONG_PIECE : 1;
    let joins = 0;
    for (let at = start; at <= end; at++) {
      const join = at < end ? this.search.kinds[this.text.charCodeAt(at)] & JOINS : JOINS + 1;
      if (join & ~kept) {
        // A piece without punctuation comes of the cut that keeps none.
        if (at - start >= shortest && (joins !== 0 || kept === 0)) this.offer(start, at, joins);
        start = at + 1;
        joins = 0;
      } else joins |= join;
    }
  }

  private offer(start: number, digitsEnd: number, joins: number): void {
    const { text } = this;
    let end = digitsEnd;
    while (end < text.length && text.charCodeAt(end) === EQUALS_SIGN) end++;
    if (end - start < this.search.shortest || isUntelling(text, start, end)) return;
    const isBinary = couldBeBinary(text, start, digitsEnd);
    let codecs: TextCodec[] | undefined;
    for (const { codec, joins: own, shortest, digits } of this.search.words) {
      if (joins & ~own || end - start < shortest) continue;
      const isWorthReading =
        digits === undefined
          ? isBinary
          : (isBinary && end - start >= SHORTEST_UNCHECKED_BINARY) || startsAsText(text, start, end, digits);
      if (isWorthReading) (codecs ??= []).push(codec);
    }
    if (codecs) this.words.push({ start, end, codecs });
  }

  private tryChain(start: number): void {
    const runs = chainFrom(this.text, start);
    if (!runs) return;
    this.chains.push(runs);
    this.chain = { start, end: runs.at(-1)!.end };
  }
}
