import { deflateSync, gzipSync, Inflate, zlibSync } from 'fflate';
import { join, startsWith, viewOf } from './bytes/arrays';
import { adler32, crc32 } from './bytes/checksums';
import { DecodeError, messageOf } from './errors';
import { limits } from './limits';
import { count, formatSize } from './wording';

// fflate verifies no checksum, ignores what follows a stream and sets no bound on its output.
// So it only inflates here, and the gzip and zlib containers are read by this file.

export const COMPRESSIONS = ['gzip', 'zlib', 'deflate'] as const;
export type Compression = (typeof COMPRESSIONS)[number];

export interface Inflated {
  bytes: Uint8Array;
  /** The output passed the limit and was cut there, so its checksum is unverified. */
  cut: boolean;
}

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

export function compress(method: Compression, bytes: Uint8Array): Uint8Array {
  // Without a time stamp, equal input gives equal output.
  if (method === 'gzip') return gzipSync(bytes, { mtime: 0 });
  return method === 'zlib' ? zlibSync(bytes) : deflateSync(bytes);
}

export function decompress(method: Compression, bytes: Uint8Array): Uint8Array {
  const inflated = decompressUpTo(method, bytes, limits.bytes);
  if (inflated.cut) throw new DecodeError(`The data inflates to over the limit of ${formatSize(limits.bytes)}`);
  return inflated.bytes;
}

export function decompressUpTo(method: Compression, input: Uint8Array, limit: number): Inflated {
  const stream = { gzip: readGzip, zlib: readZlib, deflate: readDeflate }[method](input, 0, limit);
  if (!stream.cut && stream.end < input.length) {
    throw new DecodeError(`The ${method} stream is followed by ${count(input.length - stream.end, 'more byte')}`);
  }
  return stream;
}

/** Raw deflate has no header to know it by. */
export function compressionOf(bytes: Uint8Array): Compression | undefined {
  if (startsWith(bytes, 0x1f, 0x8b)) return 'gzip';
  const isZlib = bytes.length >= 2 && (bytes[0] & 0x8f) === 8 && viewOf(bytes).getUint16(0) % 31 === 0;
  return isZlib ? 'zlib' : undefined;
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
      throw new DecodeError(`The compressed data is damaged before byte ${at}: ${messageOf(error)}`);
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
  if (compressionOf(input) !== 'zlib') throw new DecodeError('The bytes do not start with a zlib header');
  if (input[1] & 0x20) throw new DecodeError('The zlib stream needs a preset dictionary');
  const stream = readDeflate(input, start + 2, limit);
  if (stream.cut) return stream;
  if (stream.end + 4 > input.length) throw endsEarly();
  if (viewOf(input).getUint32(stream.end) !== adler32(stream.bytes)) throw damaged('zlib');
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
    if (!isSound) throw damaged('gzip');
    limit -= member.bytes.length;
  } while (compressionOf(input.subarray(end)) === 'gzip');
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

const endsEarly = (): DecodeError => new DecodeError('The compressed data ends early');
const damaged = (method: Compression): DecodeError => new DecodeError(`The ${method} checksum does not match`);
