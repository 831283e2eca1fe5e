import { EITHER_BASE64, fromBase64Digits, toBase64Digits } from '../../../bytes/digits/base64';
import { startingAt } from '../../../errors';
import { BASE64_REPAIRS } from '../input/repairs';
import { type TextCodec, innerReader, type Reader } from '../../codec';
import { padOption, wrapOptions } from '../shared/options';
import {
  checkLastDigit,
  checkPadding,
  lineOptionsFor,
  type PaddedOptions,
  padding,
  withoutPadding,
} from '../shared/packed';
import { wrap } from '../../../bytes/digits/lines';

function rfc4648(id: string, label: string, urlSafe: boolean): TextCodec<PaddedOptions> {
  const otherDigits = urlSafe ? ['+', '/'] : ['-', '_'];
  return {
    kind: 'text',
    id,
    label,
    extension: 'b64',
    options: [padOption(!urlSafe), ...wrapOptions(0)],
    repairs: BASE64_REPAIRS,
    encode(bytes, options) {
      const digits = toBase64Digits(bytes, urlSafe);
      return wrap(options.pad ? digits + padding(digits.length, 4) : digits, options.wrap, options.newline);
    },
    decode(text, reader) {
      const digits = withoutPadding(text);
      const bytes = fromBase64Digits(digits);
      checkLastDigit(digits, EITHER_BASE64, reader);
      const others = otherDigits.map((digit) => digits.indexOf(digit)).filter((offset) => offset >= 0);
      if (others.length > 0) {
        reader.forgive(`digits of the ${urlSafe ? 'standard' : 'URL-safe'} alphabet`, Math.min(...others));
      }
      const pad = checkPadding(text, digits, 4, reader.given.pad ?? !urlSafe, reader);
      return { bytes, options: { pad }, packing: { start: 0, bits: 6 } };
    },
    optionsFor: lineOptionsFor,
  };
}

export const base64 = rfc4648('base64', 'Base64', false);
export const base64url = rfc4648('base64url', 'Base64url', true);

/** Reads the Base64 that another format carries from `start` to the end of its text. */
export function readBase64Tail(
  format: TextCodec<PaddedOptions>,
  text: string,
  start: number,
  reader: Pick<Reader, 'forgive' | 'note'>,
): Uint8Array {
  return startingAt(start, () => format.decode(text.slice(start), innerReader(reader, {})).bytes);
}
