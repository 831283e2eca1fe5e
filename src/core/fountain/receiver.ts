import { DecodeError, outcomeOf } from '../errors';
import { fromBody } from './body';
import { Decoder } from './decoder';
import type { Message } from '../codecs/structure/qrs/envelope';
import { type Block, parseFrame, sameStream, type Stream } from '../codecs/structure/qrs/frame';
import { framesIn } from './frame-text';

export interface Progress {
  /** The number of slices, or 0 before the first frame. */
  k: number;
  /** Frames that told something new. The transfer is complete when this reaches `k`. */
  useful: number;
  /** All frames of this stream, repeats included. */
  received: number;
  malformed: number;
  /** Sound frames of other streams. */
  foreign: number;
  /** Why the last malformed frame was refused. */
  problem?: string;
}

export interface Receiver {
  /** Takes a frame, or text that holds frames, and says whether the transfer is complete. Never throws. */
  add(frame: Uint8Array | string): boolean;
  progress(): Progress;
  /** The verified message. Throws if frames are missing or the checksum fails. */
  result(): Message;
}

/** One stream on its way in. */
export class Transfer {
  readonly decoder: Decoder;
  received = 0;
  private outcome: Message | DecodeError | undefined;

  constructor(readonly stream: Stream) {
    this.decoder = new Decoder(stream.k, stream.sliceSize);
  }

  /** Whether the block may have told something new. */
  add({ indices, data }: Block): boolean {
    this.received++;
    return this.decoder.add(indices, data);
  }

  result(): Message {
    const { decoder, stream } = this;
    if (!decoder.isComplete)
      throw new DecodeError(`At least ${stream.k - decoder.rank} more of ${stream.k} frames are needed`);
    this.outcome ??= outcomeOf(() => fromBody(decoder.slices.intoBody(stream.length), stream));
    if (this.outcome instanceof DecodeError) throw this.outcome;
    return this.outcome;
  }
}

/** Follows the stream of the first sound frame. */
export function createReceiver(): Receiver {
  let transfer: Transfer | undefined;
  const refused: Pick<Progress, 'malformed' | 'foreign' | 'problem'> = { malformed: 0, foreign: 0 };

  return {
    add(input) {
      for (const block of blocksOf(input)) {
        if (block instanceof DecodeError)
          Object.assign(refused, { malformed: refused.malformed + 1, problem: block.message });
        else if (sameStream((transfer ??= new Transfer(block.stream)).stream, block.stream)) transfer.add(block);
        else refused.foreign++;
      }
      return transfer?.decoder.isComplete ?? false;
    },
    progress: () => ({
      k: transfer?.stream.k ?? 0,
      useful: transfer?.decoder.rank ?? 0,
      received: transfer?.received ?? 0,
      ...refused,
    }),
    result() {
      if (!transfer) throw new DecodeError('No frame has been received');
      return transfer.result();
    },
  };
}

function blocksOf(input: Uint8Array | string): (Block | DecodeError)[] {
  const frames = typeof input === 'string' ? [...framesIn(input)] : [input];
  if (frames.length === 0) return [new DecodeError('The text holds no frame')];
  return frames.map((frame) => outcomeOf(() => parseFrame(frame)));
}
