import { concat, join, spells, viewOf } from '../../../bytes/arrays';
import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { bytesToInteger, integerToBytes } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import * as keys from '../../credential';
import { type Credential, credentialOf, fromMember, type Key } from '../../credential';
import { positive } from '../asn1/elements';

// Keys out of OpenSSH's forms, and into them: RFC 4253, RFC 5656, RFC 8709 and OpenSSH's PROTOCOL.key.

export const PRIVATE_MAGIC = 'openssh-key-v1\0';
const CERTIFIED = /-cert-v01@openssh\.com$/;
const CHECK_NUMBERS_SIZE = 8;
const BLOCK_SIZE = 8;

/** Each call gives the next string. */
function stringsFrom(bytes: Uint8Array, at = 0): () => Uint8Array {
  return () => {
    const end = at + 4 <= bytes.length ? at + 4 + viewOf(bytes).getUint32(at) : Infinity;
    if (end > bytes.length) throw new DecodeError('The key is damaged or cut short');
    return bytes.subarray(at + 4, (at = end));
  };
}

const textOf = (bytes: Uint8Array): string => bytesToText(bytes, 'latin1');

export function sshKeysIn(bytes: Uint8Array): Credential[] {
  if (spells(bytes, PRIVATE_MAGIC)) return [credentialOf('private key', () => fromPrivateFile(bytes))];
  return bytes[0] === 0 ? [credentialOf('public key', () => readKey(stringsFrom(bytes), false))] : [];
}

function fromPrivateFile(bytes: Uint8Array): Key {
  const next = stringsFrom(bytes, PRIVATE_MAGIC.length);
  if (textOf(next()) !== 'none') throw new DecodeError(keys.ENCRYPTED);
  // With no cipher, the name of the derivation and its options are fixed. The count of keys follows them.
  const afterCount = PRIVATE_MAGIC.length + strings('none', 'none', '').length + 4;
  const parts = stringsFrom(bytes, afterCount);
  parts();
  return readKey(stringsFrom(parts(), CHECK_NUMBERS_SIZE), true);
}

function readKey(next: () => Uint8Array, isPrivate: boolean): Key {
  const name = textOf(next());
  // A certificate has a nonce before its key.
  if (CERTIFIED.test(name)) next();
  const type = name.replace(CERTIFIED, '');
  if (type === 'ssh-rsa') return isPrivate ? readPrivateRsa(next) : keys.rsaKey([next(), next()].reverse());
  if (type.startsWith('ecdsa-sha2-')) {
    const [crv, point] = [textOf(next()).replace('nistp', 'P-'), next()];
    return isPrivate ? keys.ecPrivateKey(crv, next()) : keys.ecPublicKey(crv, point);
  }
  const [crv, point] = [type.replace(/^ssh-ed/, 'Ed'), next()];
  // The private string is the seed, and then the public key once more.
  return isPrivate ? keys.octetPrivateKey(crv, next().subarray(0, point.length)) : keys.octetPublicKey(crv, point);
}

function readPrivateRsa(next: () => Uint8Array): Key {
  const [n, e, d, qi, p, q] = Array.from({ length: 6 }, next);
  const exponentFor = (prime: Uint8Array): Uint8Array => {
    const order = bytesToInteger(prime) - 1n;
    if (order < 1n) throw new DecodeError('The key is damaged');
    return integerToBytes(bytesToInteger(d) % order, prime.length);
  };
  return keys.rsaKey([n, e, d, p, q, exponentFor(p), exponentFor(q), qi]);
}

function strings(...parts: (string | Uint8Array)[]): Uint8Array {
  const all = parts.map((part) => (typeof part === 'string' ? textToBytes(part) : part));
  return join(all.flatMap((bytes) => [integerToBytes(BigInt(bytes.length), 4), bytes]));
}

const numbersOf = (...members: (string | undefined)[]): Uint8Array[] => members.map(fromMember).map(positive);

export function sshTypeOf({ kty, crv = '' }: Key): string {
  if (kty === 'RSA') return 'ssh-rsa';
  if (crv === 'Ed25519') return 'ssh-ed25519';
  if (crv.startsWith('P-')) return `ecdsa-sha2-nistp${crv.slice(2)}`;
  throw new DecodeError(`OpenSSH has no keys of the kind ${crv}`);
}

export function toSshPublic(key: Key): Uint8Array {
  const type = sshTypeOf(key);
  if (key.kty === 'RSA') return strings(type, ...numbersOf(key.e, key.n));
  return key.kty === 'EC' ? strings(type, type.slice(-8), keys.pointOf(key)) : strings(type, fromMember(key.x));
}

export function toSshPrivate(key: Key): Uint8Array {
  const { kty, n, e, d, qi, p, q, x } = key;
  const secret = (): Uint8Array => (kty === 'EC' ? positive(fromMember(d)) : concat(fromMember(d), fromMember(x)));
  const numbers =
    kty === 'RSA' ? strings('ssh-rsa', ...numbersOf(n, e, d, qi, p, q)) : concat(toSshPublic(key), strings(secret()));
  // The two check numbers only tell a wrong password, and there is none. The comment is empty.
  const part = concat(new Uint8Array(CHECK_NUMBERS_SIZE), numbers, strings(''));
  const padding = Array.from({ length: -part.length & (BLOCK_SIZE - 1) }, (_, i) => i + 1);
  return concat(
    textToBytes(PRIVATE_MAGIC),
    strings('none', 'none', ''),
    [0, 0, 0, 1],
    strings(toSshPublic(key), concat(part, padding)),
  );
}
