import { alphabet, type Alphabet } from '../../bytes/digits/alphabet';
import { bitsPerDigit, pack, unpack } from '../../bytes/digits/packing';
import { DIGIT_REPAIRS, type Repair } from './input/repairs';
import type { TextCodec } from '../codec';
import { checkLastDigit } from './shared/packed';
import { ifItHas } from './shared/evidence';

/** Bit packing with no padding and no options. */
export function plainPacked(id: string, label: string, digits: Alphabet): TextCodec {
  return {
    kind: 'text',
    id,
    label,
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

const binaryLiterals: Repair = (source) => source.rewrite(/\b0b|[,_]/g, '', 'Ignored prefixes and separators.');

export const base2: TextCodec = {
  ...plainPacked('base2', 'Binary', alphabet('01')),
  repairs: [binaryLiterals, ...DIGIT_REPAIRS],
  recognition: {
    tries: ifItHas(/^\s*(?:[01]{8}\s*){2}[01\s]*$/),
    evidence: ({ contentBits }) => ({ basis: 'layout', bits: contentBits }),
  },
};

/** Multibase's octal: three bits a digit across the whole value, not three digits a byte. */
export const base8 = plainPacked('base8', 'Base8', alphabet('01234567'));
