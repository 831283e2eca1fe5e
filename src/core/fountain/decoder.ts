import { Echelon } from './echelon';
import { Elimination } from './elimination';
import { planInactivation } from './inactivation';
import { PeelingDecoder, SliceState } from './peeling';
import { scramble } from './random';
import { Slices } from './slices';
import { solve } from './solution';

/** Up to here, testing each block for new information is cheap. Beyond, the few that lack it barely show. */
const MOST_EXACTLY_RANKED = 1024;
/** Bits of masks that elimination may take, whatever the size of the payload. */
const ELIMINATION_BITS = 2 ** 31;
/** Elimination is cubic in these. */
const MOST_INACTIVE = 2 ** 14;

/**
 * Solves for k slices, one block at a time. It peels while it can, and as soon as there are as many
 * blocks as unknown slices it hands the rest to elimination, so no frame is waited for needlessly.
 * Both work on the indices alone, and the data is only stored until the body is asked for.
 */
export class Decoder {
  private readonly data: Slices;
  private readonly peeling: PeelingDecoder;
  private readonly seen = new Set<number>();
  private readonly taken: Echelon | undefined;
  private elimination: Elimination | undefined;
  private spareBlocksWanted = 0;

  constructor(
    readonly k: number,
    private readonly sliceSize: number,
  ) {
    this.data = new Slices(k, sliceSize);
    this.peeling = new PeelingDecoder(k);
    this.taken = k <= MOST_EXACTLY_RANKED ? new Echelon(k) : undefined;
  }

  /** A `SliceState` for each slice. */
  get states(): Uint8Array {
    return this.isComplete ? new Uint8Array(this.k).fill(SliceState.solved) : this.peeling.states;
  }

  get solved(): number {
    return this.elimination?.missing === 0 ? this.k : this.peeling.solved.length;
  }

  get isComplete(): boolean {
    return this.solved === this.k;
  }

  /** How many blocks told something new: exact for a small k and once elimination runs, else a little high. */
  get rank(): number {
    const { k, elimination } = this;
    if (this.isComplete) return k;
    return elimination ? k - elimination.missing : Math.min(k - 1, this.solved + this.peeling.pending);
  }

  /** Whether the block was taken: a repeat is not, nor one that is known to tell nothing new. */
  add(indices: readonly number[], bytes: Uint8Array): boolean {
    const { peeling, seen, taken, elimination } = this;
    if (this.isComplete || indices.every((index) => peeling.isSolved(index))) return false;
    const key = fingerprint(indices);
    if (seen.has(key)) return false;
    seen.add(key);
    const block = peeling.blocks;
    if (taken && !taken.insert(taken.rowOf(indices))) return false;
    if (elimination && !elimination.add(block, indices)) return false;

    this.data.set(block, bytes);
    peeling.add(indices);
    if (!elimination) this.eliminateIfDue();
    return true;
  }

  /** The first `length` bytes of the slices. They take the place of the blocks, so this can be asked only once. */
  intoBody(length: number): Uint8Array {
    solve(this.data, this.peeling, this.elimination);
    return this.data.intoBody(length);
  }

  private eliminateIfDue(): void {
    const { k, peeling } = this;
    const unsolved = k - this.solved;
    if (unsolved === 0 || peeling.pending < unsolved + this.spareBlocksWanted) return;
    const plan = planInactivation(peeling);
    // Only a stream unlike any LT code is too dense. More blocks make it sparser to solve.
    const mostInactive = Math.min(MOST_INACTIVE, Math.max(ELIMINATION_BITS / k, 8 * this.sliceSize));
    if (plan.inactive.length <= mostInactive) this.elimination = new Elimination(peeling, plan);
    else this.spareBlocksWanted = 2 * this.spareBlocksWanted + Math.ceil(unsolved / 50);
  }
}

/** 53 bits that stand for a set of indices, in whatever order they come. */
function fingerprint(indices: readonly number[]): number {
  let low = 0;
  let high = 0;
  for (const index of indices) {
    const mixed = scramble(index + 1);
    low = (low + mixed) >>> 0;
    high = (high + scramble(~mixed)) >>> 0;
  }
  return (high >>> 11) * 2 ** 32 + low;
}
