import { toHex } from '../../../bytes/digits/hex';
import { count, formatSize } from '../../../wording';
import type { TextCodec } from '../../codec';
import { fact } from '../../field';
import { DIGIT_REPAIRS } from '../input/repairs';
import { choice, phrase, upperOption } from '../shared/options';
import { fromByteString, type Part, readPart, toByteString } from './part';
import { AFTER_SCHEME, checkType, DEFAULT_TYPE, readResource, type Resource, writeResource } from './resource';

const CHECKED_BITS = 32;

// Types of BCR-2020-006, whose older names start with "crypto-".
const SECRET_TYPE = /^(?:crypto-)?(?:seed|bip39|sskr|prvkeys|prvkey-base)$/;
const KEY_TYPE = /^(?:crypto-)?(?:hdkey|eckey)$/;
const HOLDER_TYPE = /^(?:crypto-)?(?:output|account|multi-accounts)(?:-descriptor)?$/;
/** In hex: a map that starts with "is master" (1) as true, or has "is private" (2) as true. */
const PRIVATE_KEY = 'a.(?:01f5|(?:01..)?02f5)';
/** In hex: the tags of a seed, of its words and of a share, and those of the two kinds of key, old and new. */
const [SECRET_TAG, KEY_TAG] = ['d9(?:012[cd]|0135|9d6[cd]|9d75)', 'd9(?:012f|0132|9d6f|9d72)'];
/** In hex: "key data" (3) of 33 bytes that start with a zero, as no public key does. */
const PRIVATE_KEY_DATA = '03582100';
const STARTS_PRIVATE = new RegExp(`^${PRIVATE_KEY}`);
const HOLDS_PRIVATE = new RegExp(`^(?:..)*?(?:${SECRET_TAG}[a5]|${KEY_TAG}${PRIVATE_KEY}|${PRIVATE_KEY_DATA})`);
/** Far more than any account has. */
const SEARCHED_BYTES = 65_536;

/** The bytes are the CBOR that the words spell, or just the content if that is one byte string. */
export const ur: TextCodec<{ urType: string; upper: boolean; form: 'message' | 'part' | 'content' }> = {
  kind: 'text',
  id: 'ur',
  label: 'BC-UR',
  isUnlisted: true,
  options: [
    phrase('urType', 'The type of the resource', DEFAULT_TYPE),
    upperOption(false),
    choice('form', 'What the bytes are', ['message', 'part', 'content']),
  ],
  repairs: DIGIT_REPAIRS,
  recognition: {
    markers: [{ at: ':', afterWordOf: [2, 2], pattern: new RegExp(`(?<=\\b(?<lead>ur)):${AFTER_SCHEME}`, 'iy') }],
    nests: true,
    tries: (text) => (/^\W{0,8}ur:/i.test(text) ? [{}] : []),
    evidence: () => ({ basis: 'proof', bits: CHECKED_BITS }),
    isBroken: (_, code) => code === 'checksum',
    resemblance: (sample) => Number(/^\W{0,8}ur:/i.test(sample)),
  },
  encode(bytes, { urType, upper, form }) {
    const cbor = form === 'content' ? toByteString(bytes) : bytes;
    const text = writeResource(checkType(urType), cbor, form === 'part' ? readPart(bytes) : undefined);
    return upper ? text.toUpperCase() : text;
  },
  decode(text) {
    const resource = readResource(text);
    const { type, cbor, part } = resource;
    const secret = isSecret(resource) ? [{ name: 'Secret', start: 0, end: cbor.length, isSecret: true }] : [];
    const content = fromByteString(cbor);
    return {
      bytes: content ?? cbor,
      packet: content && { bytes: cbor, payloadStart: cbor.length - content.length },
      options: { urType: type, upper: text.startsWith('UR'), form: part ? 'part' : content ? 'content' : 'message' },
      fields: [fact('Type', type), ...(part?.fields ?? []), ...secret],
      summary: part
        ? describePart(type, part)
        : secret.length > 0
          ? `A wallet's private key or seed, as ur:${type}`
          : undefined,
      caution:
        part && 'This is one part of a larger message. Decant: Receive a File Sent by QR puts the parts together.',
      structure: part || content ? undefined : 'cbor',
      checkedBits: CHECKED_BITS,
    };
  },
};

/** One part does not show whether its key is private. */
function isSecret({ type, cbor, part }: Resource): boolean {
  if (SECRET_TYPE.test(type)) return true;
  if (part) return KEY_TYPE.test(type) || HOLDER_TYPE.test(type);
  const digits = fromByteString(cbor) ? '' : toHex(cbor.subarray(0, SEARCHED_BYTES));
  return (KEY_TYPE.test(type) && STARTS_PRIVATE.test(digits)) || HOLDS_PRIVATE.test(digits);
}

function describePart(type: string, { sequence, slicing: { k, length } }: Part): string {
  const whole = `ur:${type} of ${formatSize(length)}`;
  return sequence <= k
    ? `Part ${sequence} of ${k} of a ${whole}`
    : `Part ${sequence} of a ${whole}: a mix of its ${count(k, 'slice')}`;
}
