import { alphabet, type Alphabet } from '../../bytes/digits/alphabet';
import { bitsPerDigit, pack, unpack } from '../../bytes/digits/packing';
import { hasShortBytes, readShortBytes, respellShortBytes } from './bit-groups';
import { byteEscapes, DIGIT_REPAIRS, ESCAPED_TEXT, type Repair, whitespace } from './input/repairs';
import { shareWithout, SHORT_TEXT } from './shared/evidence';
import type { TextCodec } from '../codec';
import { checkLastDigit } from './shared/packed';

/** Bit packing with no padding and no options. */
export function plainPacked(id: string, label: string, digits: Alphabet): TextCodec {
  return {
    kind: 'text',
    id,
    label,
    group: 'other bases',
    options: [],
    repairs: DIGIT_REPAIRS,
    encode: (bytes) => pack(bytes, digits),
    decode(text, reader) {
      const bytes = unpack(text, digits);
      checkLastDigit(text, digits, reader);
      return { bytes, options: {}, packing: { start: 0, bits: bitsPerDigit(digits) } };
    },
  };
}

const WHOLE_BYTES = /^\s*(?:[01]{8}\s*){2}[01\s]*$/;

const separators: Repair = (source) =>
  hasShortBytes(source.text)
    ? source
    : whitespace(source.rewrite(/\b0b|[,_]/g, '', 'Ignored prefixes and separators.'));

const packedBits = plainPacked('base2', 'Binary', alphabet('01'));

export const base2: TextCodec = {
  ...packedBits,
  group: 'numbers',
  aliases: ['binary', 'bits'],
  repairs: [...ESCAPED_TEXT, byteEscapes, separators],
  recognition: {
    tries(text) {
      const sample = text.slice(0, SHORT_TEXT);
      // With commas it is a list, which the array format reads.
      const isSpaced = /^\s*(?:0b)?[01]+\s+[01]/.test(sample) && !sample.includes(',');
      return WHOLE_BYTES.test(sample) || (isSpaced && hasShortBytes(text)) ? [{}] : [];
    },
    evidence: ({ contentBits }) => ({ basis: 'layout', bits: contentBits }),
    resemblance: (sample) => (/[01]{6}/.test(sample) && shareWithout(sample, /[^01b\s,_]/g) > 0.9 ? 0.9 : 0),
  },
  decode(text, reader) {
    if (!hasShortBytes(text)) return packedBits.decode(text, reader);
    reader.forgive('groups of fewer than 8 bits, each as one byte', text.search(/[\s,b]/i));
    return { bytes: readShortBytes(text), options: {} };
  },
  respell: ({ text, bytes: old }, bytes) => (hasShortBytes(text) ? respellShortBytes(text, old, bytes) : undefined),
};

/** Multibase's octal: three bits a digit across the whole value, not three digits a byte. */
export const base8: TextCodec = {
  ...plainPacked('base8', 'Base8', alphabet('01234567')),
  group: 'numbers',
  aliases: ['octal'],
};
