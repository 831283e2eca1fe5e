import type { Field } from '../../model';
import { sizeOf, smallValue, startsWithTags } from '../asn1/header';
import { type Der, readDer } from '../asn1/reader';
import { INTEGER, SEQUENCE, SET, wrapper } from '../asn1/tags';
import { shapedCodec } from '../shaped-codec';
import { requestedKeyIn } from './credentials';
import { readAttributes } from './attributes';
import { type Certificate, forWhom, readSubject, spellVersion } from './certificate';
import { readSigned, readSubjectKey, signedMembers } from './signed';

const LONGEST_HEADER = 4;

function accepts(bytes: Uint8Array): boolean {
  const members = signedMembers(bytes);
  if (!startsWithTags(members, INTEGER, SEQUENCE) || smallValue(bytes, members[0]) === undefined) return false;
  const [, subject, key] = members;
  const isName = bytes[subject.content] === SET;
  if (!key) return isName && subject.end + LONGEST_HEADER > bytes.length;
  return (isName || sizeOf(subject) === 0) && key.tag === SEQUENCE && (bytes[key.content] ?? SEQUENCE) === SEQUENCE;
}

/** RFC 2986, section 4. */
function readRequest(der: Der, root: Field): void {
  const wanted: Certificate = { extensions: {} };
  try {
    readSigned(der, () => {
      der.value('Version', INTEGER, spellVersion);
      wanted.subject = readSubject(der);
      readSubjectKey(der);
      if (der.hasMore) readAttributes(der, 'Attributes', wrapper(0), wanted.extensions);
    });
  } finally {
    root.summary = `Certificate signing request${forWhom(wanted)}`;
  }
}

export const csr = shapedCodec({
  id: 'csr',
  label: 'certificate signing request',
  credentials: requestedKeyIn,
  extension: 'csr',
  accepts,
  read: (bytes, { budget }) => readDer('Signing request', bytes, budget, readRequest),
});
