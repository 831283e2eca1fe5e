import type { InactivationPlan } from './inactivation';
import type { Equation, Slices } from './slices';
import { mixRows, xorInto } from './xor';

/**
 * Gaussian elimination over GF(2) for the inactive slices, one block at a time.
 *
 * Every pivot slice is first solved as if the inactive ones were zero, and a mask records which of them it
 * really depends on. That turns any block into an equation over the inactive slices alone.
 */
export class Elimination {
  /** How many more independent blocks are needed. */
  missing: number;

  private readonly maskWords: number;
  private readonly masks: Int32Array;
  /** Which mask each unsolved slice has, and -1 for solved slices. */
  private readonly maskRows: Int32Array;
  /** Entry n is a mask whose lowest bit is n. */
  private readonly echelon: (Int32Array | undefined)[];
  /** Row n is the data that goes with that mask. */
  private readonly sums: Int32Array;

  constructor(
    private readonly slices: Slices,
    private readonly plan: InactivationPlan,
  ) {
    const { inactive, pivots, spare } = plan;
    const maskWords = (this.maskWords = Math.ceil(inactive.length / 32));
    this.missing = inactive.length;
    this.echelon = new Array<undefined>(inactive.length);
    this.sums = new Int32Array(inactive.length * slices.words);
    this.masks = new Int32Array((inactive.length + pivots.length) * maskWords);
    this.maskRows = new Int32Array(slices.k).fill(-1);

    inactive.forEach((index, bit) => {
      this.maskRows[index] = bit;
      this.masks[bit * maskWords + (bit >>> 5)] = 1 << bit;
    });
    pivots.forEach(([index, block], i) => {
      this.mixMasks(this.masks, (inactive.length + i) * maskWords, block.indices);
      this.maskRows[index] = inactive.length + i;
      slices.solve(index, block);
    });
    for (const block of spare) if (this.missing > 0) this.add(block);
  }

  add({ indices, data }: Equation): void {
    const mask = new Int32Array(this.maskWords);
    this.mixMasks(mask, 0, indices);
    const { lowest, used } = this.reduce(mask);
    if (lowest === undefined) return;

    const { words } = this.slices;
    this.sums.set(data, lowest * words);
    this.slices.mixInto(this.sums, lowest * words, indices);
    mixRows(this.sums, lowest * words, this.sums, used, words);
    this.echelon[lowest] = mask;
    this.missing--;
  }

  /** Back-substitutes for the inactive slices, then peels once more with their true values. */
  finish(): void {
    const { inactive, pivots } = this.plan;
    const { words } = this.slices;
    for (let bit = inactive.length - 1; bit >= 0; bit--) {
      const mask = this.echelon[bit]!;
      const indices = inactive.filter((_, other) => (mask[other >>> 5] >>> other) & 1);
      this.slices.solve(inactive[bit], { indices, data: this.sums.subarray(bit * words, (bit + 1) * words) });
    }
    for (const [index, block] of pivots) this.slices.solve(index, block);
  }

  /** Takes known rows out of the mask, until its lowest bit is a new one or nothing is left. */
  private reduce(mask: Int32Array): { lowest?: number; used: number[] } {
    const used: number[] = [];
    for (let word = 0; word < mask.length; word++) {
      while (mask[word] !== 0) {
        const lowest = 32 * word + lowestBit(mask[word]);
        const known = this.echelon[lowest];
        if (!known) return { lowest, used };
        xorInto(mask, word, known, word, mask.length - word);
        used.push(lowest);
      }
    }
    return { used };
  }

  private mixMasks(target: Int32Array, at: number, indices: readonly number[]): void {
    const rows = indices.map((index) => this.maskRows[index]).filter((row) => row >= 0);
    mixRows(target, at, this.masks, rows, this.maskWords);
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
