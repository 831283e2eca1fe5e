import type { ReadContext } from '../../codec';
import type { Field } from '../../model';
import { readAny } from '../asn1/any';
import { headerAt, soundEnd } from '../asn1/header';
import { type Der, readDer } from '../asn1/reader';
import { SEQUENCE } from '../asn1/tags';
import { shapedCodec } from '../shaped-codec';
import { type Certificate, isCertificate, readCertificate, readListedCertificate, summaryOfList } from './certificate';
import { certificatesIn } from './credentials';
import { pkcs7 } from './pkcs7';

function readOne(der: Der, root: Field): void {
  readCertificate(der, root);
  // OpenSSL's TRUSTED CERTIFICATE goes on with the uses that it is accepted for.
  const { bytes, at } = der;
  if (der.next === SEQUENCE && soundEnd(bytes, at, bytes.length) === bytes.length) readAny(der, 'Trust settings');
}

function readSeveral(der: Der, root: Field): void {
  const list: Certificate[] = [];
  try {
    while (der.next === SEQUENCE) readListedCertificate(der, list);
  } finally {
    root.summary = summaryOfList(der, list);
  }
}

function read(bytes: Uint8Array, { budget }: ReadContext): Field {
  if (pkcs7.accepts(bytes)) return pkcs7.read(bytes, { budget });
  const isSeveral = bytes[0] === SEQUENCE && isCertificate(bytes, headerAt(bytes, 0)?.end ?? Infinity);
  return isSeveral
    ? readDer('Certificates', bytes, budget, readSeveral)
    : readDer('Certificate', bytes, budget, readOne);
}

export const x509 = shapedCodec({
  id: 'x509',
  label: 'X.509 certificate',
  extension: 'cer',
  accepts: (bytes) => isCertificate(bytes),
  read,
  credentials: certificatesIn,
});
