import { md5, sha1 } from '@noble/hashes/legacy.js';
import { sha256, sha512 } from '@noble/hashes/sha2.js';
import { DecodeError } from '../errors';
import { read } from '../codecs/text/shared/read-write';
import { hex } from '../codecs/text/hex/hex';
import { limits, refuseOver } from '../limits';
import { count, oneLine } from '../wording';
import { concat, copyOf } from '../bytes/arrays';
import { textToBytes } from '../bytes/charsets';
import { crc32 } from '../bytes/checksums';
import { integerToBytes, parseInteger } from '../bytes/integers';
import { readLeb128, readVarint, type Varint, writeLeb128, writeVarint } from '../bytes/varints';
import { compressionById, compressions } from '../codecs/registry';
import { compress, decompress } from '../codecs/compression/methods';

export interface Operation {
  label: string;
  /** Its one argument: a choice, or text for which `hint` is the placeholder. */
  argument?: { choices: readonly string[] } | { hint: string };
  /** It changes bytes where they are, so with a selection it works on that alone. */
  isLocal?: boolean;
  apply: (bytes: Uint8Array, argument: string) => Uint8Array;
}

const BYTES = { hint: 'hex, or "text" in quotes' };

const HASHES: Readonly<Record<string, (bytes: Uint8Array) => Uint8Array>> = {
  'SHA-256': sha256,
  'SHA-512': sha512,
  'SHA-1': sha1,
  MD5: md5,
  'CRC-32': (bytes) => integerToBytes(BigInt(crc32(bytes)), 4),
};

const VARINTS: Readonly<Record<string, { read(bytes: Uint8Array): Varint; write(value: bigint): Uint8Array }>> = {
  'big-endian': { read: (bytes) => readVarint(bytes, 'be'), write: (value) => writeVarint(value, 'be') },
  CompactSize: { read: (bytes) => readVarint(bytes, 'le'), write: (value) => writeVarint(value, 'le') },
  LEB128: { read: readLeb128, write: writeLeb128 },
};

export const OPERATIONS = {
  slice: { label: 'Slice', argument: { hint: 'start:end' }, apply: slice },
  reverse: { label: 'Reverse', isLocal: true, apply: (bytes) => copyOf(bytes).reverse() },
  swap: {
    label: 'Swap byte order',
    argument: { choices: ['2 bytes', '4 bytes', '8 bytes'] },
    isLocal: true,
    apply: swap,
  },
  xor: { label: 'XOR with a key', argument: BYTES, isLocal: true, apply: (bytes, key) => xor(bytes, parseBytes(key)) },
  append: { label: 'Append', argument: BYTES, apply: (bytes, more) => concat(bytes, parseBytes(more)) },
  prepend: { label: 'Prepend', argument: BYTES, apply: (bytes, more) => concat(parseBytes(more), bytes) },
  padEnd: {
    label: 'Pad the end',
    argument: { hint: 'size in bytes' },
    apply: (bytes, size) => concat(bytes, zeros(bytes, size)),
  },
  padStart: {
    label: 'Pad the start',
    argument: { hint: 'size in bytes' },
    apply: (bytes, size) => concat(zeros(bytes, size), bytes),
  },
  addSize: {
    label: 'Add a size prefix',
    argument: { choices: Object.keys(VARINTS) },
    apply: (bytes, kind) => concat(VARINTS[kind].write(BigInt(bytes.length)), bytes),
  },
  stripSize: { label: 'Strip a size prefix', argument: { choices: Object.keys(VARINTS) }, apply: stripSize },
  compress: {
    label: 'Compress',
    argument: { choices: compressions().map(({ id }) => id) },
    apply: (bytes, method) => compress(compressionById(method), bytes),
  },
  decompress: {
    label: 'Decompress',
    argument: { choices: compressions().map(({ id }) => id) },
    apply: (bytes, method) => decompress(compressionById(method), bytes),
  },
  hash: { label: 'Hash', argument: { choices: Object.keys(HASHES) }, apply: (bytes, name) => HASHES[name](bytes) },
} as const satisfies Record<string, Operation>;

export type OperationId = keyof typeof OPERATIONS;

/** An operation as the page lists it. The page asks for these, so that it need not load any codec. */
export type OperationInfo = Omit<Operation, 'apply'> & { id: OperationId };

export function listOperations(): OperationInfo[] {
  return Object.entries<Operation>(OPERATIONS).map(([id, { apply, ...info }]) => ({ ...info, id: id as OperationId }));
}

/** The key repeats to the length of the bytes. */
export function xor(bytes: Uint8Array, key: Uint8Array): Uint8Array {
  return copyOf(bytes).map((byte, i) => byte ^ key[i % key.length]);
}

function parseBytes(text: string): Uint8Array {
  const quoted = /^"([^]*)"$/.exec(text.trim());
  const bytes = quoted ? textToBytes(quoted[1]) : read(hex, text).bytes;
  if (bytes.length === 0) throw new DecodeError(`Give some bytes: ${BYTES.hint}`);
  return bytes;
}

function parseOffset(text: string): number {
  const value = parseInteger(text);
  if (value === undefined) throw new DecodeError(`"${oneLine(text, 30)}" is not a whole number`);
  return Number(value);
}

/** As in Python: either end may be left out, and a negative one counts from the end. */
function slice(bytes: Uint8Array, range: string): Uint8Array {
  const ends = range.split(':');
  if (ends.length !== 2) throw new DecodeError('Select some bytes, or give a range such as 4:20 or :-2');
  const [start, end] = ends.map((text) => (text.trim() === '' ? undefined : parseOffset(text)));
  return copyOf(bytes.subarray(start, end));
}

function swap(bytes: Uint8Array, group: string): Uint8Array {
  const size = parseInt(group, 10);
  if (bytes.length % size) throw new DecodeError(`${count(bytes.length, 'byte')} make no whole groups of ${size}`);
  return copyOf(bytes).map((_, i) => bytes[i ^ (size - 1)]);
}

function zeros(bytes: Uint8Array, sizeText: string): Uint8Array {
  const size = parseOffset(sizeText);
  refuseOver(limits.bytes, size, 'The padded value');
  if (size < bytes.length) throw new DecodeError(`The value is already ${count(bytes.length, 'byte')}`);
  return new Uint8Array(size - bytes.length);
}

function stripSize(bytes: Uint8Array, kind: string): Uint8Array {
  const { value, size } = VARINTS[kind].read(bytes);
  const rest = bytes.length - size;
  if (value !== BigInt(rest)) throw new DecodeError(`The prefix says ${value} bytes, and ${rest} follow it`);
  return copyOf(bytes.subarray(size));
}
