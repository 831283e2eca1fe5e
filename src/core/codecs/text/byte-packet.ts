import { sha256 } from '@noble/hashes/sha2.js';
import { concat, equal } from '../../bytes/arrays';
import { fromWholeNumber, toWholeNumber } from '../../bytes/digits/big-radix';
import { DecodeError } from '../../errors';
import { DIGIT_REPAIRS } from './input/repairs';
import { BITCOIN, packetRecognition } from './base58';
import { checksumMismatch, payloadAndChecksum } from './shared/checksummed';
import type { TextCodec } from '../codec';
import { whole } from './shared/options';
import { bitField } from '../field';
import { proof, unproven } from './shared/evidence';

/** Fewer check bytes match by chance in some word of any large file. */
const PROVING_SIZE = 3;

function isProven(packet: Uint8Array): boolean {
  const size = packet[0] >> 5;
  if (size < PROVING_SIZE || size >= packet.length) return false;
  return equal(packet.subarray(-size), sha256(packet.subarray(1, -size)).subarray(0, size));
}

/** Base58 of a header byte (3 bits of checksum size, 5 of flag), the payload, and the start of its SHA-256. */
export const bytePacket: TextCodec<{ checksumSize: number; flag: number }> = {
  kind: 'text',
  id: 'byte-packet',
  label: 'Byte packet',
  options: [
    whole('checksumSize', 'Checksum bytes', 0, 7, 1),
    whole('flag', 'Flag, which the checksum does not cover', 0, 31, 0),
  ],
  repairs: DIGIT_REPAIRS,
  recognition: {
    ...packetRecognition(isProven),
    evidence: (trial) => (trial.options.checksumSize! >= PROVING_SIZE ? proof(trial) : unproven(trial)),
  },
  encode: (bytes, { checksumSize, flag }) =>
    toWholeNumber(concat([(checksumSize << 5) | flag], bytes, sha256(bytes).subarray(0, checksumSize)), BITCOIN),
  decode(text, reader) {
    const packet = fromWholeNumber(text, BITCOIN);
    const checksumSize = packet[0] >> 5;
    const flag = packet[0] & 31;
    if (packet.length < 1 + checksumSize) throw new DecodeError('too short for its header and checksum', 0);
    const bytes = packet.slice(1, packet.length - checksumSize);
    const checksum = packet.subarray(1 + bytes.length);
    if (!equal(checksum, sha256(bytes).subarray(0, checksumSize))) throw checksumMismatch(text);
    if (checksumSize === 0) reader.note('unverified', 'This packet has no checksum.');
    return {
      bytes,
      options: { checksumSize, flag },
      packet: { bytes: packet, payloadStart: 1 },
      fields: [
        bitField('Checksum size', String(checksumSize), { start: 0, length: 3 }),
        bitField('Flag', String(flag), { start: 3, length: 5 }),
        ...payloadAndChecksum(1, bytes, checksum),
      ],
      checkedBits: 8 * checksumSize,
    };
  },
};
