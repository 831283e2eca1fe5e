import type { Field } from '../../model';
import { readRest } from '../asn1/any';
import type { Der } from '../asn1/reader';
import { BIT_STRING, INTEGER, OCTET_STRING, SEQUENCE, tagged, wrapper } from '../asn1/tags';
import { spellBytes, spellingOf } from '../asn1/values';
import { readAttributes } from '../x509/attributes';
import { readEncryption } from './algorithm';
import { type Describe, isRsa, readCurve, readGroup, readKeyAlgorithm, readRsaNumbers } from './public-key';

// Each reads the members of the key's SEQUENCE.

const RSA_SECRETS = ['Private exponent', 'Prime 1', 'Prime 2', 'Exponent 1', 'Exponent 2', 'Coefficient'];

/** RFC 8017, A.1.2. */
export function readPkcs1(der: Der, describe: Describe, family = 'RSA'): void {
  describe(family);
  der.value('Version', INTEGER);
  readRsaNumbers(der, describe, family);
  for (const name of RSA_SECRETS) der.secret(name, INTEGER);
  if (der.hasMore) der.secret('Other primes', SEQUENCE);
}

/** RFC 5915, section 3. */
export function readSec1(der: Der, describe: Describe): void {
  der.value('Version', INTEGER);
  der.secret('Private value', OCTET_STRING);
  if (der.next === wrapper(0)) der.within(wrapper(0), () => readCurve(der, describe));
  if (der.hasMore) der.within(wrapper(1), () => der.value('Public point', BIT_STRING));
}

/** OpenSSL's own form, which has no standard. */
export function readDsa(der: Der, describe: Describe): void {
  der.value('Version', INTEGER);
  readGroup(der, 'DSA', describe);
  der.value('Public value', INTEGER);
  der.secret('Private value', INTEGER);
}

/** RFC 5958, section 2. */
export function readPkcs8(der: Der, describe: Describe): void {
  der.value('Version', INTEGER);
  const family = readKeyAlgorithm(der, describe);
  if (isRsa(family) || family === 'EC') {
    der.element('Key', OCTET_STRING, () =>
      der.within(SEQUENCE, () => (family === 'EC' ? readSec1(der, describe) : readPkcs1(der, describe, family))),
    );
  } else der.secret('Key', OCTET_STRING);
  if (der.next === wrapper(0)) readAttributes(der, 'Attributes', wrapper(0));
  der.optional('Public key', tagged(1), spellingOf(BIT_STRING));
  if (der.next === wrapper(1)) der.element('Public key', wrapper(1), () => readRest(der));
}

/** RFC 5958, section 3. Gives how it is encrypted. */
export function readEncryptedPkcs8(der: Der, { isWithheld = false } = {}): Field {
  const encryption = readEncryption(der);
  if (isWithheld) der.secret('Ciphertext', OCTET_STRING);
  else der.value('Ciphertext', OCTET_STRING, spellBytes);
  return encryption;
}
