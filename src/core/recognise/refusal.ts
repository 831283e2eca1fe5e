import type { Options } from '../codecs/model';
import { read } from '../codecs/text/shared/read-write';
import { DecodeError, outcomeOf } from '../errors';
import { findBroken } from './broken';
import { recognisedCodecs } from './probe';

const SAMPLE_LENGTH = 4096;

/** Why text has no reading: the error of the format that it most resembles. */
export function explainUnrecognised(text: string, formatOptions?: Options): DecodeError {
  if (text.trim() === '') return new DecodeError('The input is empty');
  const sample = text.slice(0, SAMPLE_LENGTH);
  const broken = findBroken(sample, formatOptions).at(0);
  if (broken) return new DecodeError(broken.reason, broken.culprit, text);

  const [nearest] = recognisedCodecs()
    .map((codec) => ({ codec, resemblance: codec.recognition!.resemblance?.(sample) ?? 0 }))
    .sort((a, b) => b.resemblance - a.resemblance);
  const outcome = nearest.resemblance > 0 && outcomeOf(() => read(nearest.codec, text, formatOptions));
  return outcome instanceof DecodeError ? outcome : new DecodeError('This is in no format that Decant recognises');
}
