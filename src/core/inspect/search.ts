import { BitStream } from '../bytes/bit-stream';
import { textToBytes } from '../bytes/charsets';
import type { BitRange } from '../codecs/model';
import { hex } from '../codecs/text/hex/hex';
import { read } from '../codecs/text/shared/read-write';
import { DecodeError } from '../errors';
import { nameCharacter } from '../wording';

export interface Query {
  kind: 'hex' | 'text' | 'bits';
  text: string;
}

/** In bits. */
/** The pattern as it lies when it starts `shift` bits into a byte. */
interface Placement {
  shift: number;
  bytes: Uint8Array;
  mask: Uint8Array;
}

/** The time of a search grows with it. */
const LONGEST_PATTERN = 4096;

/** The first match that starts at bit `from` or later, going round to the start if there is none. */
export function find(bytes: Uint8Array, query: Query, from: number): BitRange | undefined {
  if (query.text.length > LONGEST_PATTERN) throw new DecodeError(`A pattern has at most ${LONGEST_PATTERN} characters`);
  const { length, placements } = query.kind === 'bits' ? bitPattern(query.text) : bytePattern(query);
  if (length === 0) return undefined;
  for (const first of new Set([from, 0])) {
    let start = Infinity;
    for (const placement of placements) start = Math.min(start, firstMatch(bytes, placement, first, start));
    if (start < Infinity) return { start, length };
  }
  return undefined;
}

function bytePattern({ kind, text }: Query): { length: number; placements: Placement[] } {
  const bytes = kind === 'hex' ? read(hex, text).bytes : textToBytes(text);
  return { length: 8 * bytes.length, placements: [{ shift: 0, bytes, mask: bytes.map(() => 0xff) }] };
}

function bitPattern(text: string): { length: number; placements: Placement[] } {
  const foreign = text.search(/[^01\s_]/);
  if (foreign >= 0) throw new DecodeError(`Not bits: ${nameCharacter(text, foreign)}`, foreign, text);
  const bits = text.replace(/[\s_]/g, '');
  const place = (digits: string, shift: number): Uint8Array =>
    new BitStream().write(BigInt(`0b0${digits}`), Math.max(1, shift + digits.length)).flush();
  const placements = Array.from({ length: 8 }, (_, shift) => ({
    shift,
    bytes: place(bits, shift),
    mask: place('1'.repeat(bits.length), shift),
  }));
  return { length: bits.length, placements };
}

function firstMatch(data: Uint8Array, { shift, bytes, mask }: Placement, from: number, before: number): number {
  const last = Math.min(data.length - bytes.length, Math.floor(before / 8));
  const end = bytes.length - 1;
  for (let at = Math.max(0, Math.ceil((from - shift) / 8)); at <= last; at++) {
    // Testing the far end first gets past long runs of one byte quickly.
    if ((data[at + end] & mask[end]) !== bytes[end]) continue;
    let i = 0;
    while (i < end && (data[at + i] & mask[i]) === bytes[i]) i++;
    if (i === end) return 8 * at + shift;
  }
  return Infinity;
}
