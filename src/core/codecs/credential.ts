import { concat } from '../bytes/arrays';
import { fromBase64Digits, toBase64Digits } from '../bytes/digits/base64';
import { DecodeError, refusalOr } from '../errors';
import { load } from '../packages/load';

// Keys and certificates as things to compute with, whatever form they came in. Codecs give them; none is ever shown.

/** The members of a JSON Web Key (RFC 7518), in which numbers are Base64url. Every other form is turned into this. */
export type Key = Readonly<Partial<Record<KeyMember, string>> & { kty: string }>;
type KeyMember = 'crv' | 'n' | 'e' | 'x' | 'y' | 'kid' | 'alg' | 'use' | 'x5t' | (typeof PRIVATE_MEMBERS)[number];

export interface Credential {
  kind: 'certificate' | 'public key' | 'private key' | 'shared secret';
  key?: Key;
  /** Why it has no `key`, as a sentence without its full stop. */
  obstacle?: string;
  /** The public key as a SubjectPublicKeyInfo, if it came as one. That serves for any algorithm. */
  keyInfo?: Uint8Array;
  certificate?: Signed;
  /** It is one of a set, whose order means nothing. */
  isInSet?: boolean;
}

/** What it takes to tell whether one certificate has signed another. */
export interface Signed {
  der: Uint8Array;
  isAuthority: boolean;
  isSelfIssued: boolean;
  body: Uint8Array;
  /** Missing for an algorithm that cannot be checked. */
  scheme?: Scheme;
  signature: Uint8Array;
}

export interface Scheme {
  name: 'HMAC' | 'RSASSA-PKCS1-v1_5' | 'RSA-PSS' | 'ECDSA' | 'EdDSA';
  hash?: string;
  saltLength?: number;
}

export const PRIVATE_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'k'] as const;

export const WEIERSTRASS_CURVES = {
  'P-256': { size: 32, oid: '1.2.840.10045.3.1.7', id: 'p256' },
  'P-384': { size: 48, oid: '1.3.132.0.34', id: 'p384' },
  'P-521': { size: 66, oid: '1.3.132.0.35', id: 'p521' },
  secp256k1: { size: 32, oid: '1.3.132.0.10', id: 'secp256k1' },
} as const;
/** Those whose keys are plain strings of bytes (RFC 8037). */
export const OCTET_CURVES = {
  Ed25519: { size: 32, oid: '1.3.101.112', id: 'ed25519' },
  Ed448: { size: 57, oid: '1.3.101.113', id: 'ed448' },
  X25519: { size: 32, oid: '1.3.101.110', id: 'x25519' },
  X448: { size: 56, oid: '1.3.101.111', id: 'x448' },
} as const;

export const toMember = (bytes: Uint8Array): string => toBase64Digits(bytes, true);

export function fromMember(digits: string | undefined): Uint8Array {
  if (digits === undefined) throw new DecodeError('The key lacks one of its numbers');
  return fromBase64Digits(digits.replace(/=+$/, ''));
}

export function curveOf<Curves extends object>(curves: Curves, name = 'unnamed'): Curves[keyof Curves] {
  if (Object.hasOwn(curves, name)) return curves[name as keyof Curves];
  if (name === 'unnamed') throw new DecodeError('The key does not name its curve');
  throw new DecodeError(`Decant cannot compute with a key of the kind ${name.slice(0, 40)}`);
}

export function withoutZeros(number: Uint8Array): Uint8Array {
  const first = number.findIndex((byte) => byte !== 0);
  return number.subarray(first < 0 ? number.length : first);
}

export function toSize(number: Uint8Array, size: number): Uint8Array {
  const digits = withoutZeros(number);
  if (digits.length > size) throw new DecodeError('A number is too large for its curve');
  return concat(new Uint8Array(size - digits.length), digits);
}

/** @param numbers In the order of PKCS #1: n and e, and for a private key d, p, q, dp, dq and qi. */
export function rsaKey(numbers: readonly Uint8Array[]): Key {
  const names = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'];
  return { kty: 'RSA', ...Object.fromEntries(numbers.map((number, i) => [names[i], toMember(withoutZeros(number))])) };
}

/** @param point As SEC 1 spells it, compressed or not. */
export function ecPublicKey(crv: string, point: Uint8Array): Key {
  const { size, id } = curveOf(WEIERSTRASS_CURVES, crv);
  const isWhole = point[0] === 4 && point.length === 1 + 2 * size;
  const whole = isWhole ? point : onCurve(() => load('curves')[id].Point.fromBytes(point).toBytes(false));
  return { kty: 'EC', crv, x: toMember(whole.subarray(1, 1 + size)), y: toMember(whole.subarray(1 + size)) };
}

/** Its public part is worked out, since one that a file stores beside it may be another's. */
export function ecPrivateKey(crv: string, number: Uint8Array): Key {
  const { size, id } = curveOf(WEIERSTRASS_CURVES, crv);
  const d = toSize(number, size);
  const point = onCurve(() => load('curves')[id].getPublicKey(d, false));
  return { ...ecPublicKey(crv, point), d: toMember(d) };
}

export function octetPublicKey(crv: string, x: Uint8Array): Key {
  if (x.length !== curveOf(OCTET_CURVES, crv).size) throw new DecodeError(`The key has the wrong size for ${crv}`);
  return { kty: 'OKP', crv, x: toMember(x) };
}

export function octetPrivateKey(crv: string, seed: Uint8Array): Key {
  const { id } = curveOf(OCTET_CURVES, crv);
  const x = onCurve(() => load('curves')[id].getPublicKey(seed));
  return { ...octetPublicKey(crv, x), d: toMember(seed) };
}

export const pointOf = ({ x, y }: Key): Uint8Array => concat([4], fromMember(x), fromMember(y));

export function publicPartOf(key: Key): Key {
  const isPublic = ([name]: [string, string]): boolean => !(PRIVATE_MEMBERS as readonly string[]).includes(name);
  return Object.fromEntries(Object.entries(key).filter(isPublic)) as Key;
}

/** The same for two keys exactly if they are one key, or its two halves. */
export const identityOf = ({ kty, crv, n, e, x, y, k }: Key): string => [kty, crv, n, e, x, y, k].join();

/** "RSA, 2048 bits" */
export function describeKey({ kty, crv, n }: Key): string {
  if (n === undefined) return crv ?? kty;
  const modulus = fromMember(n);
  return `RSA, ${8 * modulus.length - Math.clz32(modulus[0]) + 24} bits`;
}

export const ENCRYPTED = 'The key is encrypted, and Decant decrypts nothing. Take its password off first';

/** A key that cannot be read is still a key, and says why. */
export function credentialOf(kind: Credential['kind'], read: () => Key): Credential {
  const key = refusalOr(read);
  return key instanceof DecodeError ? { kind, obstacle: key.reason } : { kind, key };
}

function onCurve<T>(compute: () => T): T {
  try {
    return compute();
  } catch {
    // The package has no error of its own for that.
    throw new DecodeError('The key does not lie on its curve');
  }
}
