import { concat } from '../../bytes/arrays';
import { textToBytes } from '../../bytes/charsets';
import { crc8 } from '../../bytes/checksums';
import { toBase64Digits } from '../../bytes/digits/base64';
import { DecodeError } from '../../errors';
import { DIGIT_REPAIRS } from './input/repairs';
import { nameCharacter } from '../../wording';
import { base64url, readBase64Tail } from './base64/base64';
import { checksumMismatch, payloadAndChecksum } from './shared/checksummed';
import type { TextCodec } from '../codec';
import { phrase } from './shared/options';
import { byteField } from '../field';
import { ifItHas, proof, unproven } from './shared/evidence';
import type { Recognition } from '../recognition';
import { looksLikeName } from '../../bytes/spelling-cost';
import { hasNote } from '../../notes';

const CONSTANT_NAME = /^[A-Z][A-Z\d_-]*$/;
const WORD_IN_ONE_CASE = /^(?:[a-z_-]*|[A-Z_-]*)\d*$/;

const recognition: Recognition<{ tag: string }> = {
  markers: [
    { at: '~', pattern: /(?=~[\w-])(?<=(?<lead>[\w-]*))~[\w-]+/y },
    // After a label, as in `key_TX~…`.
    { at: '~', pattern: /(?=~[\w-])(?<=(?<![\w-])[A-Za-z\d]{1,32}[_-](?<lead>[\w-]{0,64}))~[\w-]+/y },
  ],
  tries: ifItHas(/~/),
  // One string in 256 passes an 8-bit check, so `HEAD~12` and `v1~beta` must be ruled out by their looks.
  evidence(trial) {
    const digits = trial.text.slice(trial.text.indexOf('~') + 1).trim();
    const isWordy = WORD_IN_ONE_CASE.test(digits) || (!CONSTANT_NAME.test(trial.options.tag!) && looksLikeName(digits));
    return trial.bytes.length >= 2 && !isWordy && !hasNote(trial.notes, 'irregular') ? proof(trial) : unproven(trial);
  },
  isBroken(text) {
    const [tag, digits] = text.split('~');
    const isMixed = /[a-z]/.test(digits) && /[A-Z]/.test(digits);
    return /^[A-Z][A-Z\d_]+$/.test(tag) && digits.length >= 7 && isMixed && !looksLikeName(digits);
  },
};

/** `TAG~digits`: unpadded Base64url of the value and one check byte. */
export const taggedBase64: TextCodec<{ tag: string }> = {
  kind: 'text',
  id: 'tagged-base64',
  label: 'Tagged Base64',
  options: [{ ...phrase('tag', 'Tag of letters, digits, - and _', ''), asked: true }],
  repairs: DIGIT_REPAIRS,
  recognition,
  encode: (bytes, { tag }) => `${tag}~${toBase64Digits(concat(bytes, [checkByte(tagBytes(tag), bytes)]), true)}`,
  decode(text, reader) {
    const tilde = text.indexOf('~');
    if (tilde < 0) throw new DecodeError('there is no "~" after the tag', 0);
    const tag = text.slice(0, tilde);
    const head = tagBytes(tag);
    const body = readBase64Tail(base64url, text, tilde + 1, reader);
    if (body.length === 0) throw new DecodeError('there is no check byte', text.length);
    const bytes = body.slice(0, -1);
    if (body.at(-1) !== checkByte(head, bytes)) throw checksumMismatch(text);
    return {
      bytes,
      options: { tag },
      packet: { bytes: concat(head, body), payloadStart: head.length },
      fields: [byteField('Tag', tag, 0, head.length), ...payloadAndChecksum(head.length, bytes, body.subarray(-1))],
      checkedBits: 8,
      packing: { start: tilde + 1, bits: 6 },
    };
  },
};

function tagBytes(tag: string): Uint8Array {
  const illegal = tag.search(/[^\w-]/);
  if (illegal >= 0) throw new DecodeError(`a tag cannot hold ${nameCharacter(tag, illegal)}`, illegal);
  return textToBytes(tag);
}

// The length is mixed in so that a value cut short is caught too.
function checkByte(tag: Uint8Array, value: Uint8Array): number {
  return crc8(concat(tag, value)) ^ (value.length & 0xff);
}
