import { chainFrom, type Run } from './chains';
import { digitsEnd } from './digit-runs';
import { firstHashWith, secondHashWith } from './dismissed-words';
import { blockAtStartOf, NARROWEST_BLOCK } from './layout';
import { ALPHANUMERIC, JOINS, joinsOf, MARKS, pairOf, type Search } from './search';
import { couldBeBinary, startsAsText } from './sieve';
import { type Candidate, LONG_WORD, Words } from './words';

// One pass over running text, which finds where the codecs' values could stand.

export interface Candidates {
  marked: Candidate[];
  words: Candidate[];
  /** Where a word may go on after a gap. */
  chains: Run[][];
}

/** Whether a line is a whole value by itself. If the first of a wrapped block is not, the others are passed over. */
export type StandsAlone = (line: Candidate) => boolean;

const OVERFLOWING_RUN = 2 ** 21;
const EQUALS_SIGN = 0x3d;

export function candidatesIn(text: string, search: Search, standsAlone?: StandsAlone): Candidates {
  const pass = new Pass(text, search, standsAlone);
  const { kinds, markersFor, shortest, dismissed } = search;
  const { length } = text;
  let [start, joins, first, second] = [0, 0, 0, 0];
  for (let at = 0; at <= length; at++) {
    const code = at < length ? text.charCodeAt(at) : 0;
    const kind = code < 128 ? kinds[code] : 0;
    if (kind === ALPHANUMERIC) {
      first = firstHashWith(first, code);
      second = secondHashWith(second, code);
      continue;
    }
    if (kind & MARKS) {
      const markers = markersFor[pairOf(code, at + 1 < length ? text.charCodeAt(at + 1) : 0)];
      if (markers !== 0) pass.tryMarkers(at, code, markers, at - start);
    }
    if (kind & JOINS) {
      first = firstHashWith(first, code);
      second = secondHashWith(second, code);
      joins |= kind & JOINS;
      if (at - start > LONG_WORD && !(kind & MARKS)) {
        // The rest of a picture needs no hashes and has no markers.
        at = digitsEnd(text, at + 1) - 1;
        joins |= joinsOf('+/');
      }
      continue;
    }
    if (at - start >= shortest || (code === EQUALS_SIGN && at > start)) {
      // Padding makes another word of it.
      for (let end = at; end < length && end < at + 8 && text.charCodeAt(end) === EQUALS_SIGN; end++) first++;
      if (!dismissed.has(first, second)) {
        if (!pass.tryWord(start, at, joins)) dismissed.add(first, second, at - start);
        else if (code !== EQUALS_SIGN) at = pass.tryChain(start, at);
      }
    }
    start = at + 1;
    joins = first = second = 0;
  }
  return { marked: pass.marked, words: pass.words.candidates, chains: pass.chains };
}

class Pass {
  readonly marked: Candidate[] = [];
  readonly words: Words;
  readonly chains: Run[][] = [];
  /** Where each marker's last match ended. */
  private readonly markerEnds: number[];
  private chainEnd = 0;
  /** How many candidates there were before the last word. */
  private earlierCount = 0;

  constructor(
    private readonly text: string,
    private readonly search: Search,
    private readonly standsAlone?: StandsAlone,
  ) {
    this.words = new Words(text, search);
    this.markerEnds = new Array<number>(search.markerCount).fill(0);
  }

  /** @param chosen A bit for each of the markers at this character. */
  tryMarkers(at: number, code: number, chosen: number, wordLength: number): void {
    const markers = this.search.markersAt[code];
    for (let i = 0; chosen !== 0; i++, chosen >>= 1) {
      if (!(chosen & 1)) continue;
      const { shortest, longest, marker, codecs, index } = markers[i];
      if (wordLength < shortest || at < this.markerEnds[index]) continue;
      if (wordLength > longest && !this.followsJoint(at, shortest, longest)) continue;
      const match = this.matchAt(marker.pattern, at, index);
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

  /** Whether the last piece of a longer word has such a length. */
  private followsJoint(at: number, shortest: number, longest: number): boolean {
    let length = longest;
    while (length >= shortest && !(this.search.kinds[this.text.charCodeAt(at - length - 1)] & JOINS)) length--;
    return length >= shortest;
  }

  /** @returns Whether it could be a value, or the start of one. */
  tryWord(start: number, end: number, joins: number): boolean {
    this.earlierCount = this.words.candidates.length;
    this.words.add(start, end, joins);
    return !this.words.isName;
  }

  /** Gives the offset at which the pass goes on. */
  tryChain(start: number, end: number): number {
    const mayStart = start >= this.chainEnd && end - start >= NARROWEST_BLOCK && this.search.isWrapping;
    const runs = mayStart && chainFrom(this.text, start);
    if (!runs) return end;
    this.chains.push(runs);
    this.chainEnd = runs.at(-1)!.end;
    const block = this.standsAlone && blockAtStartOf(this.text, runs);
    const { candidates } = this.words;
    if (!block || candidates.slice(this.earlierCount).some(this.standsAlone)) return end;
    // The lines of a block are one value or none. Whatever one of them reads as by itself is only a fragment.
    candidates.length = this.earlierCount;
    return block.end;
  }
}
