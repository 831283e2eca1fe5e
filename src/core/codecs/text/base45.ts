import { asciiText } from '../../bytes/charsets';
import { alphabet, refuseForeign } from '../../bytes/digits/alphabet';
import { DecodeError } from '../../errors';
import type { TextCodec } from '../codec';
import { invisibles, quotes, type Repair } from './input/repairs';

const DIGITS = alphabet('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:');
const DIGITS_ONLY = /^["']?[\dA-Z $%*+./:\r\n-]{6,}["']?$/;
const HEX_OR_NUMBERS = /^[^G-Z]*$/;
const utf8Encoder = new TextEncoder();

// A space is a digit, so it is never taken out.
const lineBreaks: Repair = (source) => source.rewrite(/[\r\n]+/g, '', 'Ignored line breaks.');
const healthPrefix: Repair = (source) => source.rewrite(/^HC1:/g, '', 'Ignored the prefix of a health certificate.');

/** RFC 9285: two bytes as three characters of a QR code's alphanumeric mode, the lowest digit first. */
export const base45: TextCodec = {
  kind: 'text',
  id: 'base45',
  label: 'Base45',
  group: 'other bases',
  aliases: ['b45', 'QR', 'HC1', 'RFC 9285'],
  options: [],
  repairs: [invisibles, quotes, lineBreaks, healthPrefix],
  recognition: {
    markers: [{ at: ':', afterWordOf: [3, 3], pattern: /(?<=(?<lead>\bHC1)):[\dA-Z $%*+./:-]{30,}(?<! )/y }],
    tries: (text) => (DIGITS_ONLY.test(text.slice(0, 256)) && !HEX_OR_NUMBERS.test(text.slice(0, 256)) ? [{}] : []),
    evidence: ({ contentBits }) => ({ basis: 'content', bits: contentBits }),
  },
  encode(bytes) {
    const { codes } = DIGITS;
    const ascii = new Uint8Array(bytes.length + Math.ceil(bytes.length / 2));
    for (let at = 0, length = 0; at < bytes.length; at += 2) {
      const isPair = at + 1 < bytes.length;
      const value = isPair ? (bytes[at] << 8) | bytes[at + 1] : bytes[at];
      ascii[length++] = codes[value % 45];
      ascii[length++] = codes[((value / 45) | 0) % 45];
      if (isPair) ascii[length++] = codes[(value / 2025) | 0];
    }
    return asciiText(ascii);
  },
  decode(text) {
    const { values } = DIGITS;
    const ascii = utf8Encoder.encode(text);
    const bytes = new Uint8Array(Math.floor((2 * ascii.length) / 3));
    const refuse = (reason: string, at: number): never => {
      refuseForeign(text, DIGITS);
      throw new DecodeError(reason, at);
    };
    if (ascii.length % 3 === 1) refuse('one digit is left over', text.length - 1);
    for (let at = 0, length = 0; at < ascii.length; at += 3) {
      const isPair = at + 2 < ascii.length;
      const [low, middle, high] = [values[ascii[at]], values[ascii[at + 1]], isPair ? values[ascii[at + 2]] : 0];
      const value = low + 45 * middle + 2025 * high;
      if ((low | middle | high) & 0x80 || value > (isPair ? 0xffff : 0xff))
        refuse(`a group that is too large for ${isPair ? 'two bytes' : 'a byte'}`, at);
      if (isPair) bytes[length++] = value >> 8;
      bytes[length++] = value;
    }
    return { bytes, options: {} };
  },
};
