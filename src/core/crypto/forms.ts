import { sha256 } from '@noble/hashes/sha2.js';
import { toBase64 } from '../bytes/digits/base64';
import { toHex } from '../bytes/digits/hex';
import { type Credential, identityOf, type Key, publicPartOf } from '../codecs/credential';
import { toKeyInfo, toPkcs8 } from '../codecs/structure/keys/der-keys';
import { sshTypeOf, toSshPrivate, toSshPublic } from '../codecs/structure/ssh/ssh-keys';
import { pem } from '../codecs/text/armour/pem';
import { write } from '../codecs/text/shared/read-write';
import { attempt, DecodeError } from '../errors';

// Keys in the form that another tool wants. A private key gives its public part unless the private one is asked for.

export interface KeyForm {
  label: string;
  extension: string;
  write(credentials: readonly Credential[], isPrivate: boolean): string | Uint8Array;
}

const OPENSSH_WIDTH = 70;

const block = (label: string, bytes: Uint8Array, wrap?: number): string =>
  `${write(pem, bytes, { label, wrap }).trimEnd()}\n`;

export const KEY_FORMS = {
  pem: {
    label: 'PEM',
    extension: 'pem',
    write: (all, isPrivate) =>
      all
        .map((one) =>
          block(isPrivate ? 'PRIVATE KEY' : one.certificate ? 'CERTIFICATE' : 'PUBLIC KEY', derOf(one, isPrivate)),
        )
        .join(''),
  },
  der: { label: 'DER', extension: 'der', write: (all, isPrivate) => derOf(onlyOne(all, 'DER'), isPrivate) },
  jwk: {
    label: 'JWK',
    extension: 'json',
    write(all, isPrivate) {
      const keys = distinctKeys(all).map((key) => (isPrivate ? key : publicPartOf(key)));
      return `${JSON.stringify(keys.length === 1 ? keys[0] : { keys }, undefined, 2)}\n`;
    },
  },
  openssh: {
    label: 'OpenSSH',
    extension: 'pub',
    write(all, isPrivate) {
      if (isPrivate)
        return block('OPENSSH PRIVATE KEY', toSshPrivate(keyOf(onlyOne(all, 'An OpenSSH file'))), OPENSSH_WIDTH);
      return distinctKeys(all)
        .map((key) => `${sshTypeOf(key)} ${toBase64(toSshPublic(key))}\n`)
        .join('');
    },
  },
} as const satisfies Record<string, KeyForm>;

export type KeyFormId = keyof typeof KEY_FORMS;

export const isKeyForm = (id: unknown): id is KeyFormId => typeof id === 'string' && Object.hasOwn(KEY_FORMS, id);

export function exportKeys(found: readonly Credential[], form: KeyFormId, isPrivate: boolean): string | Uint8Array {
  const certified = found.flatMap(({ certificate, key }) => (certificate && key ? identityOf(key) : []));
  // Beside its certificate, a key has no public part to add.
  const isWanted = ({ kind, key, certificate }: Credential): boolean =>
    isPrivate
      ? kind === 'private key'
      : kind !== 'shared secret' && (!!certificate || !key || !certified.includes(identityOf(key)));
  const wanted = found.filter(isWanted);
  if (wanted.length === 0)
    throw new DecodeError(`There is no ${isPrivate ? 'private key' : 'key or certificate'} in this`);
  return KEY_FORMS[form].write(wanted, isPrivate);
}

function keyOf({ key, obstacle }: Credential): Key {
  if (!key) throw new DecodeError(obstacle!);
  return key;
}

const distinctKeys = (all: readonly Credential[]): Key[] => [
  ...new Map(all.map(keyOf).map((key) => [identityOf(key), key])).values(),
];

/** That of the SubjectPublicKeyInfo, so a key has the same one in every form and in its certificate. */
export function publicFingerprintOf(credential: Credential): string | undefined {
  const keyInfo = credential.keyInfo ?? attempt(() => toKeyInfo(keyOf(credential)));
  return keyInfo && toHex(sha256(keyInfo));
}

function derOf(credential: Credential, isPrivate: boolean): Uint8Array {
  if (isPrivate) return toPkcs8(keyOf(credential));
  return credential.certificate?.der ?? credential.keyInfo ?? toKeyInfo(keyOf(credential));
}

function onlyOne(all: readonly Credential[], form: string): Credential {
  if (all.length > 1) throw new DecodeError(`${form} holds one key or certificate, and there are ${all.length} here`);
  return all[0];
}
