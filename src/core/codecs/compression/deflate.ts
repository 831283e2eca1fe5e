import { deflateSync, gzipSync, zlibSync } from 'fflate';
import {
  Z_BUF_ERROR,
  Z_NEED_DICT,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
  ZStream,
} from 'pako';
import { join, startsWith } from '../../bytes/arrays';
import { DecodeError } from '../../errors';
import type { CompressionCodec, Inflated } from '../codec';
import { isAtEnd, startsWithBlock } from './deflate-start';
import { damagedBefore, endsEarly, followedBy, wrongChecksum } from './faults';

// fflate writes. It cannot read here, since it verifies no checksum and does not say where a stream ended.

/** zlib's way to name a container: the bits of the largest window, plus 16 for gzip, or negative for none. */
const WINDOW_BITS = { gzip: 31, zlib: 15, deflate: -15 };
const LARGEST_PIECE = 2 ** 20;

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
  decompress: (input, limit) => inflate('gzip', input, limit),
  // Without a time stamp, equal input gives equal output.
  compress: (bytes) => gzipSync(bytes, { mtime: 0 }),
};

export const zlib: CompressionCodec = {
  kind: 'compression',
  id: 'zlib',
  label: 'zlib',
  detection: 'magic',
  accepts: isZlib,
  decompress: (input, limit) => inflate('zlib', input, limit),
  compress: (bytes) => zlibSync(bytes),
};

export const deflate: CompressionCodec = {
  kind: 'compression',
  id: 'deflate',
  label: 'deflate',
  detection: 'trial',
  accepts: (bytes) => bytes.length >= SHORTEST_GUESSED && startsWithBlock(bytes),
  decompress: (input, limit) => inflate('deflate', input, limit),
  compress: (bytes) => deflateSync(bytes),
};

function inflate(method: keyof typeof WINDOW_BITS, input: Uint8Array, limit: number): Inflated {
  if (method !== 'deflate' && !(method === 'gzip' ? isGzip : isZlib)(input))
    throw new DecodeError(`The bytes do not start with a ${method} header`);
  const stream = Object.assign(new ZStream(), { input, avail_in: input.length });
  zlibInflateInit2(stream, WINDOW_BITS[method]);
  const pieces: Uint8Array[] = [];
  for (let size = 0; ;) {
    // A byte past the limit tells that there is more.
    const output = new Uint8Array(Math.min(LARGEST_PIECE, 256 + 4 * stream.avail_in + size, limit + 1 - size));
    Object.assign(stream, { output, next_out: 0, avail_out: output.length });
    const status = zlibInflate(stream, Z_NO_FLUSH);
    pieces.push(output.subarray(0, stream.next_out));
    size += stream.next_out;
    if (size > limit) return { bytes: join(pieces).subarray(0, limit), cut: true };
    if (status === Z_OK) continue;
    if (status !== Z_STREAM_END) throw faultOf(method, status, stream);
    if (method === 'gzip' ? stream.avail_in === 0 : isAtEnd(input, stream.next_in))
      return { bytes: join(pieces), cut: false };
    // A gzip file is one or more members, whose contents are joined (RFC 1952).
    if (method !== 'gzip' || !isGzip(input.subarray(stream.next_in))) throw followedBy(method, stream.avail_in);
    zlibInflateReset(stream);
  }
}

function faultOf(method: string, status: number, { msg, next_in: offset }: ZStream): DecodeError {
  if (status === Z_BUF_ERROR) return endsEarly();
  if (status === Z_NEED_DICT) return new DecodeError('The zlib stream needs a preset dictionary');
  // zlib has no code of its own for this.
  return /^incorrect (?:data|length) check/.test(msg) ? wrongChecksum(method) : damagedBefore(offset, msg);
}
