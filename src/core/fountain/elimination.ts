import { Echelon } from './echelon';
import type { InactivationPlan } from './inactivation';
import type { Equation, Slices } from './slices';
import { mixRows } from './xor';

/**
 * Gaussian elimination over GF(2) for the inactive slices, one block at a time.
 *
 * Every pivot slice is first solved as if the inactive ones were zero, and a mask records which of them it
 * really depends on. That turns any block into an equation over the inactive slices alone.
 */
export class Elimination {
  /** How many more independent blocks are needed. */
  missing: number;

  private readonly masks: Int32Array;
  /** Which mask each unsolved slice has, and -1 for solved slices. */
  private readonly maskRows: Int32Array;
  private readonly echelon: Echelon;
  /** Row n is the data that goes with row n of the echelon. */
  private readonly sums: Int32Array;

  constructor(
    private readonly slices: Slices,
    private readonly plan: InactivationPlan,
  ) {
    const { inactive, pivots, spare } = plan;
    this.echelon = new Echelon(inactive.length);
    const maskWords = this.echelon.words;
    this.missing = inactive.length;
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
    const mask = new Int32Array(this.echelon.words);
    this.mixMasks(mask, 0, indices);
    const filed = this.echelon.insert(mask);
    if (!filed) return;

    const { lowest, used } = filed;
    const { words } = this.slices;
    this.sums.set(data, lowest * words);
    this.slices.mixInto(this.sums, lowest * words, indices);
    mixRows(this.sums, lowest * words, this.sums, used, words);
    this.missing--;
  }

  /** Back-substitutes for the inactive slices, then peels once more with their true values. */
  finish(): void {
    const { inactive, pivots } = this.plan;
    const { words } = this.slices;
    for (let bit = inactive.length - 1; bit >= 0; bit--) {
      const mask = this.echelon.rows[bit]!;
      const indices = inactive.filter((_, other) => (mask[other >>> 5] >>> other) & 1);
      this.slices.solve(inactive[bit], { indices, data: this.sums.subarray(bit * words, (bit + 1) * words) });
    }
    for (const [index, block] of pivots) this.slices.solve(index, block);
  }

  private mixMasks(target: Int32Array, at: number, indices: readonly number[]): void {
    const rows = indices.map((index) => this.maskRows[index]).filter((row) => row >= 0);
    mixRows(target, at, this.masks, rows, this.echelon.words);
  }
}
