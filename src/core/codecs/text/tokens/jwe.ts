import { toBase64Digits } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { ifItHas, proof } from '../shared/evidence';
import { phrase } from '../shared/options';
import {
  algorithmName,
  encryptedCaution,
  HEADER_LENGTHS,
  HEADER_SEGMENT,
  joseHeader,
  JSON_START,
  readSegment,
  segmentsOf,
  TOKEN_REPAIRS,
} from './segments';
import { phrases } from '../../../wording';

const AFTER_HEADER = String.raw`(?:\.[\w-]*){4}`;

/** An encrypted token (RFC 7516), whose bytes are its ciphertext. Only the header can be read without a key. */
export const jwe: TextCodec<{ header: string; key: string; iv: string; tag: string }> = {
  kind: 'text',
  id: 'jwe',
  label: 'JWE',
  isUnlisted: true,
  isNotable: true,
  options: [
    phrase('header', 'The first segment'),
    phrase('key', 'The encrypted key'),
    phrase('iv', 'The initialisation vector'),
    phrase('tag', 'The authentication tag'),
  ],
  repairs: TOKEN_REPAIRS,
  recognition: {
    markers: [
      {
        at: '.',
        afterWordOf: HEADER_LENGTHS,
        pattern: new RegExp(`(?=${AFTER_HEADER})(?<=${HEADER_SEGMENT})${AFTER_HEADER}`, 'y'),
      },
    ],
    wraps: true,
    tries: ifItHas(new RegExp(JSON_START)),
    evidence: proof,
    resemblance: (sample) => (/^\W*(?:Bearer )?eyJ[\w-]+(?:\.[\w-]*){3}/.test(sample) ? 0.95 : 0),
  },
  encode: (bytes, { header, key, iv, tag }) => [header, key, iv, toBase64Digits(bytes, true), tag].join('.'),
  decode(text, reader) {
    const [header, key, iv, ciphertext, tag] = segmentsOf(text, 5);
    const { values, field } = joseHeader(readSegment(text, header, reader));
    if (typeof values.enc !== 'string') throw new DecodeError('the header names no cipher', 0);
    const [cipher, keying] = [values.enc, values.alg].map(algorithmName);
    reader.note('content', 'All but the header is encrypted. The bytes are the ciphertext.');
    return {
      bytes: readSegment(text, ciphertext, reader),
      options: { header: header.text, key: key.text, iv: iv.text, tag: tag.text },
      fields: [field],
      summary: phrases('JWE', keying, cipher ? `encrypted with ${cipher}` : 'encrypted'),
      caution: encryptedCaution('token'),
      packing: { start: ciphertext.start, bits: 6 },
    };
  },
};
