import { Echelon } from './echelon';
import { Elimination } from './elimination';
import { planInactivation, type Pending } from './inactivation';
import { scramble } from './random';
import { Slices } from './slices';
import { bytesOf } from './xor';

export const SliceState = { unknown: 0, pending: 1, solved: 2 } as const;

/** Up to here, testing each block for new information is cheap. Beyond, the few that lack it barely show. */
const MOST_EXACTLY_RANKED = 1024;
const ARENA_WORDS = 2 ** 16;
/** Bits of bookkeeping that elimination may take, whatever the size of the payload. */
const ELIMINATION_BITS = 2 ** 31;

/**
 * Solves for k slices, one block at a time. It peels while it can, and as soon as there are as many
 * blocks as unknown slices it hands the rest to elimination, so no frame is waited for needlessly.
 */
export class Decoder {
  readonly slices: Slices;
  /** A `SliceState` for each slice. */
  readonly states: Uint8Array;
  solved = 0;

  private readonly pending = new Set<Pending>();
  /** For each unknown slice, the pending blocks that hold it. */
  private readonly waiting: (Pending[] | undefined)[];
  private readonly seen = new Set<number>();
  private readonly taken: Echelon | undefined;
  private arena = new Int32Array(0);
  private elimination: Elimination | undefined;
  private spareBlocksWanted = 0;

  constructor(
    readonly k: number,
    sliceSize: number,
  ) {
    this.slices = new Slices(k, sliceSize);
    this.states = new Uint8Array(k);
    this.waiting = new Array<undefined>(k);
    this.taken = k <= MOST_EXACTLY_RANKED ? new Echelon(k) : undefined;
  }

  get isComplete(): boolean {
    return this.solved === this.k;
  }

  /** How many blocks told something new: exact for a small k and once elimination runs, else a little high. */
  get rank(): number {
    if (this.isComplete) return this.k;
    return this.elimination ? this.k - this.elimination.missing : Math.min(this.k - 1, this.solved + this.pending.size);
  }

  /** Whether the block was taken: a repeat is not, nor a block of solved slices only. */
  add(indices: readonly number[], bytes: Uint8Array): boolean {
    const unknown = indices.filter((index) => this.states[index] !== SliceState.solved);
    const key = fingerprint(indices);
    if (unknown.length === 0 || this.seen.has(key)) return false;
    this.seen.add(key);
    if (this.taken && !this.taken.insert(this.taken.rowOf(indices))) return false;
    for (const index of unknown) this.states[index] = SliceState.pending;

    const block = { indices, data: this.keep(bytes), unknown: unknown.length };
    if (this.elimination) this.elimination.add(block);
    else this.peel(block, unknown);
    this.eliminateIfDue();
    return true;
  }

  private peel(block: Pending, unknown: readonly number[]): void {
    this.pending.add(block);
    for (const index of unknown) (this.waiting[index] ??= []).push(block);
    const ripple = block.unknown === 1 ? [block] : [];
    for (let next = ripple.pop(); next; next = ripple.pop()) {
      const index = next.indices.find((candidate) => this.states[candidate] !== SliceState.solved);
      if (index === undefined) continue;
      this.slices.solve(index, next);
      this.states[index] = SliceState.solved;
      this.solved++;
      for (const holder of this.waiting[index]!) {
        if (--holder.unknown === 1) ripple.push(holder);
        else if (holder.unknown === 0) this.pending.delete(holder);
      }
      this.waiting[index] = undefined;
    }
  }

  private eliminateIfDue(): void {
    const unsolved = this.k - this.solved;
    if (!this.elimination && unsolved > 0 && this.pending.size >= unsolved + this.spareBlocksWanted) {
      const isSolved = (index: number): boolean => this.states[index] === SliceState.solved;
      const plan = planInactivation(this.k, this.pending, this.waiting, isSolved);
      // Only a stream unlike any LT code gets here. More blocks make it sparser to solve.
      const isTooDense =
        plan.inactive.length * unsolved > Math.max(ELIMINATION_BITS, 8 * this.k * this.slices.sliceSize);
      if (isTooDense) this.spareBlocksWanted = 2 * this.spareBlocksWanted + Math.ceil(unsolved / 50);
      else this.elimination = new Elimination(this.slices, plan);
    }
    if (this.elimination?.missing === 0) {
      this.elimination.finish();
      this.states.fill(SliceState.solved);
      this.solved = this.k;
    }
  }

  /** A copy as words. One buffer serves many blocks, which is much faster than a buffer for each. */
  private keep(bytes: Uint8Array): Int32Array {
    const { words } = this.slices;
    if (this.arena.length < words) this.arena = new Int32Array(Math.max(words, Math.min(ARENA_WORDS, this.k * words)));
    const data = this.arena.subarray(0, words);
    this.arena = this.arena.subarray(words);
    bytesOf(data).set(bytes);
    return data;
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
