import type { Transfer } from '../../src/core/fountain/receiver';

/** A decoder's state, small enough to post for every frame. */
export interface DecoderView {
  k: number;
  received: number;
  useful: number;
  solved: number;
  /** A `SliceState` for each square of the map: the least advanced of its slices. */
  cells: Uint8Array;
  slicesPerCell: number;
}

const MOST_CELLS = 600;

export function viewOfTransfer({ decoder: { k, rank, solved, states }, received }: Transfer): DecoderView {
  const slicesPerCell = Math.ceil(k / MOST_CELLS);
  const cells = new Uint8Array(Math.ceil(k / slicesPerCell)).map((_, cell) =>
    Math.min(...states.subarray(cell * slicesPerCell, (cell + 1) * slicesPerCell)),
  );
  return { k, received, useful: rank, solved, cells, slicesPerCell };
}
