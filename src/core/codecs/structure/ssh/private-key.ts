import { viewOf } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';
import { count, phrases } from '../../../wording';
import { walk } from '../../field';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { addFact, withholdRest } from '../describing';
import { type KeyType, readKeyParts, readKeyType } from './public-key';
import { bytesField, takeName, takeString, takeUint32, valueField, within } from './wire';

// OpenSSH's PROTOCOL.key.

const CHECK_NUMBERS_SIZE = 8;
/** These ciphers leave a tag after the private part, outside its length. */
const AUTHENTICATED = /-gcm@|-poly1305@/;
const TAG_SIZE = 16;

/** The comment follows the secrets. It is believed only if every length before it leads exactly to the padding. */
function commentIn(part: Uint8Array, { privateStrings, isSecurityKey }: KeyType): string | undefined {
  const view = viewOf(part);
  let at = CHECK_NUMBERS_SIZE;
  const skipStrings = (strings: number): void => {
    for (let i = 0; i < strings; i++) at += at + 4 <= part.length ? 4 + view.getUint32(at) : Infinity;
  };
  skipStrings(1 + privateStrings);
  if (isSecurityKey) {
    // Its flags, then the handle and a reserved string.
    at++;
    skipStrings(2);
  }
  const start = at + 4;
  skipStrings(1);
  const isPadded = at <= part.length && part.subarray(at).every((byte, i) => byte === i + 1);
  return isPadded ? textOrNothing(part.subarray(start, at)) : undefined;
}

/** Gives the cipher, if there is one. */
function readEncryption(cursor: Cursor): string | undefined {
  let cipher = 'none';
  cursor.field('Encryption', (encryption) => {
    encryption.summary = cipher = valueField(cursor, 'Cipher', takeName).value!;
    const derivation = valueField(cursor, 'Key derivation', takeName).value;
    within(cursor, () => {
      if (derivation !== 'bcrypt') return;
      bytesField(cursor, 'Salt');
      const rounds = Number(valueField(cursor, 'Rounds', takeUint32).value);
      encryption.summary = `${cipher}, bcrypt with ${count(rounds, 'round')}`;
    });
    encryption.isShownInHover = true;
  });
  return cipher === 'none' ? undefined : cipher;
}

function readMembers(cursor: Cursor, root: Field): void {
  const cipher = readEncryption(cursor);
  const describe = (kind?: string): string => (root.summary = phrases('SSH private key', kind, cipher && 'encrypted'));
  describe();
  const keys = valueField(cursor, 'Keys', takeUint32).value;
  if (keys !== '1') cursor.fail('malformed', `The file says that it has ${keys} keys, but OpenSSH only writes one`);

  let type!: KeyType;
  let fingerprint!: string;
  cursor.field('Public key', () =>
    within(cursor, () => {
      ({ type } = readKeyType(cursor));
      fingerprint = readKeyParts(cursor, type, describe);
    }),
  );
  addFact(cursor, 'Fingerprint', fingerprint);

  let comment: string | undefined;
  cursor.field('Private part', (field) => {
    field.isSecret = true;
    const part = takeString(cursor);
    if (!cipher) comment = commentIn(part, type);
    else if (AUTHENTICATED.test(cipher)) cursor.skip(TAG_SIZE);
  });
  if (comment) addFact(cursor, 'Comment', comment);
}

/** Reads what follows the magic. */
export function readPrivateKey(cursor: Cursor, root: Field): void {
  try {
    readMembers(cursor, root);
  } finally {
    // After a fault, no length says where the secrets start.
    const fault = [...walk(root)].find(({ problem }) => problem);
    if (fault && !fault.isSecret) withholdRest(root, fault.start, root.end);
  }
}
