import { EITHER_BASE64, fromBase64Digits, toBase64Digits } from '../digits/base64';
import { startingAt } from '../errors';
import { BASE64_REPAIRS } from '../input/repairs';
import { wrap } from '../input/wrapping';
import { type Format, innerReader, type Reader } from './format';
import { padOption, wrapOptions } from './options';
import { checkLastDigit, checkPadding, lineOptionsFor, type PaddedOptions, padding, withoutPadding } from './packed';

function rfc4648(id: string, label: string, urlSafe: boolean): Format<PaddedOptions> {
  const otherDigits = urlSafe ? ['+', '/'] : ['-', '_'];
  return {
    id,
    label,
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
  format: Format<PaddedOptions>,
  text: string,
  start: number,
  reader: Pick<Reader, 'forgive' | 'note'>,
): Uint8Array {
  return startingAt(start, () => format.decode(text.slice(start), innerReader(reader, {})).bytes);
}
