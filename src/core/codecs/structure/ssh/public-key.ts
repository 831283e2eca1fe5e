import { sha256 } from '@noble/hashes/sha2.js';
import { concat, join } from '../../../bytes/arrays';
import { textOrNothing, textToBytes } from '../../../bytes/charsets';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { integerToBytes } from '../../../bytes/integers';
import { count } from '../../../wording';
import type { Field } from '../../model';
import { bitLength, spellInteger } from '../asn1/values';
import { bytesValue, type Cursor } from '../cursor';
import { highlight } from '../describing';
import type { Describe } from '../keys/public-key';
import { takeName, takeString, valueField, within } from './wire';

interface Part {
  name: string;
  /** `size`: the number whose bits are those of the key. */
  kind: 'number' | 'size' | 'text' | 'bytes';
  /** The only lengths that it can have. */
  lengths?: number[];
}

export interface KeyType {
  name: string;
  label: string;
  parts: Part[];
  /** How many strings a private key has after the name of its type, before any that a security key adds. */
  privateStrings: number;
  isSecurityKey?: boolean;
}

const number = (name: string): Part => ({ name, kind: 'number' });

function ecdsa(bits: number): KeyType {
  const size = Math.ceil(bits / 8);
  const point: Part = { name: 'Point', kind: 'bytes', lengths: [1 + 2 * size, 1 + size] };
  const parts: Part[] = [{ name: 'Curve', kind: 'text' }, point];
  return { name: `ecdsa-sha2-nistp${bits}`, label: `ECDSA, P-${bits}`, parts, privateStrings: 3 };
}

function edwards(label: string, length: number): KeyType {
  const parts: Part[] = [{ name: 'Key', kind: 'bytes', lengths: [length] }];
  return { name: `ssh-${label.toLowerCase()}`, label, parts, privateStrings: 2 };
}

/** OpenSSH's PROTOCOL.u2f. */
function onSecurityKey({ name, label, parts, privateStrings }: KeyType): KeyType {
  return {
    name: `sk-${name}@openssh.com`,
    label: `${label}, on a security key`,
    parts: [...parts, { name: 'Application', kind: 'text' }],
    privateStrings,
    isSecurityKey: true,
  };
}

const KEY_TYPES: readonly KeyType[] = [
  {
    name: 'ssh-rsa',
    label: 'RSA',
    parts: [number('Public exponent'), { name: 'Modulus', kind: 'size' }],
    privateStrings: 6,
  },
  {
    name: 'ssh-dss',
    label: 'DSA',
    parts: [{ name: 'Prime', kind: 'size' }, ...['Subgroup order', 'Generator', 'Public value'].map(number)],
    privateStrings: 5,
  },
  ...[256, 384, 521].map(ecdsa),
  edwards('Ed25519', 32),
  edwards('Ed448', 57),
  onSecurityKey(ecdsa(256)),
  onSecurityKey(edwards('Ed25519', 32)),
];

const CERTIFIED = '-cert-v01@openssh.com';

const certificateName = ({ name }: KeyType): string => name.replace('@openssh.com', '') + CERTIFIED;

export function keyTypeOf(name: string): { type: KeyType; isCertificate: boolean } | undefined {
  const type = KEY_TYPES.find((type) => type.name === name || certificateName(type) === name);
  return type && { type, isCertificate: name !== type.name };
}

export function readKeyType(cursor: Cursor): { type: KeyType; isCertificate: boolean } {
  const name = valueField(cursor, 'Type', takeName).value!;
  return keyTypeOf(name) ?? cursor.fail('malformed', `"${name}" is not a known type of SSH key`);
}

/** OpenSSH takes a number with spare zeros, and hashes it without them. */
function withoutSpareZeros(number: Uint8Array): Uint8Array {
  let first = 0;
  while (number[first] === 0 && !(number[first + 1] & 0x80)) first++;
  return number.subarray(first);
}

function readPart(cursor: Cursor, field: Field, { name, kind, lengths }: Part): Uint8Array {
  const content = takeString(cursor);
  if (lengths && !lengths.includes(content.length)) {
    cursor.fail('malformed', `${name} at byte ${field.start} has ${count(content.length, 'byte')}, not ${lengths[0]}`);
  }
  if (kind === 'text' || kind === 'bytes') {
    field.value = (kind === 'text' ? textOrNothing(content) : undefined) ?? bytesValue(content);
    return content;
  }
  Object.assign(field, spellInteger(content) ?? { value: '0' });
  if (content[0] & 0x80) field.problem = { code: 'malformed', message: `${name} at byte ${field.start} is negative.` };
  return withoutSpareZeros(content);
}

/** Reads what follows the type, or the nonce of a certificate. Gives the fingerprint, as `ssh-keygen -l` does. */
export function readKeyParts(cursor: Cursor, type: KeyType, describe: Describe): string {
  describe(type.label);
  const strings = [textToBytes(type.name)];
  for (const part of type.parts) {
    cursor.field(part.name, (field) => strings.push(readPart(cursor, field, part)));
    if (part.kind === 'size') describe(`${type.label}, ${bitLength(strings.at(-1)!)} bits`);
  }
  const blob = join(strings.map((string) => concat(integerToBytes(BigInt(string.length), 4), string)));
  return `SHA256:${toBase64Digits(sha256(blob), false)}`;
}

/** A plain key inside a string. Its summary is its kind and its fingerprint. */
export function readNestedKey(cursor: Cursor, name: string): Field {
  return cursor.field(name, (field) =>
    within(cursor, () => {
      const { type, isCertificate } = readKeyType(cursor);
      if (isCertificate) cursor.fail('malformed', `A plain key belongs at byte ${field.start}, not a certificate`);
      const fingerprint = readKeyParts(cursor, type, (kind) => (field.summary = kind));
      highlight(field, `${field.summary} · ${fingerprint}`);
    }),
  );
}
