import { DecodeError, outcomeOf } from '../errors';
import { Transfer } from './receiver';
import { type Block, sameStream, type Stream } from './wires/wire';
import { blockOf } from './wires/wires';

export interface Collected {
  stream: Stream;
  /** Enough to rebuild the progress: all that the decoder took, or for a waiting stream, all that came. */
  frames: Uint8Array[];
  received: number;
}

/** Stray frames must not fill the memory. */
const MOST_STREAMS = 8;
const MOST_WAITING_BYTES = 2 ** 26;

/** A receiver for people: it keeps its frames, so that they can be exported, and those of other streams too. */
export class Collector {
  readonly streams: Collected[] = [];
  transfer: Transfer | undefined;
  malformed = 0;
  /** Why the last malformed frame was refused. */
  problem: string | undefined;
  private waitingBytes = 0;

  get active(): Collected | undefined {
    return this.streams.find(({ stream }) => stream === this.transfer?.stream);
  }

  add(frame: Uint8Array): void {
    const block = outcomeOf(() => blockOf(frame));
    if (block instanceof DecodeError) return this.refuse(block.message);
    const collected = this.collectedFor(block);
    if (!collected) return this.refuse(`More than ${MOST_STREAMS} streams are mixed here.`);
    collected.received++;
    this.transfer ??= new Transfer(collected.stream);
    const isKept =
      collected === this.active ? this.transfer.add(block) : (this.waitingBytes += frame.length) <= MOST_WAITING_BYTES;
    if (isKept) collected.frames.push(frame);
  }

  /** The stream that is left keeps its frames, so switching back loses nothing. */
  switchTo(index: number): void {
    const { stream, frames } = this.streams[index];
    this.transfer = new Transfer(stream);
    for (const frame of frames) this.transfer.add(blockOf(frame));
  }

  private collectedFor({ stream }: Block): Collected | undefined {
    const isNew = !this.streams.some((known) => sameStream(known.stream, stream));
    if (isNew && this.streams.length < MOST_STREAMS) this.streams.push({ stream, frames: [], received: 0 });
    return this.streams.find((known) => sameStream(known.stream, stream));
  }

  private refuse(problem: string): void {
    this.malformed++;
    this.problem = problem;
  }
}
