import { join } from '../../../bytes/arrays';
import { count, phrases } from '../../../wording';
import { dayOf } from '../../expiry';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { highlight, refuseRest, withholdRest } from '../describing';
import { fileCodec } from '../file-codec';
import { readJavaString, skipJavaObject } from '../opaque/java-stream';
import { entriesIn } from './archive';

// JKS and JCEKS, as keytool writes them. Only the keys in them are encrypted.

const [PRIVATE_KEY, CERTIFICATE, SECRET_KEY] = [1, 2, 3];
const HEADER_SIZE = 12;
/** A SHA-1 of the password and of all before it. */
const CHECK_SIZE = 20;
/** The last moment that `Date` holds. */
const LAST_TIME = 8.64e15;

export const keyStore = fileCodec({
  id: 'jks',
  label: 'Java key store',
  extensions: ['jks', 'jceks'],
  isNotable: true,
  hasEntries: true,
  read(cursor, root) {
    root.summary = root.name;
    const total = cursor.view.getUint32(cursor.skip(HEADER_SIZE) + 8);
    let [keys, readTo] = [0, cursor.at];
    try {
      for (let index = 0; index < total; index++, readTo = cursor.at) {
        cursor.field('Entry', (field) => {
          const tag = cursor.view.getUint32(cursor.skip(4));
          if (tag !== CERTIFICATE) keys++;
          readEntry(cursor, field, tag, index);
        });
      }
      cursor.skip(CHECK_SIZE);
      readTo = cursor.end;
      refuseRest(cursor);
    } finally {
      root.summary = phrases(root.name, entriesIn(total), keys > 0 && count(keys, 'key'));
      if (cursor.end - readTo > CHECK_SIZE) withholdRest(root, readTo, cursor.end);
    }
  },
});

function readEntry(cursor: Cursor, field: Field, tag: number, index: number): void {
  if (tag < PRIVATE_KEY || tag > SECRET_KEY) cursor.fail('malformed', `No entry starts at byte ${field.start}`);
  field.name = readJavaString(cursor);
  const added = `added ${dayOf(Math.min(Number(cursor.view.getBigUint64(cursor.skip(8))), LAST_TIME))}`;
  if (tag === CERTIFICATE) field.summary = phrases('certificate', added);
  else {
    highlight(field, phrases(tag === SECRET_KEY ? 'secret key' : 'private key', 'encrypted', added));
    // The cipher of JKS is too weak to protect it.
    cursor.field('Encrypted key', (key) => {
      key.isSecret = true;
      if (tag === SECRET_KEY) skipJavaObject(cursor);
      else readSized(cursor);
    });
  }

  const chain: Uint8Array[] = [];
  const length = tag === PRIVATE_KEY ? cursor.view.getUint32(cursor.skip(4)) : Number(tag === CERTIFICATE);
  while (chain.length < length) {
    // From version 2 on, each names its type.
    if (cursor.bytes[7] > 1) readJavaString(cursor);
    chain.push(readSized(cursor));
  }
  const size = chain.reduce((sum, { length }) => sum + length, 0);
  if (size > 0)
    field.entry = { index, name: `${field.name}.cer`, size, read: () => (length > 1 ? join(chain) : chain[0]) };
}

const readSized = (cursor: Cursor): Uint8Array => cursor.take(cursor.view.getUint32(cursor.skip(4)));
