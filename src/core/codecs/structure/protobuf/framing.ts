import { concat, viewOf } from '../../../bytes/arrays';
import { writeLeb128 } from '../../../bytes/varints';
import type { Budget } from '../../field';
import { type Cursor, readTree } from '../cursor';
import type { MessageField } from '../message/item';
import { delimitedFit, readDelimited } from './delimited';
import { evidence } from './evidence';
import { FRAME_HEADER, isFramed, readFrames } from './grpc';
import { isKubernetes, readEnvelope } from './kubernetes';
import { type ReadBody, readMessage } from './reader';
import { readRegistered, registryHeaderEnd } from './schema-registry';
import { fitOf, startsWithEarlyField, varintEnd } from './wire';

/** What stands around the messages in some bytes. */
export interface Framing {
  name: string;
  /** @param readBody Without it, the messages are read with no schema. */
  read(cursor: Cursor, root: MessageField, readBody?: ReadBody): void;
  /** What stood before a message in its field, for a message of another size. */
  resized(header: Uint8Array, size: number): Uint8Array;
}

/** Enough to tell which of two readings is the better. */
const COMPARED_FIELDS = 200;

const unchanged = (header: Uint8Array): Uint8Array => header;

export const BARE: Framing = {
  name: 'Protobuf',
  read: (cursor, root, readBody = readMessage) => readBody(cursor, root, cursor.remaining),
  resized: unchanged,
};
const REGISTERED: Framing = { name: 'Protobuf', read: readRegistered, resized: unchanged };
const DELIMITED: Framing = { name: 'Protobuf', read: readDelimited, resized: (_, size) => writeLeb128(BigInt(size)) };
const KUBERNETES: Framing = {
  name: 'Kubernetes protobuf',
  read: readEnvelope,
  resized: (header, size) => concat(header.subarray(0, varintEnd(header, 0, header.length)), writeLeb128(BigInt(size))),
};
const GRPC: Framing = {
  name: 'gRPC',
  read: readFrames,
  resized(header, size) {
    const resized = new Uint8Array(FRAME_HEADER).fill(header[0], 0, 1);
    viewOf(resized).setUint32(1, size);
    return resized;
  },
};

/** The ways in which the bytes could be framed, likeliest first. */
export function framingsOf(bytes: Uint8Array): Framing[] {
  if (isKubernetes(bytes)) return [KUBERNETES];
  if (registryHeaderEnd(bytes) !== undefined) return [REGISTERED];
  const other = isFramed(bytes) ? GRPC : BARE;
  const sizedFit = delimitedFit(bytes);
  return sizedFit === 'none' ? [other] : isDelimited(bytes, sizedFit) ? [DELIMITED, other] : [other, DELIMITED];
}

export function readFramed(framing: Framing, bytes: Uint8Array, budget: Budget, readBody?: ReadBody): MessageField {
  return readTree(framing.name, bytes, budget, (cursor, root) => framing.read(cursor, root, readBody));
}

export const readUntyped = (bytes: Uint8Array, budget: Budget): MessageField =>
  readFramed(framingsOf(bytes)[0], bytes, budget);

/** Most sizes are tags too, so where both readings fit, the one with more evidence is taken. */
function isDelimited(bytes: Uint8Array, sizedFit: 'likely' | 'cut'): boolean {
  const bareFit = fitOf(bytes, 0, bytes.length, COMPARED_FIELDS);
  if (bareFit === 'none') return true;
  const bitsAs = (framing: Framing): number =>
    evidence(readFramed(framing, bytes, { bytes: 0, fields: COMPARED_FIELDS }), bytes);
  const lead = bitsAs(DELIMITED) - bitsAs(BARE);
  // Both may have ample evidence. A size that is met is seldom chance, but one past the end fits anything.
  return lead === 0 ? sizedFit === 'likely' || (bareFit === 'cut' && !startsWithEarlyField(bytes, 0)) : lead > 0;
}
