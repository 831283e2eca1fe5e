import { spells, viewOf } from '../../../bytes/arrays';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { toHex } from '../../../bytes/digits/hex';
import { DecodeError } from '../../../errors';
import { formatSize, formatTime } from '../../../wording';
import type { TextCodec } from '../../codec';
import { byteField } from '../../field';
import type { Field } from '../../model';
import { base64url, readBase64Tail } from '../base64/base64';
import { DIGIT_REPAIRS } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { padOption } from '../shared/options';
import { padding } from '../shared/packed';
import { encryptedCaution } from '../tokens/segments';

/** The version, and the high bytes of any time before the year 2106. */
const START = '\x80\0\0\0\0';
const [TIME_AT, VECTOR_AT, CIPHERTEXT_AT] = [1, 9, 25];
const BLOCK_SIZE = 16;
const MAC_SIZE = 32;
/** With one block of ciphertext, and no padding. */
const SHORTEST = 98;

/** AES-128-CBC under an HMAC. Only the time at which it was made is in the clear. */
export const fernet: TextCodec<{ pad: boolean }> = {
  kind: 'text',
  id: 'fernet',
  label: 'Fernet token',
  isUnlisted: true,
  options: [padOption(true)],
  repairs: DIGIT_REPAIRS,
  recognition: {
    word: { punctuation: '_-', shortest: SHORTEST },
    tries: ifItHas(/^\W{0,8}gAAAAA[A-D]/),
    evidence: proof,
  },
  encode(bytes, { pad }) {
    const digits = toBase64Digits(bytes, true);
    return pad ? digits + padding(digits.length, 4) : digits;
  },
  decode(text, reader) {
    const digits = text.replace(/={1,2}$/, '');
    const bytes = readBase64Tail(base64url, digits, 0, reader);
    const size = bytes.length - CIPHERTEXT_AT - MAC_SIZE;
    if (!spells(bytes, START)) throw new DecodeError('it does not start with the version and a time', 0);
    if (size <= 0 || size % BLOCK_SIZE !== 0) throw new DecodeError('its ciphertext is not whole blocks', text.length);
    const made = formatTime(1000 * Number(viewOf(bytes).getBigUint64(TIME_AT)))!;
    const part = (name: string, start: number, end: number): Field => ({
      name,
      value: toHex(bytes.subarray(start, end)),
      start,
      end,
    });
    return {
      bytes,
      options: { pad: text.length % 4 === 0 },
      summary: `Fernet token · encrypted · made ${made}`,
      fields: [
        { ...byteField('Made', made, TIME_AT, VECTOR_AT - TIME_AT), isShownInHover: false },
        part('Initialisation vector', VECTOR_AT, CIPHERTEXT_AT),
        { name: 'Ciphertext', summary: formatSize(size), start: CIPHERTEXT_AT, end: CIPHERTEXT_AT + size },
        part('HMAC', bytes.length - MAC_SIZE, bytes.length),
      ],
      caution: encryptedCaution('token'),
      packing: { start: 0, bits: 6 },
    };
  },
};
