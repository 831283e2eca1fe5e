import { sha1 } from '@noble/hashes/legacy.js';
import { concat, viewOf } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';
import { toHex } from '../../../bytes/digits/hex';
import { formatTime, oneLine } from '../../../wording';
import { byteField } from '../../field';
import type { Field } from '../../model';

// As much of the packets of RFC 9580 as says what an armoured block is, and whose.

interface Packet {
  type: number;
  start: number;
  body: Uint8Array;
}

const [PUBLIC_KEY, SECRET_KEY, SECRET_SUBKEY, USER_ID] = [6, 5, 7, 13];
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
    summary:
      BY_FIRST_PACKET[isPrivate ? SECRET_KEY : type] +
      (owner ? ` for ${oneLine(owner)}` : '') +
      (hasMore ? ', and other keys' : ''),
    fields,
  };
}

/** Cheap. A key that is cut short counts too. */
export function holdsSecretKey(bytes: Uint8Array): boolean {
  const first = bytes[0] >= 0x80 ? typeOf(bytes[0]) : 0;
  const isSecret = (type: number): boolean => type === SECRET_KEY || type === SECRET_SUBKEY;
  if (!isSecret(first) && first !== PUBLIC_KEY) return false;
  if (!startsAsKey(bytes.subarray(1 + lengthAt(bytes, 0).digits))) return false;
  return isSecret(first) || (packetsIn(bytes) ?? []).some(({ type }) => isSecret(type));
}

const [RSA_AND_DSA, CURVES, FIXED_SIZE] = [
  [1, 2, 3, 16, 17],
  [18, 19, 22],
  [25, 26, 27, 28],
];

/** A version, a time, an algorithm, and the start of what that algorithm needs: together they rule out chance. */
function startsAsKey(body: Uint8Array): boolean {
  const [version, algorithm] = [body[0], body[5]];
  if (body.length < 16 || version < 4 || version > 6) return false;
  // Later versions give the size of the public part first.
  if (version > 4 && numberAt(body, 6, 2) !== 0) return false;
  const key = body.subarray(version > 4 ? 10 : 6);
  const bits = numberAt(key, 0, 2);
  if (RSA_AND_DSA.includes(algorithm)) return bits >= 512 && bits <= 16_384 && bits % 64 === 0 && key[2] >= 0x80;
  if (CURVES.includes(algorithm)) return key[0] >= 3 && key[0] <= 10 && (key[1] === 0x2a || key[1] === 0x2b);
  return FIXED_SIZE.includes(algorithm) && version > 4;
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
    const { digits, size } = lengthAt(bytes, at);
    const start = at + 1 + digits;
    at = start + (size ?? Math.max(0, bytes.length - start));
    if (tag < 0x80 || at > bytes.length) return undefined;
    packets.push({ type: typeOf(tag), start, body: bytes.subarray(start, at) });
  }
  return packets.length > 0 ? packets : undefined;
}

/** The bytes that spell a length, and that length, unless it is left open. */
interface Length {
  digits: number;
  size?: number;
}

const isLegacy = (tag: number): boolean => (tag & 0x40) === 0;
const typeOf = (tag: number): number => (isLegacy(tag) ? (tag >> 2) & 0x0f : tag & 0x3f);
const lengthAt = (bytes: Uint8Array, at: number): Length =>
  (isLegacy(bytes[at]) ? legacyLength : modernLength)(bytes, at);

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
