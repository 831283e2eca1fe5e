import { concat } from '../../../bytes/arrays';
import { asciiText } from '../../../bytes/charsets';
import { caseless, refuseForeign, valueAt } from '../../../bytes/digits/alphabet';
import { pack, unpack } from '../../../bytes/digits/packing';
import { DecodeError, startingAt } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { nameCharacter } from '../../../wording';
import type { Reader, TextCodec } from '../../codec';
import { fact } from '../../field';
import type { Field } from '../../model';
import type { Recognition } from '../../recognition';
import { DIGIT_REPAIRS } from '../input/repairs';
import { checksumMismatch } from '../shared/checksummed';
import { proof, SHORT_TEXT } from '../shared/evidence';
import { phrase, upperOption, whole } from '../shared/options';
import { CHECK_DIGITS, locateError, residue } from './checksum';
import { describeAddress, faultOfWitness, LAST_VERSION, NETWORKS, type Witness } from './segwit';

type Bech32Options = {
  prefix: string;
  limit?: number;
  witnessVersion?: number;
  upper: boolean;
};

const DIGITS = caseless('qpzry9x8gf2tvdw0s3jn54khce6mua7l');
const CONSTANTS = { Bech32: 1, Bech32m: 0x2bc830a3 };
type Variant = keyof typeof CONSTANTS;

const LONGEST_PREFIX = 83;
const WELL_KNOWN_PREFIX = /^(?:bc|tb|bcrt|ltc|npub|nsec|note|nevent|nprofile|cosmos|osmo|addr|stake|age|lnurl|zs)1/i;
const WORD = /^(?:[a-z\d][a-z\d_-]{0,82}1[a-z\d]{6,}|[A-Z\d][A-Z\d_-]{0,82}1[A-Z\d]{6,})$/;
/** How a long value starts once its quotes and line breaks are taken off. */
const LONG_START = /^\W*[a-z\d_-]{1,83}1[ac-hj-np-z02-9]{200}/i;
/** Those of Nostr and age. */
const SECRET_PREFIXES = ['nsec', 'age-secret-key-'];
const ADDRESS = /^[a-z]{1,20}1[a-z\d]{12,1000}$/i;

const recognition: Recognition<Bech32Options> = {
  word: { punctuation: '_-', shortest: 8 },
  wraps: true,
  tries(text, isSelected) {
    if (text.length <= SHORT_TEXT) return isSelected || WORD.test(text.trim()) ? [{}] : [];
    return LONG_START.test(text.slice(0, SHORT_TEXT).replace(/\\[nr]|[\s"'+]/g, '')) ? [{}] : [];
  },
  evidence: proof,
  isBroken: (text, code) =>
    ADDRESS.test(text) &&
    (code === 'wrong-character' || (WELL_KNOWN_PREFIX.test(text) && text.length >= 38 && !/^[\da-f]+$/i.test(text))),
};

function variant(label: Variant): TextCodec<Bech32Options> {
  return {
    kind: 'text',
    id: label.toLowerCase(),
    label,
    options: [
      { ...phrase('prefix', 'Human-readable prefix', 'data'), asked: true },
      { ...whole('limit', 'Greatest length; BIP 173 sets 90', 8, 2 ** 30), reads: true },
      { ...whole('witnessVersion', 'SegWit version; the bytes are then the program', 0, LAST_VERSION), reads: true },
      upperOption(false),
    ],
    repairs: DIGIT_REPAIRS,
    recognition,

    encode(bytes, { limit, witnessVersion, upper, ...options }) {
      refuseOver(limits.listedBytes, bytes.length, 'The input');
      const prefix = checkPrefix(options.prefix);
      const data = (witnessVersion === undefined ? '' : DIGITS.digits[witnessVersion]) + pack(bytes, DIGITS);
      refuseUnsoundAddress(prefix, data, label, witnessVersion !== undefined);
      const checksum = residue(prefix, concat(valuesOf(data), new Uint8Array(CHECK_DIGITS))) ^ CONSTANTS[label];
      const check = Uint8Array.from({ length: CHECK_DIGITS }, (_, i) => DIGITS.codes[(checksum >> (25 - 5 * i)) & 31]);
      const text = `${prefix}1${data}${asciiText(check)}`;
      checkLength(text, limit);
      return upper ? text.toUpperCase() : text;
    },

    decode(text, reader) {
      checkLength(text, reader.given.limit);
      const start = text.lastIndexOf('1') + 1;
      if (start === 0) throw new DecodeError('there is no "1" after the prefix', 0);
      const prefix = checkPrefix(text.slice(0, start - 1));
      const digits = text.slice(start);
      startingAt(start, () => refuseForeign(digits, DIGITS));
      if (digits.length < CHECK_DIGITS) throw new DecodeError('too short to hold a checksum', text.length);
      verify(text, start, residue(prefix, valuesOf(digits)), label);

      const upper = !/[a-z]/.test(text) && /[A-Z]/.test(text);
      if (!upper && /[A-Z]/.test(text)) reader.forgive('mixed case', text.search(/[A-Z]/));
      const data = digits.slice(0, -CHECK_DIGITS);
      const fault = faultOfAddress(data, label);
      const isLikelyIntended = reader.given.witnessVersion !== undefined || NETWORKS.has(prefix);
      const whyNot = fault ?? (!upper && /[A-Z]/.test(text) ? 'it mixes upper and lower case' : undefined);
      if (isLikelyIntended && whyNot) reader.note('invalid', `This is not a valid SegWit address: ${whyNot}.`);
      // Under an unknown prefix, only what cannot be plain bytes counts as an address.
      const isAddress = !fault && (isLikelyIntended || !endsCleanly(data));
      const witness = (isAddress || reader.given.witnessVersion !== undefined) && data !== '' && witnessOf(data);
      const payloadStart = start + (witness ? 1 : 0);
      const bytes = readPayload(text, payloadStart, reader);
      const isSecret = SECRET_PREFIXES.includes(prefix);
      const fields: Field[] = [fact('Prefix', prefix)];
      if (witness) fields.push(fact('SegWit version', String(witness.version)));
      if (isSecret) fields.push({ name: 'Key material', start: 0, end: bytes.length, isSecret });
      const address =
        isLikelyIntended && whyNot ? 'Invalid SegWit address' : witness && describeAddress(prefix, witness);
      return {
        bytes,
        options: { prefix, upper, ...(witness && { witnessVersion: witness.version }) },
        fields,
        summary: isSecret ? 'Private key' : address || undefined,
        checkedBits: 5 * CHECK_DIGITS,
        packing: { start: payloadStart, bits: 5 },
      };
    },
  };
}

export const bech32 = variant('Bech32');
export const bech32m = variant('Bech32m');

function valuesOf(digits: string): Uint8Array {
  return new Uint8Array(digits.length).map((_, i) => valueAt(digits, i, DIGITS));
}

function checkPrefix(prefix: string): string {
  const illegal = prefix.search(/[^!-~]/);
  if (illegal >= 0) throw new DecodeError(`a prefix cannot hold ${nameCharacter(prefix, illegal)}`, illegal);
  if (prefix === '' || prefix.length > LONGEST_PREFIX) {
    throw new DecodeError(`a prefix has 1 to ${LONGEST_PREFIX} characters`, 0);
  }
  return prefix.toLowerCase();
}

function checkLength(text: string, limit = Infinity): void {
  if (text.length > limit) throw new DecodeError(`${text.length} characters pass the limit of ${limit}`, limit);
}

function verify(text: string, start: number, found: number, label: Variant): void {
  if (found === CONSTANTS[label]) return;
  const other = label === 'Bech32' ? 'Bech32m' : 'Bech32';
  if (found === CONSTANTS[other]) throw new DecodeError(`the checksum is that of ${other}`, text.length - CHECK_DIGITS);
  // BIP 173 warns against correcting: a wrong guess sends money to nobody. We only point.
  const wrong = locateError(found ^ CONSTANTS[label], text.length - start);
  throw wrong === undefined
    ? checksumMismatch(text)
    : new DecodeError('the checksum shows a wrong character', start + wrong).as('wrong-character');
}

function endsCleanly(digits: string): boolean {
  const spareBits = (digits.length * 5) % 8;
  return spareBits === 0 || (spareBits < 5 && valueAt(digits, digits.length - 1, DIGITS) % 2 ** spareBits === 0);
}

function witnessOf(data: string): Witness {
  return { version: valueAt(data, 0, DIGITS), size: Math.floor(((data.length - 1) * 5) / 8) };
}

function faultOfAddress(data: string, label: Variant): string | undefined {
  if (data === '') return 'it holds no data';
  const padding = endsCleanly(data.slice(1)) ? undefined : 'its program is wrongly padded';
  return faultOfWitness(witnessOf(data), label) ?? padding;
}

/** Money that is sent to such an address is lost, if a wallet takes it at all. */
function refuseUnsoundAddress(prefix: string, data: string, label: Variant, hasVersion: boolean): void {
  const fault = (hasVersion || NETWORKS.has(prefix)) && faultOfAddress(data, label);
  if (!fault) return;
  const advice = `under the prefix "${prefix}", give the option "witnessVersion"`;
  throw new DecodeError(`This would not be a valid SegWit address: ${hasVersion ? fault : advice}`);
}

function readPayload(text: string, start: number, reader: Reader<Bech32Options>): Uint8Array {
  const digits = text.slice(start, -CHECK_DIGITS);
  // Lightning invoices, for one, are sound Bech32 without being a whole number of bytes.
  if (!endsCleanly(digits)) reader.forgive('last bits that make no whole byte', start + digits.length - 1);
  return unpack(digits, DIGITS);
}
