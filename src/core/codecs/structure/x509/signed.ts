import { sha1 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { toHex } from '../../../bytes/digits/hex';
import { type Header, membersAt } from '../asn1/header';
import type { Der } from '../asn1/reader';
import { BIT_STRING, isTime, SEQUENCE, UTC_TIME } from '../asn1/tags';
import { addFact, dropHighlights, highlight } from '../describing';
import { readAlgorithm } from '../keys/algorithm';
import { readPublicKeyInfo } from '../keys/public-key';

// What certificates, signing requests and revocation lists share.

/** The first members of the part that is signed, by which the three are told apart. */
export function signedMembers(bytes: Uint8Array, start = 0): Header[] {
  return bytes[start] === SEQUENCE ? membersAt(bytes, membersAt(bytes, start).at(0)?.start) : [];
}

/** The members of the signed part become children of the open field, since they are what people look for. */
export function readSigned(der: Der, readMembers: () => void): void {
  der.within(SEQUENCE, () => {
    der.within(SEQUENCE, readMembers);
    der.cursor.field('Signature', (signature) => {
      signature.summary = `${readAlgorithm(der, 'Algorithm').field.summary}, not checked`;
      der.value('Value', BIT_STRING);
    });
  });
}

export function readSubjectKey(der: Der): void {
  der.cursor.field('Public key', (key) => {
    const describe = (kind: string): void => highlight(key, kind);
    der.isolate(key, () => der.within(SEQUENCE, () => readPublicKeyInfo(der, describe)));
    dropHighlights(key);
  });
}

/** In milliseconds since 1970. */
export function readTime(der: Der, name: string): number | undefined {
  const { value, problem } = der.value(name, isTime(der.next) ? der.next : UTC_TIME);
  if (value === undefined || problem) return undefined;
  return Date.parse(value.endsWith('Z') ? value : `${value}Z`);
}

export function addFingerprint(der: Der, start: number): void {
  addFact(der.cursor, 'SHA-256 fingerprint', toHex(sha256(der.bytes.subarray(start, der.at))));
}

/** Windows and Azure know a certificate by this. */
export function addThumbprint(der: Der, start: number): void {
  addFact(der.cursor, 'SHA-1 thumbprint', toHex(sha1(der.bytes.subarray(start, der.at))));
}
