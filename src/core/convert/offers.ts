import { equal } from '../bytes/arrays';
import { looksLikeName } from '../bytes/spelling-cost';
import type { TextCodec, Variant } from '../codecs/codec';
import type { Layer, Options, Value } from '../codecs/model';
import { listedFormats } from '../codecs/registry';
import { shareWithout } from '../codecs/text/shared/evidence';
import { pickOptions } from '../codecs/text/shared/options';
import { text as plainText } from '../codecs/text/text';
import { hasNote } from '../notes';
import { analyse } from '../recognise/detect';
import { formatOfLayer, tryTextLayer } from '../recognise/layer';
import { isSure } from '../recognise/ranking';
import { rivalReadings } from './conversion';
import { firstResult, SAMPLE_LENGTH } from './previews';

// The rows of the pickers: what a text can be read as, and what bytes can be written as.

/** A format as it is, or one of its variants. */
export interface Offer extends Variant {
  format: TextCodec;
  /** Tells it from every other offer. For a format as it is, this is its id. */
  id: string;
}

export interface SourceOffer extends Offer {
  /** Missing if the text is too large to tell whether it is valid. */
  layer?: Layer;
  isLikely?: boolean;
}

export interface Sources {
  /** The likely ones come first, in order. A format with rival readings comes twice. */
  offers: SourceOffer[];
  /** Whether the first is so plainly meant that nobody needs to be asked. */
  isEvident: boolean;
}

export function targetOffers(): Offer[] {
  return listedFormats().flatMap((format) => [offerOf(format), ...variantsOf(format)]);
}

export function offerOf(format: TextCodec): Offer {
  const { id, label, aliases } = format;
  return { format, id, label, aliases, options: {} };
}

function variantsOf(format: TextCodec): Offer[] {
  return (format.variants ?? []).map((variant) => ({ ...variant, format, id: variant.label }));
}

/** The formats in which the text is valid. */
export function sourcesOf(text: string, formatOptions?: Options): Sources {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const withLayer = (offer: Offer): SourceOffer => ({
    ...offer,
    layer: firstResult(text, (sample) => tryTextLayer(offer.format, sample, { ...formatOptions, ...offer.options })),
  });
  const values = firstResult(text, (sample) => nonEmpty(analyse(sample, formatOptions))) ?? [];
  const recognised = (wanted: readonly Value[]): SourceOffer[] =>
    wanted.flatMap(({ layers: [layer] }) => {
      const format = formatOfLayer(layer.id);
      if (format.isUnlisted) return [];
      // Without these options, the text would be read another way.
      const usual = withLayer(offerOf(format)).layer?.options ?? {};
      const options = pickOptions(
        format,
        layer.options,
        ({ reads, name }) => reads && usual[name] !== layer.options[name],
      );
      return { ...offerOf(format), options, layer, isLikely: true };
    });
  const asText = withLayer(offerOf(plainText));
  const sure = recognised(values.filter(isSure));
  const likely = [
    ...sure,
    ...(asText.layer ? [{ ...asText, isLikely: true }] : []),
    ...recognised(values.filter((value) => isWhole && !isSure(value))),
  ];

  const isSentence = /[a-z] [a-z]/i.test(text.slice(0, SAMPLE_LENGTH));
  const others = listedFormats()
    .flatMap((format) => [
      ...(likely.some((offer) => offer.format === format) ? [] : [offerOf(format)]),
      ...variantsOf(format).filter(changesReading),
    ])
    .map(withLayer)
    .flatMap(({ layer, ...offer }): SourceOffer[] => {
      // A format of escapes leaves a text without any as it is, or only takes a last mark off.
      if (!layer || (asText.layer && equal(layer.bytes, asText.layer.bytes.subarray(0, layer.bytes.length))))
        return isWhole ? [] : [offer];
      const isOverruled = Object.entries(offer.options).some(([name, value]) => layer.options[name] !== value);
      return isOverruled || (isSentence && layer.notes.length > 0) ? [] : [{ ...offer, layer }];
    });
  const isEvident =
    sure.length > 0
      ? isSettled(values, sure[0].layer!)
      : asText.layer !== undefined && !values.some((value) => rivalsText(value, text));
  return { offers: [...likely, ...others], isEvident };
}

function changesReading({ format, options }: Offer): boolean {
  return format.options.every(({ name, reads }) => reads === true || !(name in options));
}

/** One reading stands out, and nothing had to be assumed for it. */
function isSettled(values: readonly Value[], best: Layer): boolean {
  return rivalReadings(values).length === 1 && !hasNote(best.notes, 'assumed');
}

/** Nearly every word is valid in some base. That is no reason to ask, nor is a reading that took several repairs. */
export function rivalsText({ layers: [{ id, notes }] }: Value, text: string): boolean {
  const isWord = shareWithout(text.slice(0, SAMPLE_LENGTH), /\P{L}/gu) > 0.5 && looksLikeName(text);
  const { isUnlisted, escape } = formatOfLayer(id);
  return !isUnlisted && notes.length <= 1 && (escape !== undefined || !isWord);
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
