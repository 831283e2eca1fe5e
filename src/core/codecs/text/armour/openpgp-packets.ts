import { sha1 } from '@noble/hashes/legacy.js';
import { concat, viewOf } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';
import { toHex } from '../../../bytes/digits/hex';
import { formatTime, oneLine } from '../../../wording';
import { byteField, type Field } from '../../field';

// As much of the packets of RFC 9580 as says what an armoured block is, and whose.

interface Packet {
  type: number;
  start: number;
  body: Uint8Array;
}

const [PUBLIC_KEY, SECRET_KEY, USER_ID] = [6, 5, 13];
const BY_FIRST_PACKET: Readonly<Record<number, string>> = {
  1: 'OpenPGP message · encrypted for a public key',
  2: 'OpenPGP signature · not verified',
  3: 'OpenPGP message · encrypted with a password',
  4: 'OpenPGP signed message · not verified',
  [SECRET_KEY]: 'OpenPGP private key',
  [PUBLIC_KEY]: 'OpenPGP public key',
  8: 'OpenPGP message · compressed',
  11: 'OpenPGP message · not encrypted',
};
const MOST_PACKETS = 200;

export function describePackets(bytes: Uint8Array, isPrivate: boolean): { summary?: string; fields: Field[] } {
  const packets = packetsIn(bytes);
  const type = packets?.[0].type ?? 0;
  if (!packets || (type !== PUBLIC_KEY && type !== SECRET_KEY)) {
    return { summary: isPrivate ? BY_FIRST_PACKET[SECRET_KEY] : BY_FIRST_PACKET[type], fields: [] };
  }
  const fields = packets.flatMap(fieldsOf);
  const owner = fields.find(({ name }) => name === 'User ID')?.value;
  const hasMore = packets.filter((packet) => packet.type === type).length > 1;
  return {
    summary: BY_FIRST_PACKET[type] + (owner ? ` for ${oneLine(owner)}` : '') + (hasMore ? ', and other keys' : ''),
    fields,
  };
}

function fieldsOf({ type, start, body }: Packet): Field[] {
  const name = type === USER_ID ? textOrNothing(body) : undefined;
  if (name !== undefined) return [byteField('User ID', name, start, body.length)];
  if ((type !== PUBLIC_KEY && type !== SECRET_KEY) || body.length < 6) return [];
  const created = byteField('Created', formatTime(1000 * viewOf(body).getUint32(1))!, start + 1, 4);
  if (type === SECRET_KEY || body[0] !== 4) return [created];
  const digest = sha1(concat([0x99, body.length >> 8, body.length & 0xff], body));
  return [byteField('Fingerprint', toHex(digest).toUpperCase(), start, body.length), created];
}

/** The first packets, or nothing if the bytes are not made of any. One that comes in parts ends the list. */
function packetsIn(bytes: Uint8Array): Packet[] | undefined {
  const packets: Packet[] = [];
  for (let at = 0; at < bytes.length && packets.length < MOST_PACKETS;) {
    const tag = bytes[at];
    const isLegacy = (tag & 0x40) === 0;
    const { digits, size } = isLegacy ? legacyLength(bytes, at) : modernLength(bytes, at);
    const start = at + 1 + digits;
    at = start + (size ?? Math.max(0, bytes.length - start));
    if (tag < 0x80 || at > bytes.length) return undefined;
    packets.push({ type: isLegacy ? (tag >> 2) & 0x0f : tag & 0x3f, start, body: bytes.subarray(start, at) });
  }
  return packets.length > 0 ? packets : undefined;
}

/** The bytes that spell a length, and that length, unless it is left open. */
interface Length {
  digits: number;
  size?: number;
}

const numberAt = (bytes: Uint8Array, at: number, digits: number): number =>
  bytes.subarray(at, at + digits).reduce((value, byte) => 256 * value + byte, 0);

function legacyLength(bytes: Uint8Array, at: number): Length {
  const digits = [1, 2, 4, 0][bytes[at] & 3];
  return { digits, size: digits > 0 ? numberAt(bytes, at + 1, digits) : undefined };
}

function modernLength(bytes: Uint8Array, at: number): Length {
  const first = numberAt(bytes, at + 1, 1);
  if (first < 192) return { digits: 1, size: first };
  if (first < 224) return { digits: 2, size: numberAt(bytes, at + 1, 2) - (192 << 8) + 192 };
  return first === 255 ? { digits: 5, size: numberAt(bytes, at + 2, 4) } : { digits: 1 };
}
