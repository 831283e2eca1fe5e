import { type Header, headerAt, isSized, membersAt, sizeOf, smallValue, startsWithTags } from '../asn1/header';
import { oidName, oidOf } from '../asn1/oids';
import { isKeyAlgorithm, ORDER_SIZES, SHORTEST_SCALAR, startsAsSec1 } from '../asn1/secrets';
import { BIT_STRING, INTEGER, OCTET_STRING, OID, wrapper } from '../asn1/tags';

// A key in DER does not say which form it has. These tell, even from its first bytes alone.

/** The start of the bytes, as far as it tells the forms apart. */
export interface Shape {
  bytes: Uint8Array;
  whole: Header;
  members: Header[];
  /** The value of the first member, if that is a small number. */
  version?: number;
}

const SHORTEST_MODULUS = 64;
const LONGEST_EXPONENT = 8;
const USUAL_GENERATORS = [2, 5];
/** The secrets of RSA take three and a half times the modulus. DSA has just two more numbers of that size. */
const RSA_SIZE_RATIO = 4;
const PASSWORD_SCHEME = /^(PBES2|pbeWith)/;

function algorithmIn(bytes: Uint8Array, algorithm: Header | undefined): string {
  return oidName(oidOf(bytes, membersAt(bytes, algorithm?.start).at(0))) ?? '';
}

const isInteger = (header: Header | undefined, least: number, most?: number): boolean =>
  isSized(header, INTEGER, least, most);
const isCut = ({ bytes, whole }: Shape): boolean => whole.end > bytes.length;
const isPrivateVersion = ({ version }: Shape): boolean => version === 0 || version === 1;

export function isPublicKeyInfo(shape: Shape): boolean {
  const { bytes, whole, members } = shape;
  const [algorithm, key] = members;
  if (!key) return isCut(shape) && isKeyAlgorithm(algorithmIn(bytes, algorithm));
  if (key.tag !== BIT_STRING || !startsWithTags(membersAt(bytes, algorithm.start), OID)) return false;
  return key.end === whole.end || isKeyAlgorithm(algorithmIn(bytes, algorithm));
}

/** Two integers, of which the second is small. The room that is left for it tells, even if it is cut off. */
export function isRsaPublic({ bytes, whole, members: [modulus, exponent] }: Shape): boolean {
  if (!isInteger(modulus, SHORTEST_MODULUS)) return false;
  if (exponent) return isInteger(exponent, 1, LONGEST_EXPONENT) && exponent.end === whole.end;
  // Short lengths would fit by chance.
  return sizeOf(modulus) >= 128 && whole.end > bytes.length && [3, 5].includes(whole.end - modulus.end);
}

export function isDiffieHellman({ bytes, members: [prime, generator, ...rest] }: Shape): boolean {
  const isGenerator = USUAL_GENERATORS.includes(smallValue(bytes, generator) ?? 0);
  return isInteger(prime, SHORTEST_MODULUS) && isGenerator && rest.length <= 1 && rest.every((n) => isInteger(n, 1, 2));
}

/** Three numbers: a prime, and in either order a generator and the size of its subgroup. */
export function isGroup({ whole, members }: Shape, orderIndex: 1 | 2): boolean {
  if (members.length !== 3 || members[2].end !== whole.end) return false;
  const isOrder = isInteger(members[orderIndex], ...ORDER_SIZES);
  return isOrder && isInteger(members[0], SHORTEST_MODULUS) && isInteger(members[3 - orderIndex], SHORTEST_MODULUS - 2);
}

export function isRsaPrivate(shape: Shape): boolean {
  const [, modulus, exponent] = shape.members;
  if (!isPrivateVersion(shape) || !isInteger(modulus, SHORTEST_SCALAR)) return false;
  if (sizeOf(modulus) < SHORTEST_MODULUS) return shape.members.length === 9 && isInteger(exponent, 1, LONGEST_EXPONENT);
  return !isInteger(exponent, ...ORDER_SIZES) && sizeOf(shape.whole) > RSA_SIZE_RATIO * sizeOf(modulus);
}

export function isDsaPrivate(shape: Shape): boolean {
  const [, prime, order] = shape.members;
  return (
    shape.version === 0 &&
    isInteger(prime, SHORTEST_MODULUS) &&
    (order ? isInteger(order, ...ORDER_SIZES) : isCut(shape))
  );
}

export function isSec1({ bytes, whole, members }: Shape): boolean {
  const tag = members.at(2)?.tag ?? wrapper(0);
  return startsAsSec1(bytes, whole, members) && (tag === wrapper(0) || tag === wrapper(1));
}

export function isPkcs8(shape: Shape): boolean {
  const [, algorithm, key] = shape.members;
  if (!isPrivateVersion(shape) || !startsWithTags(membersAt(shape.bytes, algorithm?.start), OID)) return false;
  if (!key) return isKeyAlgorithm(algorithmIn(shape.bytes, algorithm));
  return key.tag === OCTET_STRING && sizeOf(key) >= SHORTEST_SCALAR;
}

export const isEncryptedPkcs8 = ({ bytes, members }: Shape): boolean =>
  PASSWORD_SCHEME.test(algorithmIn(bytes, members[0]));

export function isPkcs12({ bytes, version, members }: Shape): boolean {
  return version === 3 && ['data', 'signedData'].includes(algorithmIn(bytes, members[1]));
}

export function shapeOf(bytes: Uint8Array): Shape | undefined {
  const members = membersAt(bytes, 0);
  if (members.length === 0) return undefined;
  return { bytes, whole: headerAt(bytes, 0)!, members, version: smallValue(bytes, members[0]) };
}
