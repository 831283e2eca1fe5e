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
  /** Entry n is a mask whose lowest bit is n, followed by its data. */
  private readonly echelon: (Int32Array | undefined)[];

  constructor(
    private readonly slices: Slices,
    private readonly plan: InactivationPlan,
  ) {
    const { inactive, pivots, spare } = plan;
    const maskWords = (this.maskWords = Math.ceil(inactive.length / 32));
    this.missing = inactive.length;
    this.echelon = new Array<undefined>(inactive.length);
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
    const row = new Int32Array(this.maskWords + data.length);
    this.mixMasks(row, 0, indices);
    row.set(data, this.maskWords);
    this.slices.mixInto(row, this.maskWords, indices);

    for (let word = 0; word < this.maskWords; word++) {
      while (row[word] !== 0) {
        const bit = 32 * word + lowestBit(row[word]);
        const known = this.echelon[bit];
        if (!known) {
          this.echelon[bit] = row;
          this.missing--;
          return;
        }
        xorInto(row, word, known, word, row.length - word);
      }
    }
  }

  /** Back-substitutes for the inactive slices, then peels once more with their true values. */
  finish(): void {
    const { inactive, pivots } = this.plan;
    for (let bit = inactive.length - 1; bit >= 0; bit--) {
      const row = this.echelon[bit]!;
      const indices = inactive.filter((_, other) => (row[other >>> 5] >>> other) & 1);
      this.slices.solve(inactive[bit], { indices, data: row.subarray(this.maskWords) });
    }
    for (const [index, block] of pivots) this.slices.solve(index, block);
  }

  private mixMasks(target: Int32Array, at: number, indices: readonly number[]): void {
    const rows = indices.map((index) => this.maskRows[index]).filter((row) => row >= 0);
    mixRows(target, at, this.masks, rows, this.maskWords);
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
