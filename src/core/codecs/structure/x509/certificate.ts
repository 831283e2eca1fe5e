import { count, oneLine, phrases } from '../../../wording';
import { dayOf, expiryOf, markExpiry, type Validity } from '../../expiry';
import type { Field } from '../../model';
import { membersAt, startsWithTags } from '../asn1/header';
import type { Der } from '../asn1/reader';
import { BIT_STRING, INTEGER, OID, SEQUENCE, tagged, wrapper } from '../asn1/tags';
import { type Spelling, spellingOf, spellInteger, spellSerial } from '../asn1/values';
import { dropHighlights, highlight } from '../describing';
import { readAlgorithm } from '../keys/algorithm';
import { type Extensions, readExtensions } from './extensions';
import { type Name, readName } from './names';
import { addFingerprint, addThumbprint, readSigned, readSubjectKey, readTime, signedMembers } from './signed';

/** What has been read of a certificate so far. */
export interface Certificate extends Validity {
  subject?: Name;
  extensions: Extensions;
}

/** The date by which a certificate says that it has no end (RFC 5280, 4.1.2.5). */
const NO_END = Date.UTC(9999, 11, 31, 23, 59, 59);

/** Versions count from 0 in the bytes. */
export const spellVersion: Spelling = (content) =>
  content.length === 1 && content[0] < 0x80
    ? { value: String(content[0]), summary: `v${content[0] + 1}` }
    : spellInteger(content);

export function isCertificate(bytes: Uint8Array, start = 0): boolean {
  const members = signedMembers(bytes, start);
  if (startsWithTags(members, wrapper(0), INTEGER)) return bytes[members[0].content] === INTEGER;
  const isVersion1 = startsWithTags(members, INTEGER, SEQUENCE, SEQUENCE, SEQUENCE);
  return isVersion1 && startsWithTags(membersAt(bytes, members[1].start), OID);
}

/** Such as " for shop.example.com", or nothing. */
function holderOf({ subject, extensions }: Certificate): string | undefined {
  // The id comes before the names, and so may the critical flag.
  const alternative = extensions.subjectAltName?.children?.slice(1).find(({ name }) => name !== 'Critical');
  const title = subject?.commonName || (alternative?.summary ?? alternative?.value) || subject?.title;
  return title ? oneLine(title) : undefined;
}

export function forWhom(certificate: Certificate): string {
  const holder = holderOf(certificate);
  return holder === undefined ? '' : ` for ${holder}`;
}

export function readSubject(der: Der): Name {
  const subject = readName(der, 'Subject');
  if (subject.title) subject.field.isShownInHover = true;
  return subject;
}

function readValidity(der: Der, certificate: Certificate): void {
  der.element('Validity', SEQUENCE, (validity) => {
    const from = (certificate.from = readTime(der, 'Not before'));
    const until = readTime(der, 'Not after');
    certificate.until = until === NO_END ? Infinity : until;
    if (from === undefined || until === undefined) return;
    highlight(validity, `${dayOf(from)} to ${dayOf(until)}`);
  });
}

/** RFC 5280, 4.1. */
function readMembers(der: Der, certificate: Certificate): void {
  if (der.next === wrapper(0)) der.within(wrapper(0), () => der.value('Version', INTEGER, spellVersion));
  der.value('Serial number', INTEGER, spellSerial);
  readAlgorithm(der, 'Signature algorithm');
  readName(der, 'Issuer').field.isShownInHover = true;
  readValidity(der, certificate);
  certificate.subject = readSubject(der);
  readSubjectKey(der);
  der.optional('Issuer unique id', tagged(1), spellingOf(BIT_STRING));
  der.optional('Subject unique id', tagged(2), spellingOf(BIT_STRING));
  if (der.next === wrapper(3)) der.within(wrapper(3), () => readExtensions(der, certificate.extensions));
}

/** Reads a certificate into the open field, which gets its summary even if the bytes end early. */
export function readCertificate(der: Der, field: Field, certificate: Certificate = { extensions: {} }): void {
  const start = der.at;
  try {
    readSigned(der, () => readMembers(der, certificate));
    addFingerprint(der, start);
    addThumbprint(der, start);
  } finally {
    field.summary = phrases(`Certificate${forWhom(certificate)}`, expiryOf(certificate));
    markExpiry(field, certificate, holderOf(certificate));
  }
}

/** Reads one of several certificates into a field of its own, and adds it to the list. A hover shows it as one line. */
export function readListedCertificate(der: Der, list: Certificate[]): void {
  der.cursor.field(`Certificate ${list.length + 1}`, (field) => {
    const certificate = { extensions: {} };
    list.push(certificate);
    field.isShownInHover = true;
    try {
      der.isolate(field, () => readCertificate(der, field, certificate));
    } finally {
      dropHighlights(field);
    }
  });
}

/** It names the first, which in a chain is the leaf. It does not say "chain": nothing has checked that they form one. */
export function summaryOfList(der: Der, [first, ...others]: readonly Certificate[]): string | undefined {
  if (!first) return undefined;
  const whom = forWhom(first);
  const expired = others.filter(({ until = Infinity }) => until < Date.now()).length;
  return phrases(
    count(others.length + 1, 'certificate') +
      (der.isSpent ? ' or more' : '') +
      (others.length > 0 && whom ? ', the first' : '') +
      whom,
    expiryOf(first),
    expired > 0 && `${count(expired, 'other')} expired`,
  );
}
