import { count, phrases } from '../../../wording';
import type { Field } from '../../model';
import { joinPieces, readAny } from '../asn1/any';
import { type Der, readDer } from '../asn1/reader';
import { CONSTRUCTED, INTEGER, OCTET_STRING, SEQUENCE, SET, wrapper } from '../asn1/tags';
import { spellBytes } from '../asn1/values';
import { dropHighlights, gist, highlight } from '../describing';
import { readAttributes } from '../x509/attributes';
import { type Certificate, readListedCertificate, summaryOfList } from '../x509/certificate';
import { readEncryptedContent } from '../x509/pkcs7';
import { readAlgorithm } from './algorithm';
import { readEncryptedPkcs8, readPkcs8 } from './private-key';

// RFC 7292, section 4.

interface Contents {
  isEncrypted: boolean;
  plainKeys: number;
  certificates: Certificate[];
}

/** Reads the list that an OCTET STRING holds. */
function readListIn(der: Der, readItem: (der: Der) => void): void {
  const readList = (der: Der): void => void der.within(SEQUENCE, () => der.each(() => readItem(der)));
  const header = der.nextHeader;
  const joined = header?.tag === (OCTET_STRING | CONSTRUCTED) && joinPieces(der.bytes, header);
  if (!joined) return der.within(OCTET_STRING, () => readList(der));
  // What lies across pieces has no one place in the bytes, so only the summary tells of it.
  readDer('Pieces', joined, der.cursor.budget, readList);
  readAny(der, 'Contents');
}

function markEncrypted(field: Field, name: string, encryption: Field, contents: Contents): void {
  contents.isEncrypted = true;
  field.name = name;
  highlight(field, gist(encryption));
}

function readPlainKey(der: Der, bag: Field, contents: Contents): void {
  contents.plainKeys++;
  Object.assign(bag, { name: 'Private key', isShownInHover: true });
  readPkcs8(der, (kind) => (bag.summary = kind));
  dropHighlights(bag);
}

function readCertificateBag(der: Der, { certificates }: Contents): void {
  const isX509 = der.oid('Kind').known === 'x509Certificate';
  der.within(wrapper(0), () => {
    if (isX509 && der.next === OCTET_STRING) der.within(OCTET_STRING, () => readListedCertificate(der, certificates));
    else readAny(der, 'Value');
  });
}

function readBag(der: Der, contents: Contents): void {
  der.element('Bag', SEQUENCE, (bag) => {
    const { known } = der.oid('Type');
    der.within(wrapper(0), () => {
      if (known === 'pkcs8ShroudedKeyBag') {
        der.within(SEQUENCE, () => markEncrypted(bag, 'Encrypted private key', readEncryptedPkcs8(der), contents));
      } else if (known === 'keyBag') der.within(SEQUENCE, () => readPlainKey(der, bag, contents));
      else if (known === 'certBag') der.within(SEQUENCE, () => readCertificateBag(der, contents));
      else if (known === 'secretBag') der.secret('Value', SEQUENCE);
      else readAny(der, 'Value');
    });
    if (der.hasMore) readAttributes(der, 'Attributes', SET);
  });
}

function readPart(der: Der, contents: Contents): void {
  der.element('Part', SEQUENCE, (part) => {
    const { known } = der.oid('Type');
    contents.isEncrypted ||= known === 'encryptedData' || known === 'envelopedData';
    der.within(wrapper(0), () => {
      if (known === 'data') return readListIn(der, (der) => readBag(der, contents));
      if (known !== 'encryptedData') return void readAny(der, 'Content');
      der.within(SEQUENCE, () => {
        der.value('Version', INTEGER);
        markEncrypted(part, 'Encrypted part', readEncryptedContent(der), contents);
      });
    });
  });
}

function readMac(der: Der): void {
  der.element('Password check', SEQUENCE, () => {
    der.within(SEQUENCE, () => {
      readAlgorithm(der, 'Algorithm');
      der.value('MAC', OCTET_STRING, spellBytes);
    });
    der.value('Salt', OCTET_STRING, spellBytes);
    der.optional('Iterations', INTEGER);
  });
}

export function readPkcs12(der: Der, root: Field): void {
  const contents: Contents = { isEncrypted: false, plainKeys: 0, certificates: [] };
  try {
    der.value('Version', INTEGER);
    der.within(SEQUENCE, () => {
      const isPlain = der.oid('Type').known === 'data';
      der.within(wrapper(0), () => (isPlain ? readListIn(der, (der) => readPart(der, contents)) : readAny(der)));
    });
    if (der.hasMore) readMac(der);
  } finally {
    const { isEncrypted, plainKeys, certificates } = contents;
    root.summary = phrases(
      'PKCS #12 file',
      isEncrypted && (plainKeys + certificates.length > 0 ? 'partly encrypted' : 'encrypted'),
      plainKeys > 0 && `${count(plainKeys, 'private key')} in the clear`,
      summaryOfList(der, certificates),
    );
  }
}
