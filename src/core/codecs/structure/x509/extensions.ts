import { count } from '../../../wording';
import type { Field } from '../../model';
import { readAny, readRest } from '../asn1/any';
import type { OidName } from '../asn1/oids';
import type { Der } from '../asn1/reader';
import { BIT_STRING, BOOLEAN, ENUMERATED, INTEGER, OCTET_STRING, OID, SEQUENCE, tagged, wrapper } from '../asn1/tags';
import { spellBytes, spellFlags, spellInteger, spellSerial } from '../asn1/values';
import { gist, listOf } from '../describing';
import { readGeneralName, readGeneralNames } from './names';
import { readTimestamps } from './timestamps';

// RFC 5280, sections 4.2, 5.2 and 5.3.

/** Reads the value of an extension, and gives its summary. */
type ValueReader = (der: Der, extension: Field) => string;

const KEY_USAGES = [
  'digitalSignature',
  'nonRepudiation',
  'keyEncipherment',
  'dataEncipherment',
  'keyAgreement',
  'keyCertSign',
  'cRLSign',
  'encipherOnly',
  'decipherOnly',
];
const NETSCAPE_TYPES = ['client', 'server', 'email', 'objectSigning', 'reserved', 'sslCA', 'emailCA', 'objectCA'];
const REASONS: Readonly<Record<string, string>> = {
  0: 'unspecified',
  1: 'keyCompromise',
  2: 'cACompromise',
  3: 'affiliationChanged',
  4: 'superseded',
  5: 'cessationOfOperation',
  6: 'certificateHold',
  8: 'removeFromCRL',
  9: 'privilegeWithdrawn',
  10: 'aACompromise',
};

const readNames: ValueReader = (der) => listOf(readGeneralNames(der));
const readNumber: ValueReader = (der) => der.value('Number', INTEGER).value ?? '';

function sequenceOf(read: (der: Der) => Field): ValueReader {
  return (der) => listOf(der.within(SEQUENCE, () => der.each(() => read(der))));
}

const readBasicConstraints: ValueReader = (der, extension) =>
  der.within(SEQUENCE, () => {
    const isAuthority = der.optional('Certificate authority', BOOLEAN)?.value === 'true';
    const pathLength = der.optional('Path length', INTEGER);
    if (!isAuthority) return 'not a certificate authority';
    extension.isShownInHover = true;
    return `certificate authority${pathLength ? `, path length ${gist(pathLength)}` : ''}`;
  });

const readAuthorityKey: ValueReader = (der) =>
  der.within(SEQUENCE, () => {
    const id = der.optional('Key id', tagged(0), spellBytes);
    const issuer = der.next === wrapper(1) ? readGeneralNames(der, wrapper(1)) : [];
    der.optional('Serial number', tagged(2), spellSerial);
    return listOf(id ? [id] : issuer);
  });

const readDistributionPoints = sequenceOf((der) =>
  der.element('Distribution point', SEQUENCE, (point) => {
    const readPlace = (): Field[] => (der.next === wrapper(0) ? readGeneralNames(der, wrapper(0)) : readRest(der));
    if (der.next === wrapper(0)) point.summary = listOf(der.within(wrapper(0), readPlace));
    readRest(der);
  }),
);

const readAccess = sequenceOf((der) =>
  der.element('Access', SEQUENCE, (access) => {
    access.summary = `${der.oid('Method').label} at ${listOf([readGeneralName(der)])}`;
  }),
);

const readQualifiers = sequenceOf((der) =>
  der.element('Qualifier', SEQUENCE, (qualifier) => {
    qualifier.summary = der.oid('Id').label;
    if (der.hasMore) readAny(der, 'Value');
  }),
);

const readPolicies = sequenceOf((der) =>
  der.element('Policy', SEQUENCE, (policy) => {
    policy.summary = der.oid('Id').label;
    if (der.hasMore) readQualifiers(der, policy);
  }),
);

const readNameConstraints: ValueReader = (der) => {
  const readSubtree = (): Field =>
    der.within(SEQUENCE, () => {
      const base = readGeneralName(der);
      der.optional('Minimum', tagged(0), spellInteger);
      der.optional('Maximum', tagged(1), spellInteger);
      return base;
    });
  const readSubtrees = (name: string, number: number): string[] => {
    if (der.next !== wrapper(number)) return [];
    const { summary } = der.element(name, wrapper(number), (field) => (field.summary = listOf(der.each(readSubtree))));
    return [`${name.toLowerCase()}: ${summary}`];
  };
  return der.within(SEQUENCE, () => ['Permitted', 'Excluded'].flatMap(readSubtrees).join('; '));
};

const readReason: ValueReader = (der) => {
  const code = der.value('Code', ENUMERATED);
  return REASONS[gist(code)] ?? gist(code);
};

const EXTENSIONS: Partial<Record<OidName, [label: string, read: ValueReader, isShownInHover?: boolean]>> = {
  subjectAltName: ['Alternative names', readNames, true],
  issuerAltName: ['Issuer alternative names', readNames],
  keyUsage: ['Key usage', (der) => gist(der.value('Usages', BIT_STRING, spellFlags(KEY_USAGES)))],
  extKeyUsage: ['Extended key usage', sequenceOf((der) => der.value('Purpose', OID)), true],
  basicConstraints: ['Basic constraints', readBasicConstraints],
  subjectKeyIdentifier: ['Subject key id', (der) => gist(der.value('Key id', OCTET_STRING, spellBytes))],
  authorityKeyIdentifier: ['Authority key id', readAuthorityKey],
  cRLDistributionPoints: ['Revocation lists', readDistributionPoints],
  freshestCRL: ['Delta revocation lists', readDistributionPoints],
  authorityInfoAccess: ['Authority information', readAccess],
  subjectInfoAccess: ['Subject information', readAccess],
  certificatePolicies: ['Policies', readPolicies],
  nameConstraints: ['Name constraints', readNameConstraints],
  signedCertificateTimestamps: ['Transparency timestamps', (der) => count(readTimestamps(der), 'timestamp')],
  netscapeCertType: ['Netscape type', (der) => gist(der.value('Types', BIT_STRING, spellFlags(NETSCAPE_TYPES)))],
  cRLNumber: ['List number', readNumber, true],
  deltaCRLIndicator: ['Changes since list', readNumber, true],
  reasonCode: ['Reason', readReason],
  certificateIssuer: ['Certificate issuer', readNames],
};

export type Extensions = Partial<Record<OidName, Field>>;

function readExtension(der: Der, found: Extensions): void {
  der.element('Extension', SEQUENCE, (extension) => {
    const { known, label } = der.oid('Id');
    const [name, read, isShownInHover] = (known && EXTENSIONS[known]) ?? [label];
    extension.name = name;
    if (known) found[known] = extension;
    der.optional('Critical', BOOLEAN);
    // A reader may pass over an extension, so a fault in one does not hide the others.
    der.isolate(extension, () => {
      const summary = read ? der.within(OCTET_STRING, () => read(der, extension)) : readUnknown(der);
      if (summary) extension.summary = summary;
      if (summary && isShownInHover) extension.isShownInHover = true;
    });
  });
}

function readUnknown(der: Der): string | undefined {
  const value = readAny(der, 'Value');
  const inner = value.children?.[0] ?? value;
  return inner.children || inner.value === undefined ? undefined : listOf([inner]);
}

/** Fills `found` as it goes, since the bytes may end early. */
export function readExtensions(der: Der, found: Extensions = {}): Extensions {
  der.element('Extensions', SEQUENCE, () => der.each(() => readExtension(der, found)));
  return found;
}
