import { caseless, caseOf, refuseForeign } from '../../../bytes/digits/alphabet';
import { digitsToInteger, toDigits } from '../../../bytes/digits/big-radix';
import { bytesToInteger, integerToBytes } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { OUTER_REPAIRS } from '../input/repairs';
import { upperOption } from '../shared/options';
import { type Clock, created, provenByDate, requireSize } from './id';

const CROCKFORD = caseless('0123456789ABCDEFGHJKMNPQRSTVWXYZ');
const SIZE = 16;
const LENGTH = 26;
const IN_ONE_CASE = /^\W*[0-7](?:[\dA-Z]{25}|[\da-z]{25})\W*$/;
const ONLY_HEX = /^\W*[\da-f]+\W*$/i;
/** Nothing but a likely time marks a ULID. One string of these digits in a thousand has one. */
const CLOCK: Clock = { since: 2010, size: 6 };
const ODDS = 35;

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
    evidence: (trial) => provenByDate(trial, { basis: 'content', bits: -Infinity, odds: ODDS }),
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
    const time = Number(bytesToInteger(bytes.subarray(0, CLOCK.size)));
    return { bytes, options: caseOf(text), ...created('ULID', time, CLOCK) };
  },
};
