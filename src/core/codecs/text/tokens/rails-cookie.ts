import { startsWith } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import { innerReader, type TextCodec } from '../../codec';
import { base64, base64url } from '../base64/base64';
import { DIGIT_REPAIRS } from '../input/repairs';
import { proof } from '../shared/evidence';
import { flag, padOption, phrase } from '../shared/options';
import { padding } from '../shared/packed';
import { encryptedCaution, isJson, TOKEN_START, unverified } from './segments';
import { phrases } from '../../../wording';

/** An HMAC with SHA-1 or SHA-2, in hex. */
const SIGNATURE = String.raw`--(?:[\da-f]{40}|[\da-f]{64}|[\da-f]{96}|[\da-f]{128})(?![A-Za-z\d])`;
const DIGIT = String.raw`(?:%2[BFbf]|[A-Za-z\d+/])`;
const PAD = '(?:=|%3[Dd])';
/** The vector and the tag of AES-GCM. */
const SEAL = `--${DIGIT}{16}--${DIGIT}{22}${PAD}{2}`;
const TAIL = `(?:${SIGNATURE}|${SEAL})`;
const EITHER_DIGIT = `(?:${DIGIT}|_|(?!${SIGNATURE})-)`;
/** In a path or after a prefix, only the start of JSON or of Ruby's Marshal tells where the digits begin. */
const PAYLOAD = `(?:${TOKEN_START}(?:eyJ|BA[g-j])${EITHER_DIGIT}*|${DIGIT}+)${PAD}{0,2}`;

const TAIL_AT_END = new RegExp(`${TAIL}$`);
const TAIL_ANYWHERE = new RegExp(TAIL);
/** Before Rails 5.2, what was signed was itself a ciphertext and its vector. */
const CBC_MESSAGE = /^[A-Za-z\d+/]{22,}={0,2}--[A-Za-z\d+/]{22}==$/;

const isMarshal = (bytes: Uint8Array): boolean => startsWith(bytes, 4, 8);
const isSealed = (tail: string): boolean => tail.endsWith('=');
const isEncrypted = (bytes: Uint8Array, tail: string): boolean =>
  isSealed(tail) || CBC_MESSAGE.test(textOrNothing(bytes) ?? '');

/** What the MessageVerifier and MessageEncryptor of Rails write: cookies, signed ids and Active Storage keys. */
export const railsCookie: TextCodec<{ tail: string; urlSafe: boolean; pad: boolean }> = {
  kind: 'text',
  id: 'rails-cookie',
  label: 'Rails cookie',
  isUnlisted: true,
  options: [
    phrase('tail', 'All that follows the data'),
    flag('urlSafe', 'The URL-safe alphabet', false),
    padOption(true),
  ],
  repairs: DIGIT_REPAIRS,
  recognition: {
    markers: [{ at: '-', before: /-/, pattern: new RegExp(`(?=${TAIL})(?<=(?<lead>${PAYLOAD}))${TAIL}`, 'y') }],
    tries: (text) => (TAIL_ANYWHERE.test(text.slice(-160)) ? [{}] : []),
    // Names such as `image--` and a hash are common, so the data must be something that Rails writes.
    evidence: ({ bytes, options }) =>
      isJson(bytes) || isMarshal(bytes) || isEncrypted(bytes, options.tail!)
        ? proof({})
        : { basis: 'content', bits: -Infinity, odds: 80 },
  },
  encode(bytes, { tail, urlSafe, pad }) {
    const digits = toBase64Digits(bytes, urlSafe);
    return digits + (pad ? padding(digits.length, 4) : '') + tail;
  },
  decode(text, reader) {
    const tail = TAIL_AT_END.exec(text)?.[0];
    if (tail === undefined || tail.includes('%')) throw new DecodeError('no signature follows "--"', text.length);
    const data = text.slice(0, -tail.length);
    const urlSafe = /[_-]/.test(data) || (data.length % 4 !== 0 && !/[+/]/.test(data));
    const { bytes, options } = (urlSafe ? base64url : base64).decode(
      data,
      innerReader(reader, { pad: !urlSafe || data.endsWith('=') }),
    );
    const encrypted = isEncrypted(bytes, tail);
    if (encrypted)
      reader.note('content', 'The data is encrypted, and cannot be read without the application’s secret.');
    return {
      bytes,
      options: { tail, urlSafe, pad: options.pad },
      summary: phrases('Rails cookie', encrypted ? 'encrypted' : 'signed', !encrypted && isMarshal(bytes) && 'Marshal'),
      caution: encrypted ? encryptedCaution('cookie') : unverified('cookie', reader),
      packing: { start: 0, bits: 6 },
    };
  },
};
