import { IntList } from './int-list';
import type { PeelingDecoder } from './peeling';

/** The order in which all slices can be solved. */
export interface Plan {
  /** Slices that are treated as known, to be found by Gaussian elimination. */
  inactive: number[];
  /** The other slices, in the order in which they then peel. */
  pivots: Int32Array;
  /** For each of those, the block that gives it. */
  givers: Int32Array;
  /** Blocks that gave no slice. They are the equations for the inactive ones. */
  spare: number[];
}

/** Blocks with this many unknown slices or more are filed together. */
const MOST_FILED = 8;

/** Goes on from where peeling is stuck, leaving it as it is. Whenever the ripple runs dry, it inactivates a slice. */
export function planInactivation(peeling: PeelingDecoder): Plan {
  const { k } = peeling;
  const [starts, slices] = [peeling.starts.items, peeling.slices.items];
  const unknown = starts.subarray(1, peeling.blocks + 1).map((end, block) => end - starts[block]);
  const { firsts, holders } = holdersOfSlices(peeling);
  const holderCount = (slice: number): number => firsts[slice + 1] - firsts[slice];

  const [inactive, spare]: number[][] = [[], []];
  const pivots = new IntList(k);
  const givers = peeling.givers.slice();
  const settled = new Uint8Array(k);
  for (const slice of peeling.solved.view()) {
    pivots.push(slice);
    settled[slice] = 1;
    for (let at = firsts[slice]; at < firsts[slice + 1]; at++) unknown[holders[at]]--;
  }

  // A block is filed again at each lower degree, and stale entries are skipped.
  const byDegree = Array.from({ length: MOST_FILED + 1 }, (): number[] => []);
  let lowest = 1;
  const file = (block: number): void => {
    const degree = Math.min(unknown[block], MOST_FILED);
    byDegree[degree].push(block);
    if (degree < lowest) lowest = degree;
  };
  unknown.forEach((degree, block) => degree > 0 && file(block));

  while (lowest <= MOST_FILED) {
    const block = byDegree[lowest].at(-1);
    if (block === undefined) {
      lowest++;
    } else if (unknown[block] < lowest) {
      byDegree[lowest].pop();
    } else {
      // The slice that most blocks hold frees the most of them.
      let slice = -1;
      for (let edge = starts[block]; edge < starts[block + 1]; edge++) {
        const other = slices[edge];
        if (!settled[other] && (slice < 0 || holderCount(other) > holderCount(slice))) slice = other;
      }
      if (lowest > 1) inactive.push(slice);
      else pivots.push(slice);
      givers[slice] = block;
      settled[slice] = 1;
      for (let at = firsts[slice]; at < firsts[slice + 1]; at++) {
        const holder = holders[at];
        const left = --unknown[holder];
        if (left === 0 && holder !== block) spare.push(holder);
        else if (left > 0 && left < MOST_FILED) file(holder);
      }
    }
  }

  // Slices that no block holds yet.
  settled.forEach((isSettled, slice) => isSettled || inactive.push(slice));
  return { inactive, pivots: pivots.view(), givers, spare };
}

/** The blocks that hold each slice, side by side: those of slice s start at `firsts[s]`. */
function holdersOfSlices(peeling: PeelingDecoder): { firsts: Int32Array; holders: Int32Array } {
  const [starts, slices] = [peeling.starts.view(), peeling.slices.view()];
  const firsts = new Int32Array(peeling.k + 1);
  for (let edge = 0; edge < slices.length; edge++) firsts[slices[edge]]++;
  for (let slice = 0; slice < peeling.k; slice++) firsts[slice + 1] += firsts[slice];
  const holders = new Int32Array(slices.length);
  for (let block = starts.length - 2; block >= 0; block--)
    for (let edge = starts[block]; edge < starts[block + 1]; edge++) holders[--firsts[slices[edge]]] = block;
  return { firsts, holders };
}
