import { readAny, readRest } from '../asn1/any';
import { sizeOf } from '../asn1/header';
import type { OidName } from '../asn1/oids';
import type { Der } from '../asn1/reader';
import { BIT_STRING, INTEGER, OID, SEQUENCE } from '../asn1/tags';
import { bitLength } from '../asn1/values';
import { readAlgorithm } from './algorithm';

/** Is told what kind of key it is, such as "RSA, 2048 bits": again as more is known, since the bytes may end early. */
export type Describe = (kind: string) => void;

const FAMILIES: Partial<Record<OidName, string>> = {
  rsaEncryption: 'RSA',
  'RSASSA-PSS': 'RSA-PSS',
  'RSAES-OAEP': 'RSA-OAEP',
  ecPublicKey: 'EC',
  dhKeyAgreement: 'Diffie-Hellman',
  dhPublicNumber: 'Diffie-Hellman',
};

export const isRsa = (family: string): boolean => family.startsWith('RSA');
const isPrimeGroup = (family: string): boolean => family === 'DSA' || family === 'Diffie-Hellman';

/** Reads the number whose size is that of the key. */
function readSizeNumber(der: Der, name: string, family: string, describe: Describe): void {
  const header = der.nextHeader;
  if (header?.tag === INTEGER && header.content + 2 <= der.bytes.length && sizeOf(header) > 2) {
    const bits = bitLength(der.bytes.subarray(header.content, header.content + 2), sizeOf(header));
    describe(`${family}, ${bits} bits`);
  }
  der.value(name, INTEGER);
}

export function readCurve(der: Der, describe: Describe): void {
  if (der.next === OID) return describe(`EC, ${der.oid('Curve').label}`);
  describe('EC, with a curve of its own');
  readAny(der, 'Curve');
}

/** The numbers of a group. DSA and Diffie-Hellman put them in different orders. */
export function readGroup(der: Der, algorithm: OidName, describe: Describe): void {
  readSizeNumber(der, 'Prime', FAMILIES[algorithm] ?? algorithm, describe);
  if (algorithm === 'DSA') der.value('Subgroup order', INTEGER);
  der.value('Generator', INTEGER);
  if (algorithm === 'dhPublicNumber') der.value('Subgroup order', INTEGER);
  if (algorithm === 'dhKeyAgreement') der.optional('Private value length', INTEGER);
}

/** Gives the family of the key, such as "RSA" or "Ed25519". */
export function readKeyAlgorithm(der: Der, describe: Describe): string {
  let isDescribed = false;
  const { known, field } = readAlgorithm(der, 'Algorithm', (_, known) => {
    if (known === 'ecPublicKey') readCurve(der, describe);
    else if (known && isPrimeGroup(FAMILIES[known] ?? known) && der.next === SEQUENCE) {
      der.element('Parameters', SEQUENCE, () => {
        readGroup(der, known, describe);
        readRest(der);
      });
    } else return undefined;
    isDescribed = true;
    return known;
  });
  const family = (known && FAMILIES[known]) ?? field.summary!;
  if (!isDescribed) describe(family);
  return family;
}

export function readRsaNumbers(der: Der, describe: Describe, family = 'RSA'): void {
  readSizeNumber(der, 'Modulus', family, describe);
  der.value('Public exponent', INTEGER).isShownInHover = true;
}

/** The members of a SubjectPublicKeyInfo (RFC 5280, 4.1.2.7). */
export function readPublicKeyInfo(der: Der, describe: Describe): void {
  const family = readKeyAlgorithm(der, describe);
  if (!isRsa(family) && !isPrimeGroup(family)) return void der.value('Key', BIT_STRING);
  der.within(BIT_STRING, () => {
    der.skip(1);
    if (isRsa(family)) der.within(SEQUENCE, () => readRsaNumbers(der, describe, family));
    else der.value('Public value', INTEGER);
  });
}
