import { Echelon, STRIPE_BITS } from './echelon';
import type { Plan } from './inactivation';
import type { PeelingDecoder } from './peeling';
import { ROW_WORDS, Workspace } from './workspace';
import { mixRows } from './xor';

/**
 * Gaussian elimination over GF(2) for the inactive slices, one block at a time. It touches no data.
 *
 * A mask says which inactive slices a slice depends on once it is peeled. The masks of a block's slices turn
 * that block into an equation over the inactive slices alone.
 */
export class Elimination {
  /** How many more independent blocks are needed. */
  missing: number;
  readonly echelon: Echelon;
  /** For each row of the echelon: the block that it came from, and the lower rows that were taken out of it. */
  readonly blocks: Int32Array;
  readonly used: Int32Array[];

  /** The masks of all slices, in stripes of one workspace row each. */
  private readonly masks: Int32Array[] = [];

  constructor(
    peeling: PeelingDecoder,
    readonly plan: Plan,
  ) {
    const { k } = peeling;
    const { inactive, pivots, givers, spare } = plan;
    this.missing = inactive.length;
    this.echelon = new Echelon(inactive.length);
    this.blocks = new Int32Array(inactive.length);
    this.used = new Array<Int32Array>(inactive.length);

    // Row s is the mask of slice s, and the equations of the spare blocks follow.
    const steps = peeling.slices.length + spare.length;
    const workspace = new Workspace(k + spare.length, steps, (steps * inactive.length) / STRIPE_BITS);
    const sum = (block: number, row: number): void => {
      for (let edge = peeling.starts.items[block]; edge < peeling.starts.items[block + 1]; edge++)
        if (peeling.slices.items[edge] !== row) workspace.take(peeling.slices.items[edge]);
      workspace.put(row);
    };
    const schedule = workspace.record(() => {
      for (const slice of pivots) sum(givers[slice], slice);
      spare.forEach((block, i) => sum(block, k + i));
    });

    for (let first = 0; first < inactive.length; first += STRIPE_BITS) {
      workspace.rows.fill(0);
      inactive
        .slice(first, first + STRIPE_BITS)
        .forEach((slice, bit) => (workspace.rows[slice * ROW_WORDS + (bit >>> 5)] = 1 << bit));
      workspace.run(schedule);
      this.masks.push(workspace.rows.slice());
    }
    spare.forEach((block, i) => this.missing > 0 && this.add(block, [k + i]));
  }

  /** Whether the block told something new. */
  add(block: number, indices: readonly number[]): boolean {
    const equation = new Int32Array(this.echelon.words);
    this.masks.forEach((masks, stripe) => mixRows(equation, stripe * ROW_WORDS, masks, indices, ROW_WORDS));
    const filed = this.echelon.insert(equation);
    if (!filed) return false;
    this.blocks[filed.lowest] = block;
    this.used[filed.lowest] = filed.used;
    this.missing--;
    return true;
  }
}
