import { toBase64 } from '../../../bytes/digits/base64';
import { toHex } from '../../../bytes/digits/hex';
import { DecodeError } from '../../../errors';
import { count } from '../../../wording';
import type { TextCodec } from '../../codec';
import { byteField } from '../../field';
import { base64, readBase64Tail } from '../base64/base64';
import { OUTER_REPAIRS } from '../input/repairs';
import { proof } from '../shared/evidence';
import { choice } from '../shared/options';

const DIGESTS: Readonly<Record<string, { algorithm: string; size: number; purpose?: string }>> = {
  'sha512-': { algorithm: 'SHA-512', size: 64 },
  'sha384-': { algorithm: 'SHA-384', size: 48 },
  'sha256-': { algorithm: 'SHA-256', size: 32 },
  'sha1-': { algorithm: 'SHA-1', size: 20 },
  'h1:': { algorithm: 'SHA-256', size: 32, purpose: 'Go module hash' },
};
const PREFIX = new RegExp(`^\\W{0,4}(${Object.keys(DIGESTS).join('|')})`);
const LONGEST = 128;

/** Subresource Integrity, as in HTML and lock files, and the hashes of `go.sum`. A file may have thousands, so none is looked for. */
export const integrity: TextCodec<{ prefix: string }> = {
  kind: 'text',
  id: 'integrity',
  label: 'Integrity digest',
  isUnlisted: true,
  options: [choice('prefix', 'What names the algorithm', Object.keys(DIGESTS))],
  repairs: OUTER_REPAIRS,
  recognition: {
    tries: (text) => (text.length <= LONGEST && PREFIX.test(text) ? [{}] : []),
    evidence: proof,
  },
  encode: (bytes, { prefix }) => prefix + toBase64(bytes),
  decode(text, reader) {
    const prefix = Object.keys(DIGESTS).find((known) => text.startsWith(known));
    if (!prefix) throw new DecodeError('it names no algorithm', 0);
    const { algorithm, size, purpose = 'Integrity digest' } = DIGESTS[prefix];
    const bytes = readBase64Tail(base64, text, prefix.length, reader);
    if (bytes.length !== size)
      throw new DecodeError(
        `${algorithm} takes ${size} bytes, and this has ${count(bytes.length, 'byte')}`,
        text.length,
      );
    return {
      bytes,
      options: { prefix },
      summary: `${purpose} · ${algorithm}`,
      fields: [byteField(algorithm, toHex(bytes), 0, size)],
      packing: { start: prefix.length, bits: 6 },
    };
  },
};
