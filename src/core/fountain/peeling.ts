import { IntList } from './int-list';

export const SliceState = { unknown: 0, pending: 1, solved: 2 } as const;

/** The lists start at the size that one of Decant's streams needs, since growing them means copying. */
const SPARE_BLOCKS = 64;

/**
 * The graph of blocks and slices, peeled as it grows: a block with one unknown slice left solves that slice.
 * It touches no data. Blocks are numbered as they come, and an edge is one slice of one block.
 */
export class PeelingDecoder {
  /** A `SliceState` for each slice. */
  readonly states: Uint8Array;
  /** The slices that are solved, in order. */
  readonly solved: IntList;
  /** For each solved slice, the block that gave it. */
  readonly givers: Int32Array;
  /** How many blocks still hold two or more unknown slices. */
  pending = 0;

  /** For each block its first edge, and for each edge its slice. */
  readonly starts: IntList;
  readonly slices: IntList;

  /**
   * A pending block watches only two of its unknown slices, and moves a watch on when its slice is solved.
   * Watches 2b and 2b + 1 are those of block b. Each has an edge, or -1 once it has found no other.
   */
  private readonly watchedEdges: IntList;
  /** The watches on each slice form a linked list. */
  private readonly firstWatches: Int32Array;
  private readonly nextWatches: IntList;

  constructor(readonly k: number) {
    this.states = new Uint8Array(k);
    this.givers = new Int32Array(k);
    this.solved = new IntList(k);
    this.starts = new IntList(k + SPARE_BLOCKS);
    this.slices = new IntList(Math.ceil(k * (Math.log(k) + 3)));
    this.watchedEdges = new IntList(2 * (k + SPARE_BLOCKS));
    this.nextWatches = new IntList(2 * (k + SPARE_BLOCKS));
    this.firstWatches = new Int32Array(k).fill(-1);
    this.starts.push(0);
  }

  get blocks(): number {
    return this.starts.length - 1;
  }

  isSolved(slice: number): boolean {
    return this.states[slice] === SliceState.solved;
  }

  add(indices: readonly number[]): void {
    const block = this.blocks;
    for (const slice of indices) {
      this.slices.push(slice);
      if (!this.isSolved(slice)) this.states[slice] = SliceState.pending;
    }
    this.starts.push(this.slices.length);
    for (let side = 0; side < 2; side++) {
      this.watchedEdges.push(-1);
      this.nextWatches.push(-1);
    }
    const first = this.unknownEdge(block, this.starts.items[block]);
    const second = first < 0 ? -1 : this.unknownEdge(block, first + 1);
    if (second < 0) return this.peel([block]);
    this.pending++;
    this.watch(2 * block, first);
    this.watch(2 * block + 1, second);
  }

  private peel(ripple: number[]): void {
    const edges = this.watchedEdges.items;
    for (let block = ripple.pop(); block !== undefined; block = ripple.pop()) {
      const last = this.unknownEdge(block, this.starts.items[block]);
      if (last < 0) continue;
      const slice = this.slices.items[last];
      this.states[slice] = SliceState.solved;
      this.givers[slice] = block;
      this.solved.push(slice);
      for (let watch = this.firstWatches[slice], next; watch >= 0; watch = next) {
        next = this.nextWatches.items[watch];
        if (edges[watch ^ 1] < 0) continue;
        const edge = this.unknownEdge(watch >> 1, Math.max(edges[watch], edges[watch ^ 1]) + 1);
        if (edge >= 0) {
          this.watch(watch, edge);
        } else {
          edges[watch] = -1;
          this.pending--;
          ripple.push(watch >> 1);
        }
      }
    }
  }

  /** The block's first edge from `edge` on whose slice is unknown, or -1. */
  private unknownEdge(block: number, edge: number): number {
    for (const end = this.starts.items[block + 1]; edge < end; edge++)
      if (!this.isSolved(this.slices.items[edge])) return edge;
    return -1;
  }

  private watch(watch: number, edge: number): void {
    const slice = this.slices.items[edge];
    this.watchedEdges.items[watch] = edge;
    this.nextWatches.items[watch] = this.firstWatches[slice];
    this.firstWatches[slice] = watch;
  }
}
