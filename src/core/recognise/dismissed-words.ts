const SLOT_BITS = 15;
/** Longer words seldom come twice, and two of them can be made to share their hashes. */
const LONGEST_WORD = 64;

// A word has two hashes of 32 bits, into which these mix its next character.
export const firstHashWith = (hash: number, code: number): number => (Math.imul(hash, 0x01000193) + code) | 0;
export const secondHashWith = (hash: number, code: number): number => Math.imul(hash ^ code, 0x2c1b3c6d);

export function hashesOf(word: string, seed: number): [first: number, second: number] {
  let [first, second] = [seed, seed];
  for (let at = 0; at < Math.min(word.length, LONGEST_WORD + 1); at++) {
    first = firstHashWith(first, word.charCodeAt(at));
    second = secondHashWith(second, word.charCodeAt(at));
  }
  return [first, second];
}

/**
 * Most words come again and again, in one file and in the next. These were no value. Only their hashes are kept,
 * and a slot holds one word, so some are forgotten.
 */
export class DismissedWords {
  private readonly slots = new Int32Array(2 << SLOT_BITS);

  has(first: number, second: number): boolean {
    const slot = slotOf(second);
    return this.slots[slot] === first && this.slots[slot + 1] === second;
  }

  add(first: number, second: number, length: number): void {
    if (length > LONGEST_WORD) return;
    const slot = slotOf(second);
    this.slots[slot] = first;
    this.slots[slot + 1] = second;
  }
}

const slotOf = (hash: number): number => 2 * (hash >>> (32 - SLOT_BITS));
