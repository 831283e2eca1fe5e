import { IntList } from './int-list';

export const SliceState = { unknown: 0, pending: 1, solved: 2 } as const;

/**
 * The graph of blocks and slices, peeled as it grows: a block with one unknown slice left solves that slice.
 * It touches no data. Blocks are numbered as they come, and an edge is one slice of one block.
 */
export class Peeling {
  /** A `SliceState` for each slice. */
  readonly states: Uint8Array;
  /** The slices that are solved, in order. */
  readonly solved: IntList;
  /** For each solved slice, the block that gave it. */
  readonly givers: Int32Array;
  /** How many blocks still hold two or more unknown slices. */
  pending = 0;

  /** For each block: its first edge, and how many of its slices are unknown. */
  readonly starts: IntList;
  readonly unknown: IntList;
  /** For each edge: its slice. */
  readonly slices: IntList;

  /** For each slice, the edges of the blocks that wait for it, as a linked list of pairs: block, next pair. */
  private readonly waiting: Int32Array;
  private readonly links = new IntList();

  constructor(readonly k: number) {
    this.states = new Uint8Array(k);
    this.givers = new Int32Array(k);
    this.waiting = new Int32Array(k).fill(-1);
    [this.solved, this.starts, this.unknown, this.slices] = [k, k + 1, k, k].map((size) => new IntList(size));
    this.starts.push(0);
  }

  isSolved(slice: number): boolean {
    return this.states[slice] === SliceState.solved;
  }

  add(indices: readonly number[]): void {
    const block = this.unknown.length;
    let unknown = 0;
    for (const slice of indices) {
      this.slices.push(slice);
      if (this.isSolved(slice)) continue;
      unknown++;
      this.states[slice] = SliceState.pending;
      this.links.push(block);
      this.links.push(this.waiting[slice]);
      this.waiting[slice] = this.links.length - 2;
    }
    this.starts.push(this.slices.length);
    this.unknown.push(unknown);
    if (unknown > 1) this.pending++;
    else if (unknown === 1) this.peel([block]);
  }

  private peel(ripple: number[]): void {
    const [unknown, links] = [this.unknown.items, this.links.items];
    for (let block = ripple.pop(); block !== undefined; block = ripple.pop()) {
      if (unknown[block] === 0) continue;
      let edge = this.starts.items[block];
      while (this.isSolved(this.slices.items[edge])) edge++;
      const slice = this.slices.items[edge];
      this.states[slice] = SliceState.solved;
      this.givers[slice] = block;
      this.solved.push(slice);
      for (let link = this.waiting[slice]; link >= 0; link = links[link + 1]) {
        if (--unknown[links[link]] !== 1) continue;
        ripple.push(links[link]);
        this.pending--;
      }
    }
  }
}
