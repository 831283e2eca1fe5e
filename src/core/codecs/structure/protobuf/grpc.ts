import { DecodeError } from '../../../errors';
import { hexOf } from '../../../wording';
import { gzip } from '../../compression/deflate';
import type { Budget } from '../../field';
import type { Cursor } from '../cursor';
import { plainTextAt } from '../message/evidence';
import { type MessageField, readBytes, readText } from '../message/item';
import { sizeAt } from '../message/skim';
import { type ReadBody, readMessage } from './reader';
import { fitOf } from './wire';

// gRPC puts a byte of flags and a 32-bit size before each message. gRPC-web ends with a frame of trailers,
// and Connect with one of JSON.

export const FRAME_HEADER = 5;
export const [COMPRESSED, END_OF_STREAM, TRAILERS] = [0x01, 0x02, 0x80];

/** gRPC's own limit is 4 MiB, unless it is raised. */
const LIKELY_FRAME = 2 ** 24;

const STATUSES = [
  'OK',
  'CANCELLED',
  'UNKNOWN',
  'INVALID_ARGUMENT',
  'DEADLINE_EXCEEDED',
  'NOT_FOUND',
  'ALREADY_EXISTS',
  'PERMISSION_DENIED',
  'RESOURCE_EXHAUSTED',
  'FAILED_PRECONDITION',
  'ABORTED',
  'OUT_OF_RANGE',
  'UNIMPLEMENTED',
  'INTERNAL',
  'UNAVAILABLE',
  'DATA_LOSS',
  'UNAUTHENTICATED',
];

const areFlags = (byte: number): boolean => (byte & ~(COMPRESSED | END_OF_STREAM | TRAILERS)) === 0;

/** No bare message starts like this, since its first field would have the number 0. */
export const isFramed = (bytes: Uint8Array): boolean =>
  bytes.length > 0 && areFlags(bytes[0]) && (bytes[0] < TRAILERS || bytes[1] === 0);

const frameSizeAt = (bytes: Uint8Array, at: number): number => sizeAt(bytes, at + 1, 4);

/** For bytes that are framed: whether the first size is believable. */
export function fitsFrames(bytes: Uint8Array): boolean {
  const size = frameSizeAt(bytes, 0);
  if (size > 0 && size < LIKELY_FRAME) return bytes[0] === 0 || FRAME_HEADER + size <= bytes.length;
  return FRAME_HEADER + size === bytes.length || bytes[FRAME_HEADER + size] === TRAILERS;
}

export function readFrames(cursor: Cursor, root: MessageField, readBody: ReadBody = readMessage): void {
  root.kind = 'sequence';
  for (let done = 0; cursor.remaining > 0; done++)
    cursor.field(`frame ${done}`, (frame) => readFrame(cursor, frame, readBody));
}

function readFrame(cursor: Cursor, frame: MessageField, readBody: ReadBody): void {
  const { bytes } = cursor;
  const head = (frame.head = cursor.at);
  const flags = bytes[head];
  if (!areFlags(flags)) cursor.fail('malformed', `Byte ${head} is ${hexOf(flags, 2)}, which starts no gRPC frame`);
  const size = frameSizeAt(bytes, cursor.skip(FRAME_HEADER));
  const end = Math.min(cursor.end, cursor.at + size);
  if (flags & COMPRESSED) {
    readBytes(cursor, frame, size);
    frame.summary = `compressed · ${frame.summary}`;
  } else if (flags !== 0) {
    readText(cursor, frame, size);
    const status = statusOf(frame);
    frame.summary = flags & TRAILERS ? `trailers${status ? ` · status ${status}` : ''}` : 'end of stream';
  } else if (
    fitOf(bytes, cursor.at, end) !== 'likely' &&
    bytes[cursor.at] === 0x7b &&
    plainTextAt(bytes, cursor.at, end)
  ) {
    // The messages of a call can be JSON instead.
    readText(cursor, frame, size);
  } else {
    readBody(cursor, frame, size);
  }
}

/** Only a header of the call names the compression, but gzip is the one that every gRPC library has. */
export function gzippedFrames({ kind, children = [] }: MessageField): MessageField[] {
  return kind === 'sequence' ? children.filter(({ holds }) => holds instanceof Uint8Array && gzip.accepts(holds)) : [];
}

export function inflateFrame({ holds }: MessageField, budget: Budget): Uint8Array {
  const { bytes, cut } = gzip.decompress(holds as Uint8Array, budget.bytes);
  if (cut) throw new DecodeError('The frames inflate to more than Decant can hold').as('limit');
  budget.bytes -= bytes.length;
  return bytes;
}

export function statusOf({ kind, value }: MessageField): string | undefined {
  const code = kind === 'text' ? /^grpc-status: *(\d+)/im.exec(value!)?.[1] : undefined;
  return code && STATUSES.at(Number(code));
}
