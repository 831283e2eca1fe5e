import { join } from '../../bytes/arrays';
import { DecodeError, outcomeOf } from '../../errors';
import { load } from '../../packages/load';
import type { Stream } from '../../packages/brotli';
import type { CompressionCodec, Inflated } from '../codec';
import { damagedBefore, endsEarly, followedBy } from './faults';

const STEP = 2 ** 18;
/** Nobody compresses so little, and trying is costly. */
const SHORTEST_GUESSED = 8;
/** As web servers use. The best quality takes seconds for each megabyte. */
const QUALITY = 5;
/** These first bits ask for a window of up to 1 GiB, which RFC 7932 does not allow. Its own are at most 16 MiB. */
const asksForLargeWindow = (bytes: Uint8Array): boolean => (bytes[0] & 0x7f) === 0x11;

/** RFC 7932. It has neither a magic number nor a checksum. */
export const brotli: CompressionCodec = {
  kind: 'compression',
  id: 'brotli',
  label: 'brotli',
  detection: 'request',
  accepts: (bytes) => bytes.length >= SHORTEST_GUESSED && !asksForLargeWindow(bytes),
  decompress(input, limit) {
    if (asksForLargeWindow(input)) throw damagedBefore(1, 'its window is over 16 MiB');
    // Most tries fail, and a refusal leaves the library fit for the next.
    const outcome = load('brotli').decompressing((stream) => outcomeOf(() => inflate(stream, input, limit)));
    if (outcome instanceof DecodeError) throw outcome;
    return outcome;
  },
  compress: (bytes) => load('brotli').compressing(QUALITY, (stream) => deflate(stream, bytes)),
};

function inflate(stream: Stream, input: Uint8Array, limit: number): Inflated {
  const pieces: Uint8Array[] = [];
  for (let at = 0, size = 0; ;) {
    const chunk = input.subarray(at, at + STEP);
    const step = stream(chunk, Math.min(STEP, 1024 + 4 * input.length + size, limit + 1 - size));
    if (!step) throw damagedBefore(at + chunk.length);
    pieces.push(step.output);
    at += step.used;
    size += step.output.length;
    if (size > limit) return { bytes: join(pieces).subarray(0, limit), cut: true };
    if (step.state === 'done') {
      if (at < input.length) throw followedBy('brotli', input.length - at);
      return { bytes: join(pieces), cut: false };
    }
    // Even when it wants input, it may still hold output that had no room.
    if (step.state === 'hungry' && at === input.length && step.output.length === 0) throw endsEarly();
  }
}

function deflate(stream: Stream, bytes: Uint8Array): Uint8Array {
  const pieces: Uint8Array[] = [];
  for (let at = 0; ;) {
    const isEnding = at === bytes.length;
    const step = stream(isEnding ? undefined : bytes.subarray(at, at + STEP), STEP)!;
    pieces.push(step.output);
    at += step.used;
    if (isEnding && step.state === 'done') return join(pieces);
  }
}
