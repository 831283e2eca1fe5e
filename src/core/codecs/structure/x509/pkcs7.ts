import { oneLine, phrases } from '../../../wording';
import type { Field } from '../../model';
import { readAny, readRest } from '../asn1/any';
import { membersAt } from '../asn1/header';
import { oidName, type OidName, oidOf } from '../asn1/oids';
import { type Der, readDer } from '../asn1/reader';
import { INTEGER, OCTET_STRING, SEQUENCE, SET, tagged, wrapper } from '../asn1/tags';
import { spellBytes, spellSerial } from '../asn1/values';
import { dropHighlights, gist, highlight } from '../describing';
import { readAlgorithm, readEncryption } from '../keys/algorithm';
import { shapedCodec } from '../shaped-codec';
import { readAttributes } from './attributes';
import { type Certificate, readListedCertificate, summaryOfList } from './certificate';
import { bundledCertificatesIn } from './credentials';
import { readRevocationList } from './crl';
import { readName } from './names';

// PKCS #7, which RFC 5652 carries on as CMS.

/** Says which certificate is meant. */
function readHolder(der: Der): string {
  if (der.next === tagged(0)) return `key id ${gist(der.value('Key id', tagged(0), spellBytes))}`;
  return der.within(SEQUENCE, () => {
    const { field, title } = readName(der, 'Issuer');
    const serial = der.value('Serial number', INTEGER, spellSerial);
    return `certificate ${gist(serial)} from ${oneLine(title ?? gist(field))}`;
  });
}

function readSigner(der: Der): void {
  der.element('Signer', SEQUENCE, (signer) => {
    der.value('Version', INTEGER);
    highlight(signer, readHolder(der));
    readAlgorithm(der, 'Digest algorithm');
    if (der.next === wrapper(0)) readAttributes(der, 'Signed attributes', wrapper(0));
    readAlgorithm(der, 'Signature algorithm');
    der.value('Signature', OCTET_STRING, spellBytes);
    if (der.hasMore) readAttributes(der, 'Unsigned attributes', wrapper(1));
  });
}

function readListedRevocations(der: Der): void {
  const list = der.cursor.field('Revocation list', (field) => readRevocationList(der, field));
  dropHighlights(list);
  list.isShownInHover = true;
}

/** Other kinds of certificate and list have tags of their own. */
function readSet(der: Der, name: string, tag: number, readSequence: () => void): Field | undefined {
  if (der.next !== tag) return undefined;
  return der.element(name, tag, () => der.each(() => (der.next === SEQUENCE ? readSequence() : readAny(der))));
}

function readSignedData(der: Der, root: Field): void {
  const certificates: Certificate[] = [];
  let isSigned = false;
  try {
    der.value('Version', INTEGER);
    isSigned = !!readSet(der, 'Digest algorithms', SET, () => readAlgorithm(der, 'Algorithm'))?.children;
    der.element('Content', SEQUENCE, (content) => {
      const { label } = der.oid('Type');
      content.summary = der.hasMore ? label : 'not included';
      if (der.hasMore) der.within(wrapper(0), () => readAny(der, 'Data'));
    });
    readSet(der, 'Certificates', wrapper(0), () => readListedCertificate(der, certificates));
    readSet(der, 'Revocation lists', wrapper(1), () => readListedRevocations(der));
    isSigned = !!der.element('Signers', SET, () => der.each(() => readSigner(der))).children;
  } finally {
    const kind = isSigned ? 'PKCS #7 signature, not checked' : 'PKCS #7 bundle';
    root.summary = phrases(kind, summaryOfList(der, certificates));
  }
}

/** Gives the field that says how it is encrypted. */
export function readEncryptedContent(der: Der): Field {
  return der.within(SEQUENCE, () => {
    der.oid('Content type');
    const encryption = readEncryption(der);
    if (!der.optional('Ciphertext', tagged(0), spellBytes) && der.hasMore) readAny(der, 'Ciphertext');
    return encryption;
  });
}

function readEncryptedData(der: Der, root: Field): void {
  root.summary = 'PKCS #7 message · encrypted';
  der.value('Version', INTEGER);
  if (der.next === wrapper(0)) readAny(der, 'Originator');
  readSet(der, 'Recipients', SET, () =>
    der.element('Recipient', SEQUENCE, (recipient) => {
      der.value('Version', INTEGER);
      highlight(recipient, readHolder(der));
      readAlgorithm(der, 'Key encryption');
      der.value('Encrypted key', OCTET_STRING, spellBytes);
    }),
  );
  readEncryptedContent(der).isShownInHover = true;
  readRest(der);
}

const CONTENTS: Partial<Record<OidName, (der: Der, root: Field) => void>> = {
  signedData: readSignedData,
  envelopedData: readEncryptedData,
  authEnvelopedData: readEncryptedData,
  encryptedData: readEncryptedData,
};

function readContentInfo(der: Der, root: Field): void {
  root.summary = 'PKCS #7 message';
  der.within(SEQUENCE, () => {
    const { known } = der.oid('Type');
    const read = known && CONTENTS[known];
    der.within(wrapper(0), () => (read ? der.within(SEQUENCE, () => read(der, root)) : readAny(der, 'Content')));
  });
}

export const pkcs7 = shapedCodec({
  id: 'pkcs7',
  label: 'PKCS #7',
  extension: 'p7b',
  accepts: (bytes) => (oidName(oidOf(bytes, membersAt(bytes, 0).at(0))) ?? '') in CONTENTS,
  read: (bytes, { budget }) => readDer('PKCS #7', bytes, budget, readContentInfo),
  credentials: bundledCertificatesIn,
});
