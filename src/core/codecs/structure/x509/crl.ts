import { count, oneLine, phrases } from '../../../wording';
import { dayAndDistance, dayOf } from '../../expiry';
import type { Field } from '../../model';
import { type Header, headerAt, membersAt, startsWithTags } from '../asn1/header';
import { type Der, readDer } from '../asn1/reader';
import { INTEGER, isTime, OID, SEQUENCE, wrapper } from '../asn1/tags';
import { spellSerial } from '../asn1/values';
import { highlight, listOf } from '../describing';
import { readAlgorithm } from '../keys/algorithm';
import { shapedCodec } from '../shaped-codec';
import { spellVersion } from './certificate';
import { readExtensions } from './extensions';
import { readName } from './names';
import { readSigned, readTime, signedMembers } from './signed';

const NAMED_SERIALS = 3;

function accepts(bytes: Uint8Array): boolean {
  const all = signedMembers(bytes);
  const members = all.slice(startsWithTags(all, INTEGER) ? 1 : 0);
  const isFramed = startsWithTags(members, SEQUENCE, SEQUENCE) && isTime(members.at(2)?.tag);
  return isFramed && startsWithTags(membersAt(bytes, members[0].start), OID);
}

/** By their lengths alone, so that the count is right even if the tree stops early. Nothing if the list is not whole. */
function countEntries(bytes: Uint8Array, { content, end }: Header): number | undefined {
  let [at, entries] = [content, 0];
  for (; at < end; entries++) at = headerAt(bytes, at)?.end ?? Infinity;
  return at === end && end <= bytes.length ? entries : undefined;
}

function readEntry(der: Der): Field {
  let serial!: Field;
  der.element('Entry', SEQUENCE, (entry) => {
    serial = der.value('Serial number', INTEGER, spellSerial);
    const time = readTime(der, 'Revoked on');
    const reason = der.hasMore ? readExtensions(der).reasonCode?.summary : undefined;
    entry.summary = phrases(serial.value, time !== undefined && dayOf(time), reason);
  });
  return serial;
}

function readEntries(der: Der): void {
  der.element('Revoked', SEQUENCE, (revoked) => {
    const serials = der.each(() => readEntry(der));
    if (serials.length > 0) highlight(revoked, listOf(serials, NAMED_SERIALS));
  });
}

/** RFC 5280, 5.1. */
export function readRevocationList(der: Der, field: Field): void {
  let issuer: string | undefined;
  let entries: number | undefined;
  let due: number | undefined;
  try {
    readSigned(der, () => {
      der.optional('Version', INTEGER, spellVersion);
      readAlgorithm(der, 'Signature algorithm');
      const name = readName(der, 'Issuer');
      name.field.isShownInHover = true;
      issuer = name.title;
      readTime(der, 'This update');
      if (isTime(der.next)) due = readTime(der, 'Next update');
      if (der.next === SEQUENCE) {
        entries = der.nextHeader && countEntries(der.bytes, der.nextHeader);
        readEntries(der);
      } else if (!der.hasMore || der.next === wrapper(0)) entries = 0;
      if (der.hasMore) der.within(wrapper(0), () => readExtensions(der));
    });
  } finally {
    field.summary = phrases(
      `Revocation list${issuer ? ` from ${oneLine(issuer)}` : ''}`,
      entries !== undefined && count(entries, 'certificate'),
      due !== undefined && `next update ${due < Date.now() ? 'was due ' : ''}${dayAndDistance(due)}`,
    );
  }
}

export const crl = shapedCodec({
  id: 'crl',
  label: 'certificate revocation list',
  extension: 'crl',
  accepts,
  read: (bytes, { budget }) => readDer('Revocation list', bytes, budget, readRevocationList),
});
