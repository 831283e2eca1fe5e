import { deflateSync, gzipSync, Inflate, zlibSync } from 'fflate';
import { join, startsWith, viewOf } from '../../bytes/arrays';
import { adler32, crc32 } from '../../bytes/checksums';
import { DecodeError, messageOf } from '../../errors';
import type { CompressionCodec, Inflated } from '../codec';
import { startsWithBlock } from './deflate-start';
import { damagedBefore, endsEarly, followedBy, wrongChecksum } from './faults';

// fflate verifies no checksum, ignores what follows a stream and sets no bound on its output.
// So it only inflates here, and the gzip and zlib containers are read by this file.

interface Stream extends Inflated {
  /** Where the stream ends in the input. */
  end: number;
}

/** The state that tells where a stream ended, which fflate's API does not. A test pins it. */
interface InflateState {
  s: { f?: number; l?: unknown; p?: number };
  p: Uint8Array;
}

const GREATEST_DEFLATE_RATIO = 1032;

/** Nobody compresses so little, and trying is costly. */
const SHORTEST_GUESSED = 12;

const GZIP_HEADER_SIZE = 10;

const isGzip = (bytes: Uint8Array): boolean => startsWith(bytes, 0x1f, 0x8b);
const isZlib = (bytes: Uint8Array): boolean =>
  bytes.length >= 2 && (bytes[0] & 0x8f) === 8 && ((bytes[0] << 8) | bytes[1]) % 31 === 0;

export const gzip: CompressionCodec = {
  kind: 'compression',
  id: 'gzip',
  label: 'gzip',
  detection: 'magic',
  accepts: isGzip,
  // Its signature alone stands in much source code.
  isLikelyIntended: (bytes) => bytes.length > GZIP_HEADER_SIZE,
  decompress: (input, limit) => whole('gzip', input, readGzip(input, 0, limit)),
  // Without a time stamp, equal input gives equal output.
  compress: (bytes) => gzipSync(bytes, { mtime: 0 }),
};

export const zlib: CompressionCodec = {
  kind: 'compression',
  id: 'zlib',
  label: 'zlib',
  detection: 'magic',
  accepts: isZlib,
  decompress: (input, limit) => whole('zlib', input, readZlib(input, 0, limit)),
  compress: (bytes) => zlibSync(bytes),
};

export const deflate: CompressionCodec = {
  kind: 'compression',
  id: 'deflate',
  label: 'deflate',
  detection: 'trial',
  accepts: (bytes) => bytes.length >= SHORTEST_GUESSED && startsWithBlock(bytes),
  decompress: (input, limit) => whole('deflate', input, readDeflate(input, 0, limit)),
  compress: (bytes) => deflateSync(bytes),
};

function whole(label: string, input: Uint8Array, { bytes, cut, end }: Stream): Inflated {
  if (!cut && end < input.length) throw followedBy(label, input.length - end);
  return { bytes, cut };
}

function readDeflate(input: Uint8Array, start: number, limit: number): Stream {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const inflater = new Inflate((piece) => {
    pieces.push(piece);
    size += piece.length;
  });
  const state = inflater as unknown as InflateState;
  // Small steps, so that a bomb overshoots the limit by at most as much again.
  const step = Math.max(256, Math.min(2 ** 16, Math.floor(limit / GREATEST_DEFLATE_RATIO)));
  for (let at = start; at < input.length;) {
    const chunk = input.subarray(at, at + step);
    at += chunk.length;
    try {
      inflater.push(chunk);
    } catch (error) {
      throw damagedBefore(at, messageOf(error));
    }
    if (size > limit) {
      const last = pieces.pop()!;
      return { bytes: join([...pieces, last.subarray(0, limit - size)]), cut: true, end: at };
    }
    if (state.s.f && !state.s.l)
      return { bytes: join(pieces), cut: false, end: at - state.p.length + (state.s.p ? 1 : 0) };
  }
  throw endsEarly();
}

function readZlib(input: Uint8Array, start: number, limit: number): Stream {
  if (!isZlib(input)) throw new DecodeError('The bytes do not start with a zlib header');
  if (input[1] & 0x20) throw new DecodeError('The zlib stream needs a preset dictionary');
  const stream = readDeflate(input, start + 2, limit);
  if (stream.cut) return stream;
  if (stream.end + 4 > input.length) throw endsEarly();
  if (viewOf(input).getUint32(stream.end) !== adler32(stream.bytes)) throw wrongChecksum('zlib');
  return { ...stream, end: stream.end + 4 };
}

/** A gzip file is one or more members, whose contents are joined (RFC 1952). */
function readGzip(input: Uint8Array, start: number, limit: number): Stream {
  const view = viewOf(input);
  const members: Uint8Array[] = [];
  let end = start;
  do {
    const member = readDeflate(input, skipGzipHeader(input, end), limit);
    members.push(member.bytes);
    if (member.cut) return { ...member, bytes: join(members) };
    end = member.end + 8;
    if (end > input.length) throw endsEarly();
    const isSound =
      view.getUint32(end - 8, true) === crc32(member.bytes) && view.getUint32(end - 4, true) === member.bytes.length;
    if (!isSound) throw wrongChecksum('gzip');
    limit -= member.bytes.length;
  } while (isGzip(input.subarray(end)));
  return { bytes: members.length === 1 ? members[0] : join(members), cut: false, end };
}

function skipGzipHeader(input: Uint8Array, start: number): number {
  if (!startsWith(input.subarray(start), 0x1f, 0x8b, 8))
    throw new DecodeError('The bytes do not start with a gzip header');
  const [HEADER_CRC, EXTRA, NAME, COMMENT] = [2, 4, 8, 16];
  const flags = input[start + 3];
  let at = start + 10;
  if (flags & EXTRA) at += 2 + (input[at] | (input[at + 1] << 8));
  for (const field of [NAME, COMMENT]) if (flags & field) at = input.indexOf(0, at) + 1 || input.length;
  return at + (flags & HEADER_CRC);
}
