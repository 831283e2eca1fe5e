import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import { phrases } from '../../../wording';
import type { TextCodec } from '../../codec';
import { base64, readBase64Tail } from '../base64/base64';
import { OUTER_REPAIRS } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { phrase } from '../shared/options';
import { encryptedCaution } from '../tokens/segments';

const VALUE = /^(ENC\[(\w{1,16}),data:)([^,]*)(,iv:[\w+/=]+,tag:[\w+/=]+,type:(\w{1,16})\])$/;
const TYPES: Readonly<Record<string, string | undefined>> = { str: 'string', int: 'integer', bool: 'boolean' };

/** One value of a file that SOPS has encrypted. All values there are alike, so none is looked for. */
export const sops: TextCodec<{ head: string; tail: string }> = {
  kind: 'text',
  id: 'sops',
  label: 'SOPS value',
  isUnlisted: true,
  options: [phrase('head', 'All before the ciphertext'), phrase('tail', 'All after it')],
  repairs: OUTER_REPAIRS,
  recognition: { tries: ifItHas(/^\W{0,8}ENC\[\w+,data:/), evidence: proof },
  encode: (bytes, { head, tail }) => head + toBase64(bytes) + tail,
  decode(text, reader) {
    const [, head, cipher, digits, tail, type] = VALUE.exec(text) ?? [];
    if (!head) throw new DecodeError('it must be ENC[CIPHER,data:…,iv:…,tag:…,type:…]', 0);
    return {
      bytes: readBase64Tail(base64, head + digits, head.length, reader),
      options: { head, tail },
      summary: phrases('SOPS value', `encrypted with ${cipher}`, Object.hasOwn(TYPES, type) ? TYPES[type] : type),
      caution: encryptedCaution('value'),
      packing: { start: head.length, bits: 6 },
    };
  },
};
