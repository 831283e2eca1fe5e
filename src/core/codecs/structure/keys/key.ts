import { phrases } from '../../../wording';
import type { ReadContext } from '../../codec';
import { type Credential, credentialOf, ENCRYPTED } from '../../credential';
import type { Field } from '../../model';
import type { OidName } from '../asn1/oids';
import { type Der, readDer } from '../asn1/reader';
import { SEQUENCE } from '../asn1/tags';
import { addFact } from '../describing';
import { shapedCodec } from '../shaped-codec';
import { addFingerprint } from '../x509/signed';
import { fromPkcs1, fromPkcs8, fromRsaPublic, fromSec1, publicKeyIn } from './der-keys';
import { readPkcs12 } from './pkcs12';
import { readDsa, readEncryptedPkcs8, readPkcs1, readPkcs8, readSec1 } from './private-key';
import { type Describe, readGroup, readPublicKeyInfo, readRsaNumbers } from './public-key';
import * as shapes from './shapes';

interface Form {
  name: string;
  fits(shape: shapes.Shape): boolean;
  read(der: Der, root: Field): void;
}

type KeyReader = (der: Der, describe: Describe) => void;

function form(name: string, format: string, fits: Form['fits'], read: KeyReader, after?: (der: Der) => void): Form {
  return {
    name,
    fits,
    read(der, root) {
      root.summary = name;
      addFact(der.cursor, 'Format', format);
      der.within(SEQUENCE, () => read(der, (kind) => (root.summary = phrases(name, kind))));
      after?.(der);
    },
  };
}

function groupForm(format: string, fits: Form['fits'], algorithm: OidName): Form {
  return form('Key parameters', format, fits, (der, describe) => readGroup(der, algorithm, describe));
}

const readEncrypted: KeyReader = (der, describe) => {
  describe('encrypted');
  // The ciphertext is all that is needed to try passwords on the key.
  readEncryptedPkcs8(der, { isWithheld: true }).isShownInHover = true;
};

const readBareSec1: KeyReader = (der, describe) => {
  describe('EC');
  readSec1(der, describe);
};

/** Diffie-Hellman comes before RSA, since its two numbers would pass for a modulus and an exponent. */
const FORMS: readonly Form[] = [
  form('Public key', 'SubjectPublicKeyInfo', shapes.isPublicKeyInfo, readPublicKeyInfo, (der) =>
    addFingerprint(der, 0),
  ),
  groupForm('PKCS #3', shapes.isDiffieHellman, 'dhKeyAgreement'),
  groupForm('X9.42', (shape) => shapes.isGroup(shape, 2), 'dhPublicNumber'),
  groupForm('Dss-Parms', (shape) => shapes.isGroup(shape, 1), 'DSA'),
  form('Public key', 'PKCS #1', shapes.isRsaPublic, readRsaNumbers),
  form('Private key', 'PKCS #8, not encrypted', shapes.isPkcs8, readPkcs8),
  form('Private key', 'PKCS #1, not encrypted', shapes.isRsaPrivate, readPkcs1),
  form('Private key', 'OpenSSL DSA, not encrypted', shapes.isDsaPrivate, readDsa),
  form('Private key', 'SEC 1, not encrypted', shapes.isSec1, readBareSec1),
  form('Private key', 'PKCS #8', shapes.isEncryptedPkcs8, readEncrypted),
  { name: 'PKCS #12', fits: shapes.isPkcs12, read: (der, root) => der.within(SEQUENCE, () => readPkcs12(der, root)) },
];

const locked = (obstacle: string) => (): Credential => ({ kind: 'private key', obstacle });

const FORMS_TO_COMPUTE_WITH: readonly [Form['fits'], (bytes: Uint8Array) => Credential][] = [
  [shapes.isPublicKeyInfo, publicKeyIn],
  [shapes.isRsaPublic, (bytes) => credentialOf('public key', () => fromRsaPublic(bytes))],
  [shapes.isPkcs8, (bytes) => credentialOf('private key', () => fromPkcs8(bytes))],
  [shapes.isRsaPrivate, (bytes) => credentialOf('private key', () => fromPkcs1(bytes))],
  [shapes.isSec1, (bytes) => credentialOf('private key', () => fromSec1(bytes))],
  [shapes.isDsaPrivate, locked('Decant cannot compute with a key of the kind DSA')],
  [shapes.isEncryptedPkcs8, locked(ENCRYPTED)],
  [
    shapes.isPkcs12,
    locked('The key is in a PKCS #12 file, which is nearly always encrypted, and Decant decrypts nothing'),
  ],
];

function formOf(bytes: Uint8Array): Form | undefined {
  const shape = shapes.shapeOf(bytes);
  return shape && FORMS.find((form) => form.fits(shape));
}

function read(bytes: Uint8Array, { budget }: ReadContext): Field {
  const form = formOf(bytes);
  return readDer(form?.name ?? 'Key', bytes, budget, (der, root) => {
    if (form) return form.read(der, root);
    der.cursor.fail('malformed', 'This is no key of a known form. Read it as ASN.1 to see what it holds');
  });
}

export const key = shapedCodec({
  id: 'key',
  label: 'DER key',
  extension: 'der',
  accepts: (bytes) => formOf(bytes) !== undefined,
  read,
  credentials(bytes) {
    const form = formOf(bytes);
    return FORMS_TO_COMPUTE_WITH.filter(([fits]) => fits === form?.fits).map(([, read]) => read(bytes));
  },
});
