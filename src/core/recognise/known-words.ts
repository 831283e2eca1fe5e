const MOST_SLOTS = 2 ** 15;
const CHARACTERS_A_SLOT = 16;

/** Mixes a character into the hash of a word. */
export const hashWith = (hash: number, code: number): number => (Math.imul(hash, 31) + code) | 0;

/**
 * Words of one text that have been seen before, kept as places in it so that no string is made.
 * A slot holds one word, so some are forgotten.
 */
export class KnownWords {
  /** Pairs of a start and a length. */
  private readonly slots: Int32Array;
  private readonly shift: number;

  constructor(private readonly text: string) {
    this.shift = Math.clz32(Math.min(MOST_SLOTS - 1, text.length / CHARACTERS_A_SLOT) | 1);
    this.slots = new Int32Array(2 ** (33 - this.shift));
  }

  has(hash: number, start: number, end: number): boolean {
    const { text, slots } = this;
    const slot = this.slotOf(hash);
    if (slots[slot + 1] !== end - start) return false;
    const distance = start - slots[slot];
    for (let at = start; at < end; at++) if (text.charCodeAt(at) !== text.charCodeAt(at - distance)) return false;
    return true;
  }

  add(hash: number, start: number, end: number): void {
    const slot = this.slotOf(hash);
    this.slots[slot] = start;
    this.slots[slot + 1] = end - start;
  }

  private slotOf(hash: number): number {
    return 2 * (Math.imul(hash, 0x9e3779b1) >>> this.shift);
  }
}
