import type { Equation } from './slices';

/** A block that still holds two or more unsolved slices. */
export interface Pending extends Equation {
  unknown: number;
}

export interface InactivationPlan {
  /** Slices that are treated as known, to be found last by Gaussian elimination. */
  inactive: number[];
  /** The other unsolved slices, in the order in which they then peel, each with the block that gives it. */
  pivots: [index: number, block: Equation][];
  /** Blocks that gave no slice. They are the equations for the inactive ones. */
  spare: Equation[];
}

/** Peels on paper, touching no data. Whenever the ripple runs dry, it inactivates a slice and goes on. */
export function planInactivation(
  k: number,
  pending: ReadonlySet<Pending>,
  waiting: readonly (readonly Pending[] | undefined)[],
  isSolved: (index: number) => boolean,
): InactivationPlan {
  const settled = new Uint8Array(k).map((_, index) => Number(isSolved(index)));
  const counts = [...pending].map((block) => block.unknown);
  const plan: InactivationPlan = { inactive: [], pivots: [], spare: [] };
  const unused = new Set(pending);

  // A block is filed again at each lower degree; stale entries are skipped when they come up.
  const byDegree: Pending[][] = [];
  let lowest = 1;
  const file = (block: Pending): void => {
    (byDegree[block.unknown] ??= []).push(block);
    lowest = Math.min(lowest, block.unknown);
  };
  const settle = (index: number): void => {
    settled[index] = 1;
    for (const holder of waiting[index]!) if (--holder.unknown > 0) file(holder);
  };

  pending.forEach(file);
  while (lowest < byDegree.length) {
    const block = byDegree.at(lowest)?.pop();
    if (!block) lowest++;
    if (block?.unknown !== lowest) continue;
    const open = block.indices.filter((index) => !settled[index]);
    // The slice that most blocks hold frees the most of them.
    const index = open.reduce((best, other) => (waiting[other]!.length > waiting[best]!.length ? other : best));
    if (open.length > 1) {
      plan.inactive.push(index);
    } else {
      plan.pivots.push([index, block]);
      unused.delete(block);
    }
    settle(index);
  }

  // Slices that no block holds yet.
  settled.forEach((isSettled, index) => isSettled || plan.inactive.push(index));
  [...pending].forEach((block, i) => (block.unknown = counts[i]));
  return { ...plan, spare: [...unused] };
}
