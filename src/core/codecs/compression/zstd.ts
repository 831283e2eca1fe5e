import { copyOf, startsWith, viewOf } from '../../bytes/arrays';
import { DecodeError } from '../../errors';
import { load } from '../../packages/load';
import type { CompressionCodec, Inflated } from '../codec';
import { damagedBefore, endsEarly, followedBy, wrongChecksum } from './faults';

// The library does the work. The frames are walked here first, to learn where they end and how much room they need.

const LARGEST_BLOCK = 2 ** 17;
/** The library keeps the literals of a block behind the place where the block will go. */
const SLACK = 3 * LARGEST_BLOCK;
const DEFAULT_LEVEL = 3;
/** The byte that asks for a window of 1 GiB, which is the most that the library takes in 32 bits. */
const LARGEST_WINDOW = 0xa0;
const [WRONG_CHECKSUM, NEEDS_DICTIONARY, NO_ROOM] = [22, 32, 70];
const [RAW, REPEATED, COMPRESSED] = [0, 1, 2];

const isFrame = (bytes: Uint8Array): boolean => startsWith(bytes, 0x28, 0xb5, 0x2f, 0xfd);
const isSkippable = (bytes: Uint8Array): boolean =>
  bytes[0] >> 4 === 5 && startsWith(bytes.subarray(1), 0x2a, 0x4d, 0x18);
const isZstd = (bytes: Uint8Array): boolean => isFrame(bytes) || isSkippable(bytes);

/** RFC 8878. */
export const zstd: CompressionCodec = {
  kind: 'compression',
  id: 'zstd',
  label: 'zstd',
  detection: 'magic',
  accepts: isZstd,
  isLikelyIntended: isFrame,
  decompress(input, limit) {
    if (!isZstd(input)) throw new DecodeError('The bytes do not start with a zstd header');
    const { end, most, largeWindows } = measureFrames(input);
    const inflated = inflate(withSmallerWindows(input.subarray(0, end), largeWindows), most, limit);
    if (!inflated.cut && end < input.length) throw followedBy('zstd', input.length - end);
    return inflated;
  },
  compress: (bytes) => load('zstd').compress(bytes, DEFAULT_LEVEL),
};

/** The output serves as the window and is far smaller, so a frame loses nothing by asking for less. */
function withSmallerWindows(frames: Uint8Array, places: readonly number[]): Uint8Array {
  const changed = places.length > 0 ? copyOf(frames) : frames;
  for (const at of places) changed[at] = LARGEST_WINDOW;
  return changed;
}

function inflate(frames: Uint8Array, most: number, limit: number): Inflated {
  const { output, error } = load('zstd').decompress(frames, Math.min(most, limit) + SLACK, limit + 1);
  // Where the room ran out, each block that starts within the limit is already whole.
  if (error === undefined || (error === NO_ROOM && most > limit))
    return { bytes: output.subarray(0, limit), cut: output.length > limit };
  if (error === WRONG_CHECKSUM) throw wrongChecksum('zstd');
  if (error === NEEDS_DICTIONARY) throw new DecodeError('The zstd stream needs a dictionary');
  throw damagedBefore(frames.length);
}

/** Where the frames end, the most that they can inflate to, and where they ask for too large a window. */
function measureFrames(input: Uint8Array): { end: number; most: number; largeWindows: number[] } {
  const largeWindows: number[] = [];
  let end = 0;
  let most = 0;
  const skip = (size: number): number => {
    if (end + size > input.length) throw endsEarly();
    return (end += size) - size;
  };
  while (isZstd(input.subarray(end, end + 4))) {
    if (input[skip(4)] >> 4 === 5) {
      skip(viewOf(input).getUint32(skip(4), true));
      continue;
    }
    const flags = input[skip(1)];
    const isSingleSegment = (flags & 0x20) !== 0;
    const [dictionaryId, contentSize] = [[0, 1, 2, 4][flags & 3], [Number(isSingleSegment), 2, 4, 8][flags >> 6]];
    if (!isSingleSegment && input[skip(1)] > LARGEST_WINDOW) largeWindows.push(end - 1);
    skip(dictionaryId + contentSize);
    for (let isLast = false; !isLast;) {
      const at = skip(3);
      const header = input[at] | (input[at + 1] << 8) | (input[at + 2] << 16);
      const [type, size] = [(header >> 1) & 3, header >> 3];
      if (![RAW, REPEATED, COMPRESSED].includes(type) || size > LARGEST_BLOCK)
        throw damagedBefore(end, 'invalid block');
      skip(type === REPEATED ? 1 : size);
      most += type === COMPRESSED ? LARGEST_BLOCK : size;
      isLast = (header & 1) === 1;
    }
    if (flags & 4) skip(4);
  }
  return { end, most, largeWindows };
}
