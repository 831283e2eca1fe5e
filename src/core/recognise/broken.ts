import { DecodeError, outcomeOf } from '../errors';
import { baid64 } from '../codecs/text/baid64/baid64';
import { bech32, bech32m, WRONG_CHARACTER } from '../codecs/text/bech32/bech32';
import { read } from '../codecs/text/shared/read-write';
import type { TextCodec, Options } from '../codecs/codec';
import { serialize64 } from '../codecs/text/serialize64/serialize64';
import { taggedBase64 } from '../codecs/text/tagged-base64';
import { BAID64, looksLikeName, SERIALIZE64, TAGGED } from './identifiers';
import type { Span } from './runs';

/** A string that is clearly meant as a checked identifier, and fails its check. */
export interface Broken extends Span {
  reason: string;
  /** The one character that is wrong, when that is proved. */
  culprit?: number;
}

interface Suspect {
  /** It is sound if any of these reads it. */
  formats: TextCodec[];
  pattern: RegExp;
  isMeant(text: string, error: DecodeError): boolean;
}

const WELL_KNOWN_BECH32 = /^(?:bc|tb|bcrt|ltc|npub|nsec|note|nevent|nprofile|cosmos|osmo|addr|stake|age|lnurl|zs)1/i;

const SUSPECTS: readonly Suspect[] = [
  { formats: [serialize64], pattern: SERIALIZE64, isMeant: (text) => !text.endsWith(':') },
  {
    formats: [baid64],
    pattern: BAID64,
    // Only these errors come from a checksum that the value itself claims to have.
    isMeant: (text, { reason }) =>
      /checksum|mnemonic/.test(reason) && /:[^:#]{43,60}(?:#|$)/.test(text) && !looksLikeName(text),
  },
  {
    formats: [taggedBase64],
    pattern: TAGGED,
    isMeant(text) {
      const [tag, digits] = text.split('~');
      const isMixed = /[a-z]/.test(digits) && /[A-Z]/.test(digits);
      return /^[A-Z][A-Z\d_]+$/.test(tag) && digits.length >= 7 && isMixed && !looksLikeName(digits);
    },
  },
  {
    formats: [bech32, bech32m],
    pattern: /(?<![\w+/-])(?:[a-z]{1,20}1[a-z\d]{12,1000}|[A-Z]{1,20}1[A-Z\d]{12,1000})(?![\w+/=…]|\.\.)/g,
    isMeant: (text, { reason }) =>
      reason.includes(WRONG_CHARACTER) ||
      (WELL_KNOWN_BECH32.test(text) && text.length >= 38 && !/^[\da-f]+$/i.test(text)),
  },
];

export function findBroken(text: string, formatOptions?: Options): Broken[] {
  const found: Broken[] = [];
  for (const suspect of SUSPECTS) {
    for (const { 0: match, index: start } of text.matchAll(suspect.pattern)) {
      const spellings = [...new Set([match.replace(/[.!\\]{1,3}$/, ''), match])];
      const outcomes = spellings.flatMap((value) =>
        suspect.formats.map((format) => outcomeOf(() => read(format, value, formatOptions))),
      );
      const errors = outcomes.filter((outcome) => outcome instanceof DecodeError);
      const error = errors.find(({ reason }) => reason.includes(WRONG_CHARACTER)) ?? errors[0];
      const [value] = spellings;
      if (errors.length < outcomes.length || !suspect.isMeant(value, error)) continue;

      // A checksum error points at the checksum, which need not be where the damage is.
      const isPlaced = error.reason.includes(WRONG_CHARACTER) || /: "."$/.test(error.reason);
      found.push({
        start,
        end: start + value.length,
        reason: error.reason,
        ...(isPlaced && { culprit: start + error.offset! }),
      });
    }
  }
  return found;
}
