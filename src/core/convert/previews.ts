import { equal } from '../bytes/arrays';
import { toSpacedHex } from '../bytes/digits/hex';
import type { TextCodec } from '../codecs/codec';
import type { Layer, Options, Value } from '../codecs/model';
import { listedFormats } from '../codecs/registry';
import { pickOptions } from '../codecs/text/shared/options';
import { write } from '../codecs/text/shared/read-write';
import { text as plainText } from '../codecs/text/text';
import { describe, glanceBudget } from '../describe/describe';
import { nameContent } from '../describe/layers';
import { attempt, DecodeError, outcomeOf } from '../errors';
import { contentOf } from '../recognise/content';
import { analyse } from '../recognise/detect';
import { textLayer } from '../recognise/layer';
import { probeBytes, valueOf } from '../recognise/probe';
import { isSure } from '../recognise/ranking';
import { oneLine } from '../wording';
import { type Input, type Payload, readInput } from './conversion';

// What the picker shows. Nothing here reads or writes more than a sample of a large selection.

export const SAMPLE_LENGTH = 8192;
const PREVIEW_BYTES = 240;
/** Cutting a sample at one of this many lengths in a row gives whole bytes in any bit-packed format. */
const CUTS_TRIED = 12;

export interface FormatOffer {
  format: TextCodec;
  /** Missing if the selection is too large to tell whether it is valid. */
  layer?: Layer;
  /** The options that recognition chose, without which the text would be read another way. */
  chosen?: Options;
  isLikely?: boolean;
}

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

/** The formats in which the text is valid: first the likely ones, in order. A format with rival readings comes twice. */
export function formatsOf(text: string, formatOptions?: Options): FormatOffer[] {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const plainly = (format: TextCodec): Layer | undefined =>
    firstResult(text, (sample) => attempt(() => textLayer(format, sample, formatOptions)));
  const values =
    firstResult(text, (sample) => nonEmpty(analyse(sample, formatOptions).filter((a) => isWhole || isSure(a)))) ?? [];
  const recognised = (wanted: readonly Value[]): FormatOffer[] =>
    wanted.flatMap(({ layers: [layer] }) => {
      const format = listedFormats().find(({ id }) => id === layer.id);
      if (!format) return [];
      const usual = plainly(format)?.options ?? {};
      const chosen = pickOptions(
        format,
        layer.options,
        ({ reads, name }) => reads && usual[name] !== layer.options[name],
      );
      return { format, layer, chosen, isLikely: true };
    });
  const asText = plainly(plainText);
  const likely = [
    ...recognised(values.filter(isSure)),
    ...(asText ? [{ format: plainText, layer: asText, isLikely: true }] : []),
    ...recognised(values.filter((value) => !isSure(value))),
  ];

  const isSentence = /[a-z] [a-z]/i.test(text.slice(0, SAMPLE_LENGTH));
  const others = listedFormats()
    .filter((format) => !likely.some((offer) => offer.format === format))
    .flatMap((format): FormatOffer[] => {
      const layer = plainly(format);
      if (!layer) return isWhole ? [] : [{ format }];
      // A format of escapes leaves a text without any as it is, or only takes a last mark off.
      if (asText && equal(layer.bytes, asText.bytes.subarray(0, layer.bytes.length)))
        return isWhole ? [] : [{ format }];
      return isSentence && layer.notes.length > 0 ? [] : [{ format, layer }];
    });
  return [...likely, ...others];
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

function firstResult<T>(text: string, read: (sample: string) => T | undefined): T | undefined {
  if (text.length <= SAMPLE_LENGTH) return read(text);
  for (let cut = 0; cut < CUTS_TRIED; cut++) {
    const result = read(text.slice(0, SAMPLE_LENGTH - cut));
    if (result !== undefined) return result;
  }
  return undefined;
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
