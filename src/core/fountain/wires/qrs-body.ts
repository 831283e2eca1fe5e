import { crc32 } from '../../bytes/checksums';
import { DecodeError, outcomeOf } from '../../errors';
import { limits, refuseOver } from '../../limits';
import { type Message, seal, unseal } from '../../codecs/structure/qrs/envelope';
import { compress, decompress } from '../../codecs/compression/methods';
import { gzip, zlib } from '../../codecs/compression/deflate';
import type { CompressionCodec } from '../../codecs/codec';
import type { Body, Stream } from './wire';

// Between a message and the body that is sliced: the envelope, then optional zlib. Nothing records either.

/** Those that the original inflates. */
const compressionOf = (bytes: Uint8Array): CompressionCodec | undefined =>
  [gzip, zlib].find((method) => method.accepts(bytes));

function messageBytes({ bytes, meta }: Message): Uint8Array {
  // Content that happens to be an envelope is put in an empty one, or the receiver would open it.
  return meta || unseal(bytes).meta ? seal(bytes, meta ?? {}) : bytes;
}

/** The CRC is that of the message before compression. */
export function toBody(message: Message, wantsCompression: boolean): Body {
  refuseOver(limits.bytes, message.bytes.length, 'The file');
  const plain = messageBytes(message);
  refuseOver(limits.bytes, plain.length, 'The file with its name');
  // There are no slices of nothing, and the original inflates whatever it can, wanted or not.
  const mustCompress = plain.length === 0 || compressionOf(plain) !== undefined;
  return { wire: 'qrs', bytes: wantsCompression || mustCompress ? compress(zlib, plain) : plain, crc: crc32(plain) };
}

export function streamChecksum(crc: number, k: number): number {
  return (crc ^ k) >>> 0;
}

/** Whichever reading of the body, as it is or inflated, the checksum confirms. */
export function fromBody(body: Uint8Array, { k, checksum }: Stream): Message {
  const isConfirmed = (bytes: Uint8Array): boolean => streamChecksum(crc32(bytes), k) === checksum;
  const method = compressionOf(body);
  const inflated = method && outcomeOf(() => decompress(method, body));
  if (inflated instanceof Uint8Array && isConfirmed(inflated)) return unseal(inflated);
  if (isConfirmed(body)) return unseal(body);
  const cause = inflated instanceof DecodeError ? inflated.reason : 'A frame was damaged on the way';
  throw new DecodeError(`The received data fails its checksum. ${cause}`);
}
