import { requireBytes } from '../arguments';
import { DecodeError } from '../errors';
import { type Body, streamChecksum, toBody } from './body';
import { indexChooser } from './degrees';
import type { Meta } from '../codecs/structure/qrs/envelope';
import { buildFrame, checkIndices, checkStream, type Stream } from '../codecs/structure/qrs/frame';
import { largestDegree, LARGEST_QR_TEXT } from './qr-plan';
import { randomSeed, seededRandom } from './random';
import { Slices } from './slices';

export const DEFAULT_SLICE_SIZE = 1000;
const ROOM_FOR_A_PREFIX = 64;

export interface StreamOptions {
  /** Bytes of data in a frame. Default 1000. */
  sliceSize?: number;
  /** The same seed gives the same frames. Default random. */
  seed?: number;
  /** The most slices in one block. By default as many as are useful and fit a QR code. */
  maxDegree?: number;
}

export interface SenderOptions extends StreamOptions {
  /** Default true. Empty input, and input that starts like zlib or gzip, is always compressed. */
  compress?: boolean;
  meta?: Meta;
}

export interface Sender {
  /** The number of slices: the fewest frames that a receiver can finish with. */
  readonly k: number;
  /** The next frame of an endless stream. */
  next(): Uint8Array;
  /** The frame that mixes exactly these slices. */
  frameOf(indices: readonly number[]): Uint8Array;
}

export function createSender(bytes: Uint8Array, options: SenderOptions = {}): Sender {
  return sendBody(toBody({ bytes: requireBytes(bytes), meta: options.meta }, options.compress ?? true), options);
}

export function sendBody(body: Body, options: StreamOptions): Sender {
  const { sliceSize = DEFAULT_SLICE_SIZE, seed = randomSeed() } = options;
  for (const [name, value] of Object.entries({ sliceSize, maxDegree: options.maxDegree ?? 1 })) {
    if (!Number.isInteger(value) || value < 1) throw new DecodeError(`"${name}" must be a whole number above zero`);
  }
  const { length } = body.bytes;
  const k = Math.ceil(length / sliceSize);
  const stream: Stream = { k, sliceSize, length, checksum: streamChecksum(body.crc, k) };
  checkStream(stream);

  const slices = Slices.of(body.bytes, sliceSize);
  const chooseIndices = indexChooser(k, options.maxDegree ?? degreeThatFitsQr(sliceSize), seededRandom(seed));
  return {
    k,
    next: () => buildFrame(stream, slices, chooseIndices()),
    frameOf(indices) {
      checkIndices(indices, k);
      return buildFrame(stream, slices, indices);
    },
  };
}

/** Slices too large for any QR code are meant for some other channel. */
function degreeThatFitsQr(sliceSize: number): number {
  const fitting = largestDegree(LARGEST_QR_TEXT - ROOM_FOR_A_PREFIX, sliceSize);
  return fitting >= 1 ? fitting : Infinity;
}
