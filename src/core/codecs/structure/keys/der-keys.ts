import { DecodeError } from '../../../errors';
import * as keys from '../../credential';
import { type Credential, credentialOf, curveOf, fromMember, type Key } from '../../credential';
import { type Element, element, elementsIn, integerElement, membersIn, oidElement, oidIn } from '../asn1/elements';
import { oidName } from '../asn1/oids';
import { BIT_STRING, INTEGER, NULL, OCTET_STRING, SEQUENCE, wrapper } from '../asn1/tags';

// Keys out of their forms in DER, and into the two that hold any kind: SubjectPublicKeyInfo and PKCS #8.

const RSA = '1.2.840.113549.1.1.1';
const EC = '1.2.840.10045.2.1';
const RSA_PRIVATE_MEMBERS = 9;

const nameOf = (oid: Element | undefined): string | undefined => oidName(oidIn(oid)) ?? oidIn(oid);
const contentsOf = (elements: Element[]): Uint8Array[] => elements.map(({ content }) => content);

export const fromRsaPublic = (der: Uint8Array): Key => keys.rsaKey(contentsOf(membersIn(der, 2).slice(0, 2)));

export function fromPkcs1(der: Uint8Array): Key {
  const members = membersIn(der, RSA_PRIVATE_MEMBERS);
  // With more than two primes, the private exponent alone is kept.
  return keys.rsaKey(contentsOf(members.slice(1, members.length > RSA_PRIVATE_MEMBERS ? 4 : undefined)));
}

export function fromSec1(der: Uint8Array, curve?: string): Key {
  const [, secret, ...rest] = membersIn(der, 2);
  const own = rest.find(({ tag }) => tag === wrapper(0));
  return keys.ecPrivateKey(curve ?? nameOf(own && elementsIn(own.content)[0]) ?? 'unnamed', secret.content);
}

export function fromPkcs8(der: Uint8Array): Key {
  const [, algorithm, { content }] = membersIn(der, 3);
  const [name = 'unnamed', curve] = elementsIn(algorithm.content).map(nameOf);
  if (/^rsa/i.test(name)) return fromPkcs1(content);
  if (name === 'ecPublicKey') return fromSec1(content, curve);
  curveOf(keys.OCTET_CURVES, name);
  return keys.octetPrivateKey(name, elementsIn(content)[0].content);
}

function fromKeyInfo(der: Uint8Array): Key {
  const [algorithm, bits] = membersIn(der, 2);
  const [name = 'unnamed', curve = 'unnamed'] = elementsIn(algorithm.content).map(nameOf);
  const content = bits.content.subarray(1);
  if (/^rsa/i.test(name)) return fromRsaPublic(content);
  return name === 'ecPublicKey' ? keys.ecPublicKey(curve, content) : keys.octetPublicKey(name, content);
}

export const publicKeyIn = (keyInfo: Uint8Array): Credential => ({
  ...credentialOf('public key', () => fromKeyInfo(keyInfo)),
  keyInfo,
});

function algorithmOf({ kty, crv }: Key): Uint8Array {
  if (kty === 'RSA') return element(SEQUENCE, oidElement(RSA), element(NULL));
  if (kty === 'EC') return element(SEQUENCE, oidElement(EC), oidElement(curveOf(keys.WEIERSTRASS_CURVES, crv).oid));
  return element(SEQUENCE, oidElement(curveOf(keys.OCTET_CURVES, crv).oid));
}

const integersOf = (...members: (string | undefined)[]): Uint8Array[] => members.map(fromMember).map(integerElement);

export function toKeyInfo(key: Key): Uint8Array {
  const { kty, n, e, x } = key;
  const bits =
    kty === 'RSA' ? element(SEQUENCE, ...integersOf(n, e)) : kty === 'EC' ? keys.pointOf(key) : fromMember(x);
  return element(SEQUENCE, algorithmOf(key), element(BIT_STRING, [0], bits));
}

export function toPkcs8(key: Key): Uint8Array {
  return element(SEQUENCE, element(INTEGER, [0]), algorithmOf(key), element(OCTET_STRING, privateContentOf(key)));
}

function privateContentOf(key: Key): Uint8Array {
  const { kty, n, e, d, p, q, dp, dq, qi } = key;
  if (kty === 'RSA' && p === undefined)
    throw new DecodeError('This RSA key does not give its two primes, which that form needs');
  if (kty === 'RSA') return element(SEQUENCE, element(INTEGER, [0]), ...integersOf(n, e, d, p, q, dp, dq, qi));
  const secret = element(OCTET_STRING, fromMember(d));
  if (kty !== 'EC') return secret;
  return element(
    SEQUENCE,
    element(INTEGER, [1]),
    secret,
    element(wrapper(1), element(BIT_STRING, [0], keys.pointOf(key))),
  );
}
