import type { Budget, Field } from '../../field';
import { shapedCodec } from '../asn1/codec';
import { type Header, headerAt, membersAt, sizeOf, smallValue, startsWithTags } from '../asn1/header';
import { oidName, oidOf } from '../asn1/oids';
import { type Der, readDer } from '../asn1/reader';
import { isKeyAlgorithm, isScalar, SHORTEST_SCALAR } from '../asn1/secrets';
import { BIT_STRING, INTEGER, OCTET_STRING, OID, SEQUENCE, wrapper } from '../asn1/tags';
import { addFingerprint } from '../x509/signed';
import { readPkcs12 } from './pkcs12';
import { readDsa, readEncryptedPkcs8, readPkcs1, readPkcs8, readSec1 } from './private-key';
import { type Describe, readGroup, readPublicKeyInfo, readRsaNumbers } from './public-key';

/** The start of the bytes, as far as it tells the forms apart. */
interface Shape {
  bytes: Uint8Array;
  whole: Header;
  members: Header[];
  /** The value of the first member, if that is a small number. */
  version?: number;
}

interface Form {
  name: string;
  fits(shape: Shape): boolean;
  read(der: Der, root: Field): void;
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

const isInteger = (header: Header | undefined, least: number, most = Infinity): boolean =>
  header?.tag === INTEGER && sizeOf(header) >= least && sizeOf(header) <= most;
const isCut = ({ bytes, whole }: Shape): boolean => whole.end > bytes.length;
const isPrivateVersion = ({ version }: Shape): boolean => version === 0 || version === 1;

function keyForm(
  what: string,
  standard: string,
  fits: Form['fits'],
  read: (der: Der, describe: Describe) => void,
): Form {
  return {
    name: what,
    fits,
    read(der, root) {
      root.summary = what;
      der.fact('Format', standard);
      der.within(SEQUENCE, () => read(der, (kind) => (root.summary = `${what} · ${kind}`)));
    },
  };
}

function isPublicKeyInfo(shape: Shape): boolean {
  const { bytes, whole, members } = shape;
  const [algorithm, key] = members;
  if (!key) return isCut(shape) && isKeyAlgorithm(algorithmIn(bytes, algorithm));
  if (key.tag !== BIT_STRING || !startsWithTags(membersAt(bytes, algorithm.start), OID)) return false;
  return key.end === whole.end || isKeyAlgorithm(algorithmIn(bytes, algorithm));
}

/** Two integers, of which the second is small. The room that is left for it tells, even if it is cut off. */
function isRsaPublic({ bytes, whole, members: [modulus, exponent] }: Shape): boolean {
  if (!isInteger(modulus, SHORTEST_MODULUS)) return false;
  if (exponent) return isInteger(exponent, 1, LONGEST_EXPONENT) && exponent.end === whole.end;
  // Short lengths would fit by chance.
  return sizeOf(modulus) >= 128 && whole.end > bytes.length && [3, 5].includes(whole.end - modulus.end);
}

function isDiffieHellman({ bytes, members: [prime, generator, ...rest] }: Shape): boolean {
  const isGenerator = USUAL_GENERATORS.includes(smallValue(bytes, generator) ?? 0);
  return isInteger(prime, SHORTEST_MODULUS) && isGenerator && rest.length <= 1 && rest.every((n) => isInteger(n, 1, 2));
}

function isRsaPrivate(shape: Shape): boolean {
  const [, modulus, exponent] = shape.members;
  if (!isPrivateVersion(shape) || !isInteger(modulus, SHORTEST_SCALAR)) return false;
  if (sizeOf(modulus) < SHORTEST_MODULUS) return shape.members.length === 9 && isInteger(exponent, 1, LONGEST_EXPONENT);
  return !isInteger(exponent, LONGEST_EXPONENT + 1, 33) && sizeOf(shape.whole) > RSA_SIZE_RATIO * sizeOf(modulus);
}

function isDsaPrivate(shape: Shape): boolean {
  const [, prime, order] = shape.members;
  return shape.version === 0 && isInteger(prime, SHORTEST_MODULUS) && (order ? isInteger(order, 20, 33) : isCut(shape));
}

function isSec1({ version, members: [, scalar, next] }: Shape): boolean {
  return version === 1 && isScalar(scalar) && (!next || next.tag === wrapper(0) || next.tag === wrapper(1));
}

function isPkcs8(shape: Shape): boolean {
  const [, algorithm, key] = shape.members;
  if (!isPrivateVersion(shape) || !startsWithTags(membersAt(shape.bytes, algorithm?.start), OID)) return false;
  if (!key) return isKeyAlgorithm(algorithmIn(shape.bytes, algorithm));
  return key.tag === OCTET_STRING && sizeOf(key) >= SHORTEST_SCALAR;
}

const publicKeyInfo = keyForm('Public key', 'SubjectPublicKeyInfo', isPublicKeyInfo, readPublicKeyInfo);

const FORMS: readonly Form[] = [
  {
    ...publicKeyInfo,
    read(der, root) {
      publicKeyInfo.read(der, root);
      addFingerprint(der, 0);
    },
  },
  keyForm('Key parameters', 'PKCS #3', isDiffieHellman, (der, describe) => readGroup(der, 'dhKeyAgreement', describe)),
  keyForm('Public key', 'PKCS #1', isRsaPublic, (der, describe) => readRsaNumbers(der, 'RSA', describe)),
  keyForm('Private key', 'PKCS #8, not encrypted', isPkcs8, readPkcs8),
  keyForm('Private key', 'PKCS #1, not encrypted', isRsaPrivate, readPkcs1),
  keyForm('Private key', 'OpenSSL DSA, not encrypted', isDsaPrivate, readDsa),
  keyForm('Private key', 'SEC 1, not encrypted', isSec1, (der, describe) => {
    describe('EC');
    readSec1(der, describe);
  }),
  keyForm(
    'Private key',
    'PKCS #8',
    ({ bytes, members }) => PASSWORD_SCHEME.test(algorithmIn(bytes, members[0])),
    (der, describe) => {
      describe('encrypted');
      readEncryptedPkcs8(der).isKey = true;
    },
  ),
  {
    name: 'PKCS #12',
    fits: ({ bytes, version, members }) =>
      version === 3 && ['data', 'signedData'].includes(algorithmIn(bytes, members[1])),
    read: (der, root) => der.within(SEQUENCE, () => readPkcs12(der, root)),
  },
];

function formOf(bytes: Uint8Array): Form | undefined {
  const members = membersAt(bytes, 0);
  if (members.length === 0) return undefined;
  const shape = { bytes, whole: headerAt(bytes, 0)!, members, version: smallValue(bytes, members[0]) };
  return FORMS.find((form) => form.fits(shape));
}

function read(bytes: Uint8Array, budget: Budget): Field {
  const form = formOf(bytes);
  return readDer(form?.name ?? 'Key', bytes, budget, (der, root) => {
    if (form) return form.read(der, root);
    der.cursor.fail('malformed', 'This is no key of a known form. Read it as ASN.1 to see what it holds');
  });
}

export const key = shapedCodec({
  id: 'key',
  label: 'public or private key',
  extension: 'der',
  accepts: (bytes) => formOf(bytes) !== undefined,
  read,
});
