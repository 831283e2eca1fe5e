import { equal } from '../../src/core/bytes/arrays';
import { attempt } from '../../src/core/errors';
import { Transfer } from '../../src/core/fountain/receiver';
import type { Stream } from '../../src/core/fountain/wires/wire';
import { blockOf } from '../../src/core/fountain/wires/wires';
import { type DecoderView, viewOfTransfer } from './decoder-view';

export interface SimulationView extends DecoderView {
  lost: number;
  /** Frames received, and the useful frames and solved slices at that time. */
  history: [received: number, useful: number, solved: number][];
  /** Set once the decoder has finished: whether it gave back exactly the file. */
  isVerified?: boolean;
}

const HISTORY_POINTS = 200;

/** A receiver at the far end of a channel that loses frames at random. */
export class Simulation {
  private readonly transfer: Transfer;
  private readonly history: SimulationView['history'] = [[0, 0, 0]];
  private lost = 0;
  private isVerified: boolean | undefined;

  constructor(
    stream: Stream,
    private readonly original: Uint8Array,
  ) {
    this.transfer = new Transfer(stream);
  }

  get isFinished(): boolean {
    return this.isVerified !== undefined;
  }

  offer(frame: Uint8Array, loss: number): void {
    if (this.isFinished) return;
    if (Math.random() < loss) return void this.lost++;
    const { transfer } = this;
    const { decoder } = transfer;
    transfer.add(blockOf(frame));
    if (decoder.isComplete || transfer.received % Math.ceil(decoder.k / HISTORY_POINTS) === 0) {
      this.history.push([transfer.received, decoder.rank, decoder.solved]);
    }
    if (decoder.isComplete) this.isVerified = attempt(() => equal(transfer.result().bytes, this.original)) ?? false;
  }

  view(): SimulationView {
    return { ...viewOfTransfer(this.transfer), lost: this.lost, history: this.history, isVerified: this.isVerified };
  }
}
