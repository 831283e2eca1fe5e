import { spells } from '../../../bytes/arrays';
import { bytesToText } from '../../../bytes/charsets';
import { count, formatSize, phrases } from '../../../wording';
import { bytesValue } from '../cursor';
import { namingCodec } from './naming-codec';

const SALTED = 'Salted__';
const SALT_SIZE = 8;

/** What `openssl enc` writes with a password, and CryptoJS too. It does not record its cipher. */
export const opensslEnc = namingCodec({
  id: 'openssl-enc',
  label: 'OpenSSL ciphertext',
  extension: 'enc',
  accepts: (bytes) => spells(bytes, SALTED) && bytes.length > SALTED.length + SALT_SIZE,
  describe(cursor) {
    cursor.skip(SALTED.length);
    cursor.field('Salt', (salt) => (salt.value = bytesValue(cursor.take(SALT_SIZE))));
    cursor.field('Ciphertext', (data) => (data.summary = formatSize(cursor.take(cursor.remaining).length)));
    return 'encrypted with a password, by openssl enc';
  },
});

const AGE_VERSION = 'age-encryption.org/v1\n';
const LONGEST_AGE_HEADER = 2 ** 16;
const RECIPIENT = /^-> ([\w.@/-]{1,40})(?=\s)/gm;

/** Its header has a stanza for each recipient, which says the kind of key but not whose it is. */
export const age = namingCodec({
  id: 'age',
  label: 'age file',
  extension: 'age',
  accepts: (bytes) => spells(bytes, AGE_VERSION),
  describe({ bytes }) {
    const [header] = bytesToText(bytes.subarray(0, LONGEST_AGE_HEADER), 'latin1').split('\n--- ', 1);
    // Some writers add a stanza for nobody, to keep readers tolerant.
    const kinds = Array.from(header.matchAll(RECIPIENT), ([, kind]) => kind).filter(
      (kind) => !kind.endsWith('-grease'),
    );
    if (kinds.includes('scrypt')) return 'encrypted with a passphrase';
    return phrases(`encrypted to ${count(kinds.length, 'recipient')}`, [...new Set(kinds)].slice(0, 4).join(', '));
  },
});
