import { requireBytes } from '../arguments';
import type { Meta } from '../codecs/structure/qrs/envelope';
import { DecodeError } from '../errors';
import { randomSeed } from './random';
import { Slices } from './slices';
import type { Body, FrameSource, WireId } from './wires/wire';
import { wireById } from './wires/wires';

export interface StreamOptions {
  /** Bytes of data in a frame. Default 1000, or for a UR at most 200. */
  sliceSize?: number;
  /** Qrs: the same seed gives the same frames. Default random. */
  seed?: number;
  /** Qrs: the most slices in one block. By default as many as are useful and fit a QR code. */
  maxDegree?: number;
}

export interface SenderOptions extends StreamOptions {
  /** Default `qrs`. Each wire passes over the options that are marked for the other. */
  wire?: WireId;
  /** Qrs: default true. Empty input, and input that starts like zlib or gzip, is always compressed. */
  compress?: boolean;
  /** Qrs: travels with the bytes. */
  meta?: Meta;
  /** UR: default `bytes`. */
  type?: string;
}

export interface Sender extends FrameSource {
  /** The number of slices: the fewest frames that a receiver can finish with. */
  readonly k: number;
  /** The next frame, as the text that a QR code holds. */
  nextText(): string;
}

export function createSender(bytes: Uint8Array, options: SenderOptions = {}): Sender {
  const { wire, meta, type, compress = true } = options;
  return sendBody(wireById(wire).pack({ bytes: requireBytes(bytes), meta, type }, compress), options);
}

export function sendBody(body: Body, options: StreamOptions): Sender {
  const wire = wireById(body.wire);
  const { sliceSize = wire.sliceSize, seed = randomSeed(), maxDegree } = options;
  for (const [name, value] of Object.entries({ sliceSize, maxDegree: maxDegree ?? 1 })) {
    if (!Number.isInteger(value) || value < 1) throw new DecodeError(`"${name}" must be a whole number above zero`);
  }
  const stream = wire.streamOf(body, sliceSize);
  const source = wire.source(stream, Slices.of(body.bytes, stream.sliceSize), { seed, maxDegree });
  return { ...source, k: stream.k, nextText: () => wire.toText(source.next()) };
}
