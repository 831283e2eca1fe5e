import { DecodeError, outcomeOf } from '../errors';
import { base64 } from '../codecs/text/base64/base64';
import { read } from '../codecs/text/shared/read-write';
import type { TextCodec, Options } from '../codecs/codec';
import { hex } from '../codecs/text/hex/hex';
import { pem } from '../codecs/text/pem';
import { findBroken } from './broken';

const SAMPLE_LENGTH = 4096;

/** Why text has no reading: the error of the format that it most looks meant to be. */
export function explainUnrecognised(text: string, formatOptions?: Options): DecodeError {
  if (text.trim() === '') return new DecodeError('The input is empty');
  const sample = text.slice(0, SAMPLE_LENGTH);
  const broken = findBroken(sample, formatOptions).at(0);
  if (broken) return new DecodeError(broken.reason, broken.culprit, text);

  if (sample.includes('-----BEGIN ')) return refusalOf(pem, text);
  const share = (pattern: RegExp): number => sample.replace(pattern, '').length / sample.length;
  const isSentence = /[a-z] [a-z]/i.test(sample) && /[g-z]/i.test(sample);
  const format = share(/[^\da-f\sx:,]/gi) > 0.9 ? hex : share(/[^\w+/=\s-]/g) > 0.8 ? base64 : undefined;
  return refusalOf(isSentence ? undefined : format, text);
}

function refusalOf(format: TextCodec | undefined, text: string): DecodeError {
  const outcome = format && outcomeOf(() => read(format, text));
  return outcome instanceof DecodeError ? outcome : new DecodeError('This is in no format that Decant recognises');
}
