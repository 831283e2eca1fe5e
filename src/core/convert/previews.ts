import { toSpacedHex } from '../bytes/digits/hex';
import type { TextCodec } from '../codecs/codec';
import type { Layer, Options } from '../codecs/model';
import { write } from '../codecs/text/shared/read-write';
import { describe, glanceBudget } from '../describe/describe';
import { nameContent } from '../describe/layers';
import { attempt, DecodeError, outcomeOf } from '../errors';
import { contentOf } from '../recognise/content';
import { analyse } from '../recognise/detect';
import { probeBytes, valueOf } from '../recognise/probe';
import { isSure } from '../recognise/ranking';
import { oneLine } from '../wording';
import { type Input, type Payload, readInput } from './conversion';

// What the picker shows. Nothing here reads or writes more than a sample of a large selection.

export const SAMPLE_LENGTH = 8192;
const PREVIEW_BYTES = 240;
/** Cutting a sample at one of this many lengths in a row gives whole bytes in any bit-packed format. */
const CUTS_TRIED = 12;

/** As much of a payload as previews need. */
export interface Sample extends Pick<Payload, 'bytes' | 'carried'> {
  isWhole: boolean;
  /** The format that it was read from. */
  from?: string;
  /** See `secretIn`. */
  secret?: string;
}

export function sampleOf(bytes: Uint8Array): Sample {
  return { bytes, carried: {}, isWhole: true, secret: secretIn(bytes) };
}

export function sampleOfText(text: string, input: Input): Sample | undefined {
  const payload = firstResult(text, (sample) => attempt(() => readInput(sample, input)));
  if (!payload) return undefined;
  const secret = secretIn(text) ?? secretIn(payload.bytes);
  return { ...payload, from: input.from, isWhole: text.length <= SAMPLE_LENGTH, secret };
}

/** Any reading of a private key spells it. So if the input holds one, this stands in place of every preview. */
export function secretIn(input: string | Uint8Array): string | undefined {
  const value =
    typeof input === 'string'
      ? (firstResult(input, (sample) => analyse(sample).find(isSure)) ??
        firstResult(input, (sample) => attempt(() => valueOf(sample, []))))
      : probeBytes(input.subarray(0, SAMPLE_LENGTH), SAMPLE_LENGTH);
  const description = value && describe(value, { reveal: false, budget: glanceBudget() });
  return description?.hasSecret ? oneLine(description.answer ?? 'It holds a private key') : undefined;
}

export function previewOfLayer({ bytes, declared }: Layer, isWhole: boolean): string {
  return declared ? oneLine(declared.text) : previewOfBytes(bytes, isWhole);
}

export function previewOfBytes(bytes: Uint8Array, isWhole = true): string {
  const content = contentOf(bytes.subarray(0, SAMPLE_LENGTH), true);
  if (content.text !== undefined) return oneLine(content.text);
  const name = isWhole ? nameContent(content, bytes.length) : content.kind;
  return `${name}: ${toSpacedHex(bytes.subarray(0, 16))}${bytes.length > 16 ? ' …' : ''}`;
}

/** How the result starts, why there can be none, or nothing if only the whole conversion would tell. */
export function previewInFormat(
  { bytes, isWhole, secret }: Sample,
  format: TextCodec,
  options: Options,
): string | DecodeError | undefined {
  if (isWhole && bytes.length <= SAMPLE_LENGTH) {
    const outcome = outcomeOf(() => write(format, bytes, options));
    return outcome instanceof DecodeError ? outcome : secret ? undefined : oneLine(outcome);
  }
  if (secret) return undefined;
  // A start is shown only if more input does not change it, which rules out the whole-number formats.
  const [short, long] = [PREVIEW_BYTES, 2 * PREVIEW_BYTES].map((size) =>
    [0, 1, 2, 3].map((less) => attempt(() => write(format, bytes.subarray(0, size - less), options))).find(Boolean),
  );
  return short !== undefined && long?.startsWith(short.slice(0, 60)) ? oneLine(long, 60) : undefined;
}

/** What `read` makes of a short text, or of a start of a long one. */
export function firstResult<T>(text: string, read: (sample: string) => T | undefined): T | undefined {
  if (text.length <= SAMPLE_LENGTH) return read(text);
  for (let cut = 0; cut < CUTS_TRIED; cut++) {
    const result = read(text.slice(0, SAMPLE_LENGTH - cut));
    if (result !== undefined) return result;
  }
  return undefined;
}
