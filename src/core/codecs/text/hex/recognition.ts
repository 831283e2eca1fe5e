import { HEX } from '../../../bytes/digits/hex';
import type { Recognition } from '../../recognition';
import { withoutGaps } from '../input/repairs';
import { freshBits, shareWithout } from '../shared/evidence';
import { startsAsRegValue } from './reg-file';

/** Hashes and colours are hex too, and far more common than hex of text. */
const DOUBT = 6;
const FEWEST_BYTES = 5;
const PLAIN_NUMBER = /^(?:0x)?\d{1,23}$/;
const WORDS_AROUND = /<Buffer|\\[nr]|\[\]byte|vec!/g;
const FOREIGN = /[g-wyz+/=]/i;
const PERCENT_ENCODED = /^(?:[^%\s]*%[\da-f]{2})+[^%\s]*$/i;
/** A row of a dump is only a piece of a value, and its text stands beside it. */
const NOT_IN_DUMP = String.raw`(?<!\b0x?[\da-f]{3,15}:?(?: {1,2}[\da-f]{2}){1,32})`;
const SEPARATED_PAIRS = new RegExp(
  String.raw`(?<=(?<![\w:])(?<lead>[\da-f]{2}))(?=(?:[ :][\da-f]{2}){4})${NOT_IN_DUMP}(?:[ :][\da-f]{2}){4,4096}(?!\w)`,
  'iy',
);

export const recognition: Recognition = {
  word: { punctuation: '_-', shortest: 2 * FEWEST_BYTES, digits: HEX, mayBeHex: true },
  wraps: true,
  markers: [{ at: ' :', before: /[\da-f]/i, afterWordOf: [2, 2], pattern: SEPARATED_PAIRS }],
  nests: true,
  tries(text, isSelected) {
    if (isSelected && startsAsRegValue(text)) return [{}];
    const sample = text.slice(0, 1024);
    const isEscaped = sample.includes('%') && PERCENT_ENCODED.test(sample.trim().replace(/%.?$/, ''));
    return isEscaped || FOREIGN.test(withoutGaps(text.slice(0, 2048)).slice(0, 1024).replace(WORDS_AROUND, ''))
      ? []
      : [{}];
  },
  evidence(trial) {
    const isTelling = trial.bytes.length >= FEWEST_BYTES && !PLAIN_NUMBER.test(trial.text.trim());
    const basis = startsAsRegValue(trial.text) ? 'layout' : 'content';
    return { basis, bits: isTelling ? freshBits(trial) - DOUBT : -Infinity, odds: 40 };
  },
  resemblance: (sample) => (shareWithout(sample, /[^\da-f\sx:,]/gi) > 0.9 ? 0.6 : 0),
};
