import { caseless, caseOf, refuseForeign } from '../../../bytes/digits/alphabet';
import { digitsToInteger, toDigits } from '../../../bytes/digits/big-radix';
import { bytesToInteger, integerToBytes } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { OUTER_REPAIRS } from '../input/repairs';
import { proof } from '../shared/evidence';
import { upperOption } from '../shared/options';
import { created, requireSize } from './id';

const CROCKFORD = caseless('0123456789ABCDEFGHJKMNPQRSTVWXYZ');
const SIZE = 16;
const TIME_SIZE = 6;
const LENGTH = 26;
const IN_ONE_CASE = /^\W*[0-7](?:[\dA-Z]{25}|[\da-z]{25})\W*$/;
const ONLY_HEX = /^\W*[\da-f]+\W*$/i;
/** Nothing but a likely time marks a ULID. One string of these digits in a thousand has one. */
const EARLIEST = Date.UTC(2010, 0);
const FURTHEST_AHEAD = 10 * 365 * 86_400_000;
const ODDS = 35;

const timeOf = (bytes: Uint8Array): number => Number(bytesToInteger(bytes.subarray(0, TIME_SIZE)));

/** Its 130 bits are one number, so the two spare ones come first; in Base32 they come last. */
export const ulid: TextCodec<{ upper: boolean }> = {
  kind: 'text',
  id: 'ulid',
  label: 'ULID',
  options: [upperOption(true)],
  repairs: OUTER_REPAIRS,
  recognition: {
    word: { punctuation: '', shortest: LENGTH },
    tries: (text) => (text.length < 2 * LENGTH && IN_ONE_CASE.test(text) && !ONLY_HEX.test(text) ? [{}] : []),
    evidence(trial) {
      const time = timeOf(trial.bytes);
      const isLikely = EARLIEST <= time && time <= Date.now() + FURTHEST_AHEAD;
      return isLikely ? proof(trial) : { basis: 'content', bits: -Infinity, odds: ODDS };
    },
  },
  encode(bytes, { upper }) {
    requireSize('A ULID', SIZE, bytes);
    const text = toDigits(bytes, CROCKFORD).padStart(LENGTH, '0');
    return upper ? text : text.toLowerCase();
  },
  decode(text) {
    refuseForeign(text, CROCKFORD);
    if (text.length !== LENGTH) {
      throw new DecodeError(`it has ${text.length} digits and needs ${LENGTH}`, Math.min(text.length, LENGTH));
    }
    if (text[0] > '7') throw new DecodeError('a first digit over 7 makes more than 128 bits', 0);
    const bytes = integerToBytes(digitsToInteger(text, CROCKFORD), SIZE);
    return { bytes, options: caseOf(text), ...created('ULID', timeOf(bytes), TIME_SIZE) };
  },
};
