import type { Alphabet } from '../bytes/digits/alphabet';
import type { TextCodec } from '../codecs/codec';
import type { Span } from '../codecs/recognition';
import { NARROWEST_WRAP } from '../codecs/text/input/gaps';
import { JOINS, joinsOf, KINDS, type Search } from './search';
import {
  couldBeBinary,
  hexDigitsAt,
  isNamedDigest,
  isOrdinaryWord,
  isUntelling,
  mayHoldBinary,
  SHORTEST_UNCHECKED_BINARY,
  startsAsText,
} from './sieve';

// Which parts of a word are worth reading, and by which codecs.

export interface Candidate extends Span {
  codecs: readonly TextCodec[];
}

/** No name or path is this long. It is one value, perhaps with a short label before or after it. */
export const LONG_WORD = 4096;
/** A path seldom has this many digits in a row that look random, and then a "+" or padding as well. */
const RANDOM_RUN = 40;
const EQUALS_SIGN = 0x3d;
const PLUS = joinsOf('+');

export class Words {
  readonly candidates: Candidate[] = [];
  /** Whether the last word that was added can be no value, and not the start of one either. */
  isName = true;
  /** It is plainly one run of random digits, so no part of it is tried as binary. */
  private random: Span = { start: 0, end: 0 };

  constructor(
    private readonly text: string,
    private readonly search: Search,
  ) {}

  /**
   * Which characters end a value depends on its alphabet, so a word is cut as each codec would cut it.
   * @param joins The kinds of punctuation in it.
   */
  add(start: number, end: number, joins: number): void {
    this.isName = true;
    if (joins === 0) return this.offer(start, end, 0);
    if (end - start >= NARROWEST_WRAP && isNamedDigest(this.text, start)) return;
    let done = 1;
    for (const own of this.search.cuts) {
      const kept = own & joins;
      if (!(done & (1 << kept))) this.cut(start, end, kept, joins);
      done |= 1 << kept;
    }
    this.cut(start, end, 0, joins);
  }

  private cut(start: number, end: number, kept: number, all: number): void {
    if (kept === all) return this.offer(start, end, all);
    if (end - start > LONG_WORD) return this.cutAtMiddle(start, end, kept);
    let joins = 0;
    for (let at = start; at <= end; at++) {
      const join = at < end ? this.joinAt(at) : JOINS + 1;
      if (join & ~kept) {
        // A piece without punctuation comes of the cut that keeps none.
        if (at > start && (joins !== 0 || kept === 0)) this.offer(start, at, joins);
        start = at + 1;
        joins = 0;
      } else joins |= join;
    }
  }

  private cutAtMiddle(start: number, end: number, kept: number): void {
    let [from, to] = [(start + end) >> 1, (start + end) >> 1];
    while (from > start && !(this.joinAt(from - 1) & ~kept)) from--;
    while (to < end && !(this.joinAt(to) & ~kept)) to++;
    if (2 * (to - from) > end - start) this.offer(from, to, kept);
  }

  private joinAt(at: number): number {
    return KINDS[this.text.charCodeAt(at)] & JOINS;
  }

  private offer(start: number, digitsEnd: number, joins: number): void {
    const { text, search, random } = this;
    let end = digitsEnd;
    while (end < text.length && text.charCodeAt(end) === EQUALS_SIGN) end++;
    if (end - start < search.shortest || isUntelling(text, start, end)) return;
    const hexStart = end === digitsEnd ? hexDigitsAt(text, start, end) : undefined;
    const isPart = start < random.end && end > random.start && (start > random.start || end < random.end);
    const isBinary = !isPart && couldBeBinary(text, start, digitsEnd);
    if (isBinary && end - start >= RANDOM_RUN && (joins & PLUS || (end > digitsEnd && (end - start) % 4 === 0)))
      this.random = { start, end };

    let codecs: TextCodec[] | undefined;
    let word: string | undefined;
    let [judged, isWorthReading]: [Alphabet?, boolean?] = [];
    for (const { codec, joins: own, shortest, digits, mayBeHex } of search.words) {
      if (joins & ~own || end - start < shortest || (hexStart !== undefined && !mayBeHex)) continue;
      // Neighbours in the list share an alphabet, and so its verdict.
      if (digits && digits !== judged) {
        const first = hexStart ?? start;
        judged = digits;
        isWorthReading =
          (startsAsText(text, first, end, digits) && !isOrdinaryWord(text, start, end)) ||
          (isBinary && end - start >= SHORTEST_UNCHECKED_BINARY && mayHoldBinary(text, first, digitsEnd, digits));
      }
      // A format without packed digits has a checksum or a shape, which is quick to test.
      if (
        digits
          ? isWorthReading
          : isBinary && codec.recognition!.tries((word ??= text.slice(start, end)), false).length > 0
      )
        (codecs ??= []).push(codec);
    }
    if (codecs) this.candidates.push({ start, end, codecs });
    this.isName &&= !codecs && !(isBinary && end - start >= NARROWEST_WRAP);
  }
}
