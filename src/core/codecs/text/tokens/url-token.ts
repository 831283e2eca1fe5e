import { EITHER_BASE64, toBase64Digits } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import { hasNote } from '../../../notes';
import { nameCharacter } from '../../../wording';
import type { TextCodec } from '../../codec';
import { base64url, readBase64Tail } from '../base64/base64';
import { DIGIT_REPAIRS } from '../input/repairs';
import { wordBits } from '../shared/evidence';
import { padding } from '../shared/packed';

/** It is far rarer than Base64, and many names end in a digit. */
const DOUBT = 10;
const ODDS = { alone: 25, besideBase64: 15 };

const paddingDigit = (digitCount: number): string => String(padding(digitCount, 4).length);

/** ASP.NET's `UrlTokenEncode`: Base64url, and then a digit that counts the padding that was left out. */
export const urlToken: TextCodec<object> = {
  kind: 'text',
  id: 'url-token',
  label: 'ASP.NET UrlToken',
  aliases: ['UrlTokenEncode'],
  options: [],
  repairs: DIGIT_REPAIRS,
  recognition: {
    word: { punctuation: '_-', shortest: 12, digits: EITHER_BASE64 },
    tries(text) {
      const token = text.trim().replace(/^["']|["']$/g, '');
      return token.length >= 8 && token.endsWith(paddingDigit(token.length - 1)) && /^[\w-]+$/.test(token) ? [{}] : [];
    },
    evidence(trial) {
      if (hasNote(trial.notes, 'irregular')) return undefined;
      // With a last 0 or 2 it is not sound Base64. With a 1 it is, and that stays the first reading.
      if (trial.bytes.length % 3 === 2) return { basis: 'content', bits: -Infinity, odds: ODDS.besideBase64 };
      return { basis: 'content', bits: wordBits(trial) - DOUBT, odds: ODDS.alone };
    },
  },
  encode(bytes) {
    const digits = toBase64Digits(bytes, true);
    return digits && digits + paddingDigit(digits.length);
  },
  decode(text, reader) {
    const digits = text.slice(0, -1);
    const bytes = readBase64Tail(base64url, digits, 0, reader);
    const due = paddingDigit(digits.length);
    if (text !== '' && !text.endsWith(due)) {
      throw new DecodeError(`the last digit must be ${due}, not ${nameCharacter(text, digits.length)},`, digits.length);
    }
    return { bytes, options: {}, packing: { start: 0, bits: 6 } };
  },
};
