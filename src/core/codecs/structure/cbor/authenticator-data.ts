import { toHex } from '../../../bytes/digits/hex';
import { count } from '../../../wording';
import type { ReadContext, StructureCodec } from '../../codec';
import { bitField } from '../../field';
import { type Cursor, readTree } from '../cursor';
import { faultOf, faultSuffix, type MessageField, readBytes, readUnsigned, uuidOf } from '../message/item';
import { treeJson } from '../tree-json';
import { explainKey } from './cose-key';
import { readItem } from './reader';

// WebAuthn, section 6.1: a hash of the site's name, flags and a counter; on registration, the new credential too.

const HASH_SIZE = 32;
const FIXED_SIZE = 37;
const AAGUID_SIZE = 16;
/** From the lowest bit up. */
const FLAGS = [
  'user present',
  '',
  'user verified',
  'backup eligible',
  'backed up',
  '',
  'has credential',
  'has extensions',
];
const [RESERVED, BACKUP_ELIGIBLE, BACKED_UP, HAS_CREDENTIAL, HAS_EXTENSIONS] = [0x22, 0x08, 0x10, 0x40, 0x80];
const LOCALHOST_HASH = '49960de5880e8c687434170f6476605b8fe4aeb9a28632c7995cf3ba831d9763';

const LABEL = 'WebAuthn authenticator data';

const CREDENTIAL_BITS = 64;
/** For the size and sound flags. Each leading zero of the counter adds a bit. */
const LAYOUT_BITS = 9;
/** Of the 32 bytes of a hash, about 30 differ. */
const FEWEST_DISTINCT = 22;

const isMap = (initial: number): boolean => initial > 0xa0 && initial < 0xb0;

/** Adds its fields to the open one. */
export function readAuthenticatorData(cursor: Cursor): void {
  const keyField = (name: string, fill: (field: MessageField) => void): MessageField =>
    cursor.field(name, (field) => fill(Object.assign(field, { isShownInHover: true })));

  cursor.field('Relying party ID hash', (field) => {
    field.value = toHex(cursor.take(HASH_SIZE));
    if (field.value === LOCALHOST_HASH) Object.assign(field, { summary: 'SHA-256 of localhost', isShownInHover: true });
  });
  const flags = Number(keyField('Flags', (field) => readFlags(cursor, field)).value);
  keyField('Signature counter', (field) => (field.value = String(readUnsigned(cursor, 4))));
  if (flags & HAS_CREDENTIAL) {
    keyField('AAGUID', (field) => (field.value = uuidOf(toHex(cursor.take(AAGUID_SIZE)))));
    const { value: size } = cursor.field(
      'Credential ID length',
      (field) => (field.value = String(readUnsigned(cursor, 2))),
    );
    keyField('Credential ID', (field) => {
      readBytes(cursor, field, Number(size));
      delete field.summary;
    });
    keyField('Credential public key', (field) => readItem(cursor, field));
  }
  if (flags & HAS_EXTENSIONS) cursor.field('Extensions', (field) => readItem(cursor, field));
}

function readFlags(cursor: Cursor, field: MessageField): void {
  const flags = cursor.byte();
  const named = FLAGS.map((name, bit) => ({ name, bit, isSet: (flags & (1 << bit)) !== 0 })).filter(({ name }) => name);
  field.value = String(flags);
  field.summary =
    named
      .filter(({ isSet }) => isSet)
      .map(({ name }) => name)
      .join(', ') || 'none';
  field.children = named.map(({ name, bit, isSet }) => {
    const { isShownInHover, ...flag } = bitField(name, String(isSet), { start: 8 * cursor.at - 1 - bit, length: 1 });
    return flag;
  });
}

/** Explains the credential's key, if there is one, and gives the name of its algorithm. */
export function explainCredential({ children = [] }: MessageField): string | undefined {
  const key = children.find(({ kind, isShownInHover }) => kind === 'map' && isShownInHover);
  const words = key && explainKey(key)?.words;
  if (words) key.summary = words.filter(Boolean).join(' · ');
  return words?.[1];
}

function read(bytes: Uint8Array, { budget }: ReadContext): MessageField {
  const root = readTree('Authenticator data', bytes, budget, (cursor) => {
    readAuthenticatorData(cursor);
    if (cursor.remaining > 0)
      cursor.fail('malformed', `${count(cursor.remaining, 'byte')} too many, from byte ${cursor.at}`);
  });
  root.summary = [LABEL, explainCredential(root)].filter(Boolean).join(' · ') + faultSuffix(root);
  return root;
}

export const authenticatorData: StructureCodec = {
  kind: 'structure',
  id: 'authenticator-data',
  label: LABEL,
  extension: 'bin',
  notations: [treeJson(read)],
  accepts(bytes) {
    const flags = bytes[HASH_SIZE];
    if (bytes.length < FIXED_SIZE || flags & RESERVED || (flags & BACKED_UP && !(flags & BACKUP_ELIGIBLE)))
      return false;
    if (flags & HAS_CREDENTIAL) {
      const idAt = FIXED_SIZE + AAGUID_SIZE + 2;
      return isMap(bytes[idAt + 256 * bytes[idAt - 2] + bytes[idAt - 1]]);
    }
    return flags & HAS_EXTENSIONS ? isMap(bytes[FIXED_SIZE]) : bytes.length === FIXED_SIZE;
  },
  read,
  evidence(root: MessageField, bytes) {
    if (root.children?.some(({ shape }) => shape)) return CREDENTIAL_BITS;
    const hash = bytes.subarray(0, HASH_SIZE);
    if (faultOf(root) || new Set(hash).size < FEWEST_DISTINCT || hash.every((byte) => byte < 0x80)) return 0;
    if (toHex(hash) === LOCALHOST_HASH) return CREDENTIAL_BITS;
    const counter = Number(root.children![2].value);
    return (bytes[HASH_SIZE] & 1 ? LAYOUT_BITS : -LAYOUT_BITS) + Math.min(20, Math.clz32(counter));
  },
};
