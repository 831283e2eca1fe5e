import { alphabet, caseless, caseOf } from '../../bytes/digits/alphabet';
import { pack, unpack } from '../../bytes/digits/packing';
import { DIGIT_REPAIRS, type Repair } from './input/repairs';
import type { TextCodec } from '../codec';
import { padOption, upperOption } from './shared/options';
import { checkLastDigit, checkPadding, padding, withoutPadding } from './shared/packed';
import { plainPacked } from './plain-packed';
import { isOneWord, wordBits } from './shared/evidence';
import type { Recognition } from '../recognition';

type Base32Options = {
  pad: boolean;
  upper: boolean;
};

const hyphens: Repair = (source) => source.rewrite(/-+/g, '', 'Ignored hyphens.');
const REPAIRS = [...DIGIT_REPAIRS, hyphens];

function rfc4648(id: string, label: string, upperDigits: string): TextCodec<Base32Options> {
  const upperCase = caseless(upperDigits);
  const lowerCase = alphabet(upperDigits.toLowerCase());
  return {
    kind: 'text',
    id,
    label,
    group: 'other bases',
    options: [padOption(true), upperOption(true)],
    repairs: REPAIRS,
    encode(bytes, { pad, upper }) {
      const digits = pack(bytes, upper ? upperCase : lowerCase);
      return pad ? digits + padding(digits.length, 8) : digits;
    },
    decode(text, reader) {
      const digits = withoutPadding(text);
      const bytes = unpack(digits, upperCase);
      checkLastDigit(digits, upperCase, reader);
      const wantsUpper = reader.given.upper ?? true;
      const otherCase = digits.search(wantsUpper ? /[a-z]/ : /[A-Z]/);
      if (otherCase >= 0) reader.forgive(wantsUpper ? 'lower case' : 'upper case', otherCase);
      const pad = checkPadding(text, digits, 8, reader.given.pad ?? true, reader);
      return { bytes, options: { pad, ...caseOf(digits) }, packing: { start: 0, bits: 5 } };
    },
  };
}

const STANDARD = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';
/** Any word in one case is Base32, which few people use. */
const DOUBT = 10;

const recognition: Recognition<Base32Options> = {
  word: { punctuation: '-', shortest: 8, digits: caseless(STANDARD) },
  wraps: true,
  nests: true,
  tries(text) {
    const sample = text.slice(0, 1024);
    const upper = !/[a-z]/.test(sample);
    return (upper || !/[A-Z]/.test(sample)) && !/[0189+/_%]/.test(sample) ? [{ upper }] : [];
  },
  evidence: (trial) => ({
    basis: 'content',
    bits: wordBits(trial) - DOUBT,
    odds: isOneWord(trial.text) ? 30 : undefined,
  }),
  resemblance: (sample) => (/^[A-Z\d]{5,}={3,6}$/.test(sample.trim()) ? 0.7 : 0),
};

export const base32 = { ...rfc4648('base32', 'Base32', STANDARD), aliases: ['b32'], recognition };
export const base32hex = rfc4648('base32hex', 'Base32hex', '0123456789ABCDEFGHIJKLMNOPQRSTUV');

const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';
/** Crockford reads the letters that look like 0 and 1 as those digits. */
const crockford = plainPacked(
  'base32crockford',
  'Crockford Base32',
  alphabet(CROCKFORD, CROCKFORD.toLowerCase(), 'OI', 'oi', 'OL', 'ol'),
);

export const base32crockford: TextCodec<{ upper: boolean }> = {
  kind: 'text',
  id: crockford.id,
  label: crockford.label,
  group: 'other bases',
  options: [upperOption(true)],
  repairs: REPAIRS,
  encode: (bytes, { upper }) => (upper ? crockford.encode(bytes, {}) : crockford.encode(bytes, {}).toLowerCase()),
  decode: (text, reader) => ({ ...crockford.decode(text, reader), options: caseOf(text) }),
};

export const base32z = plainPacked('base32z', 'z-base-32', alphabet('ybndrfg8ejkmcpqxot1uwisza345h769'));
