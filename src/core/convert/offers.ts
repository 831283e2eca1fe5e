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

/** Digits for so many bytes are more likely a digest or a key than a text. */
const SELDOM_BY_CHANCE = 8;

export function targetOffers(): Offer[] {
  return listedFormats().flatMap((format) => [offerOf(format), ...variantsOf(format)]);
}

function offerOf(format: TextCodec): Offer {
  const { id, label, aliases } = format;
  return { format, id, label, aliases, options: {} };
}

function variantsOf(format: TextCodec): Offer[] {
  return (format.variants ?? []).map((variant) => ({ ...variant, format, id: variant.label }));
}

/** The formats in which the text is valid. */
export function sourceOffers(text: string, formatOptions?: Options): Sources {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const layerIn = ({ format, options }: Offer): Layer | undefined =>
    firstResult(text, (sample) => tryTextLayer(format, sample, { ...formatOptions, ...options }));
  const recognised = ({ layers: [layer] }: Value): SourceOffer[] => {
    const format = formatOfLayer(layer.id);
    if (format.isUnlisted) return [];
    // Without these options, the text would be read another way.
    const usual = layerIn(offerOf(format))?.options ?? {};
    const options = pickOptions(
      format,
      layer.options,
      ({ reads, name }) => reads && usual[name] !== layer.options[name],
    );
    return [{ ...offerOf(format), options, layer, isLikely: true }];
  };
  const values = firstResult(text, (sample) => nonEmpty(analyse(sample, formatOptions))) ?? [];
  const asText = layerIn(offerOf(plainText));
  const sure = values.filter(isSure).flatMap(recognised);
  const doubtful = values.filter((value) => !isSure(value) && rivalsText(value, text));
  const isLong = ({ layers: [{ bytes }] }: Value): boolean => bytes.length >= SELDOM_BY_CHANCE;
  const likely = [
    ...sure,
    ...doubtful.filter((value) => isWhole && isLong(value)).flatMap(recognised),
    ...(asText ? [{ ...offerOf(plainText), layer: asText, isLikely: true }] : []),
    ...doubtful.filter((value) => isWhole && !isLong(value)).flatMap(recognised),
  ];

  const isSentence = /[a-z] [a-z]/i.test(text.slice(0, SAMPLE_LENGTH));
  const others = readingOffers()
    .filter(({ id }) => !likely.some((offer) => offer.id === id))
    .flatMap((offer): SourceOffer[] => {
      const layer = layerIn(offer);
      // A format of escapes leaves a text without any as it is, or only takes a last mark off.
      if (!layer || (asText && equal(layer.bytes, asText.bytes.subarray(0, layer.bytes.length))))
        return isWhole ? [] : [offer];
      return isOverruled(offer, layer) || (isSentence && layer.notes.length > 0) ? [] : [{ ...offer, layer }];
    });
  const mayBeNumbers =
    !isWord(text) && others.some(({ layer }) => layer?.elements && !hasNote(layer.notes, 'packaging'));
  const isEvident =
    sure.length > 0
      ? rivalReadings(values).length === 1 && !hasNote(sure[0].layer!.notes, 'assumed')
      : asText !== undefined && doubtful.length === 0 && !mayBeNumbers;
  return { offers: [...likely, ...others], isEvident };
}

/** All but the variants that only change how bytes are written. */
function readingOffers(): Offer[] {
  return targetOffers().filter(({ format, options }) =>
    format.options.every(({ name, reads }) => reads === true || !(name in options)),
  );
}

/** The text says otherwise, as `new Int16Array([1])` does of any other type. */
function isOverruled({ options }: Offer, layer: Layer): boolean {
  return Object.entries(options).some(([name, value]) => layer.options[name] !== value);
}

export function isWord(text: string): boolean {
  return shareWithout(text.slice(0, SAMPLE_LENGTH), /\P{L}/gu) > 0.5 && looksLikeName(text);
}

/** Nearly every word is valid in some base. That is no reason to ask, nor is a reading that took several repairs. */
export function rivalsText({ layers: [{ id, notes }], confidence }: Value, text: string): boolean {
  const { isUnlisted, escape } = formatOfLayer(id);
  return !isUnlisted && notes.length <= 1 && (confidence > 0 || escape !== undefined || !isWord(text));
}

function nonEmpty<T>(items: T[]): T[] | undefined {
  return items.length > 0 ? items : undefined;
}
