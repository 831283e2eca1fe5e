import { requireBytes } from '../arguments';
import { DecodeError, outcomeOf } from '../errors';
import { Decoder } from './decoder';
import type { Message } from '../codecs/structure/qrs/envelope';
import { type Block, sameStream, type Stream } from './wires/wire';
import { blockOf, framesIn, wireById } from './wires/wires';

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
  /** Takes a frame of either wire, or text that holds frames, and says whether the transfer is complete. Never throws. */
  add(frame: Uint8Array | ArrayBuffer | string): boolean;
  progress(): Progress;
  /** The verified message. Throws if frames are missing or the checksum fails. */
  result(): Message;
}

/** One stream on its way in. */
export class Transfer {
  readonly decoder: Decoder;
  received = 0;
  private joined: Uint8Array | undefined;
  private outcome: Message | DecodeError | undefined;

  constructor(readonly stream: Stream) {
    this.decoder = new Decoder(stream.k, stream.sliceSize);
  }

  /** Whether the block may have told something new. */
  add({ indices, data }: Block): boolean {
    this.received++;
    return this.decoder.add(indices, data);
  }

  /** The slices put together, not yet verified. */
  body(): Uint8Array {
    const { decoder, stream } = this;
    if (!decoder.isComplete)
      throw new DecodeError(`At least ${stream.k - decoder.rank} more of ${stream.k} frames are needed`);
    return (this.joined ??= decoder.intoBody(stream.length));
  }

  result(): Message {
    const body = this.body();
    this.outcome ??= outcomeOf(() => wireById(this.stream.wire).unpack(body, this.stream));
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

function blocksOf(input: Uint8Array | ArrayBuffer | string): (Block | DecodeError)[] {
  if (typeof input !== 'string') return [outcomeOf(() => blockOf(frameBytes(input)))];
  const frames = framesIn(input);
  if (frames.length === 0) return [new DecodeError('The text holds no frame')];
  return frames.map((frame) => outcomeOf(() => blockOf(frame)));
}

/** `instanceof` would miss a buffer from another realm, such as a frame or a test runner's sandbox. */
function frameBytes(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return input instanceof Uint8Array ? input : requireBytes(input);
  if (Object.prototype.toString.call(input).endsWith('ArrayBuffer]')) return new Uint8Array(input as ArrayBuffer);
  throw new DecodeError('A frame is a Uint8Array, an ArrayBuffer or a string');
}
