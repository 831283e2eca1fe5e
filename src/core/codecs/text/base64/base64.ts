import { EITHER_BASE64, fromBase64Digits, toBase64Digits } from '../../../bytes/digits/base64';
import { startingAt } from '../../../errors';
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
import { armour, byteEscapes, ESCAPED_TEXT, leaders, lineMarks, whitespace } from '../input/repairs';
import { standardRecognition, urlRecognition } from './recognition';
import { diffMarks, lostPluses, oneValueOnly } from './spaces';
import { join } from '../../../bytes/arrays';

const REPAIRS = [
  leaders,
  ...ESCAPED_TEXT,
  byteEscapes,
  armour,
  lineMarks,
  diffMarks,
  lostPluses,
  oneValueOnly,
  whitespace,
];

function rfc4648(id: string, label: string, urlSafe: boolean): TextCodec<PaddedOptions> {
  const otherDigits = urlSafe ? ['+', '/'] : ['-', '_'];
  return {
    kind: 'text',
    id,
    label,
    group: 'everyday',
    aliases: urlSafe ? ['b64url', 'URL-safe'] : ['b64'],
    extension: 'b64',
    options: [padOption(!urlSafe), ...wrapOptions(0)],
    repairs: REPAIRS,
    recognition: urlSafe ? urlRecognition : standardRecognition,
    encode(bytes, options) {
      const digits = toBase64Digits(bytes, urlSafe);
      return wrap(options.pad ? digits + padding(digits.length, 4) : digits, options.wrap, options.newline);
    },
    decode(text, reader) {
      const digits = withoutPadding(text);
      const chunks = paddedChunks(digits, reader);
      const last = digits.slice(chunks.end);
      const bytes = startingAt(chunks.end, () => readChunk(last, reader, text.slice(chunks.end)));
      const others = otherDigits.map((digit) => digits.indexOf(digit)).filter((offset) => offset >= 0);
      if (others.length > 0) {
        reader.forgive(`digits of the ${urlSafe ? 'standard' : 'URL-safe'} alphabet`, Math.min(...others));
      }
      const pad = startingAt(chunks.end, () =>
        checkPadding(text.slice(chunks.end), last, 4, reader.given.pad ?? !urlSafe, reader),
      );
      if (chunks.end > 0) return { bytes: join([...chunks.bytes, bytes]), options: { pad: true } };
      return { bytes, options: { pad }, packing: { start: 0, bits: 6 } };
    },
    optionsFor: lineOptionsFor,
  };
}

function readChunk(digits: string, reader: Reader<PaddedOptions>, padded?: string): Uint8Array {
  const bytes = fromBase64Digits(digits, padded);
  checkLastDigit(digits, EITHER_BASE64, reader);
  return bytes;
}

/** gRPC-web joins values after their padding. These are all but the last, as far as each is padded as it should be. */
function paddedChunks(text: string, reader: Reader<PaddedOptions>): { bytes: Uint8Array[]; end: number } {
  const bytes: Uint8Array[] = [];
  let end = 0;
  for (let at = text.indexOf('='); at >= 0 && at % 4 >= 2; at = text.indexOf('=', end)) {
    const next = at + padding(at, 4).length;
    if (text[next - 1] !== '=' || text[next] === '=') break;
    bytes.push(startingAt(end, () => readChunk(text.slice(end, at), reader)));
    if (end === 0) reader.forgive('values that are joined after their padding', at);
    end = next;
  }
  return { bytes, end };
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
