import { startsWith } from '../../../bytes/arrays';
import { textOrNothing, textToBytes } from '../../../bytes/charsets';
import type { ReadContext } from '../../codec';
import type { Field } from '../../model';
import { type Cursor, readTree } from '../cursor';
import { addFact, refuseRest } from '../describing';
import { shapedCodec } from '../shaped-codec';
import { readCertificate, readSignature } from './certificate';
import { readPrivateKey } from './private-key';
import { keyTypeOf, readKeyParts, readKeyType } from './public-key';
import { PRIVATE_MAGIC, sshKeysIn } from './ssh-keys';
import { bytesField, takeName, takeText, takeUint32, valueField, within } from './wire';

/** Reads a public key or a certificate into the open field. */
function readPublic(cursor: Cursor, field: Field): void {
  const { type, isCertificate } = readKeyType(cursor);
  if (isCertificate) return readCertificate(cursor, field, type);
  const fingerprint = readKeyParts(cursor, type, (kind) => (field.summary = `SSH public key · ${kind}`));
  addFact(cursor, 'Fingerprint', fingerprint);
}

/** What `ssh-keygen -Y sign` and Git write: OpenSSH's PROTOCOL.sshsig. */
function readDetachedSignature(cursor: Cursor): void {
  valueField(cursor, 'Version', takeUint32);
  cursor.field('Signer', (signer) => within(cursor, () => readPublic(cursor, signer))).isShownInHover = true;
  valueField(cursor, 'Namespace', takeText).isShownInHover = true;
  bytesField(cursor, 'Reserved');
  valueField(cursor, 'Hash', takeName);
  readSignature(cursor);
}

const FILES = [
  { magic: PRIVATE_MAGIC, name: 'SSH private key', summary: 'SSH private key', read: readPrivateKey },
  { magic: 'SSHSIG', name: 'SSH signature', summary: 'SSH signature, not checked', read: readDetachedSignature },
].map((file) => ({ ...file, prefix: [...textToBytes(file.magic)] }));

function fileOf(bytes: Uint8Array): (typeof FILES)[number] | undefined {
  return FILES.find(({ prefix }) => bytes[0] === prefix[0] && startsWith(bytes, ...prefix));
}

function typeOf(bytes: Uint8Array): ReturnType<typeof keyTypeOf> {
  if (bytes[0] !== 0 || !startsWith(bytes, 0, 0, 0) || 4 + bytes[3] > bytes.length) return undefined;
  return keyTypeOf(textOrNothing(bytes.subarray(4, 4 + bytes[3])) ?? '');
}

function read(bytes: Uint8Array, { budget }: ReadContext): Field {
  const file = fileOf(bytes);
  const name = file?.name ?? (typeOf(bytes)?.isCertificate ? 'SSH certificate' : 'SSH public key');
  return readTree(name, bytes, budget, (cursor, root) => {
    if (file) {
      root.summary = file.summary;
      valueField(cursor, 'Magic', () => (cursor.skip(file.prefix.length), file.magic.replace('\0', '')));
      file.read(cursor, root);
    } else readPublic(cursor, root);
    // An agent is sent a private key as the public one with the secrets after it.
    refuseRest(cursor, !file);
  });
}

export const ssh = shapedCodec({
  id: 'ssh',
  label: 'OpenSSH',
  extension: 'bin',
  // Text may start with "SSHSIG" too, but has no zeros after it.
  accepts: (bytes) => (fileOf(bytes) ? bytes.subarray(0, 16).includes(0) : typeOf(bytes) !== undefined),
  read,
  credentials: sshKeysIn,
});
