import type { OptionSpec } from '../../core/codecs/codec';
import type { Options, Value } from '../../core/codecs/model';
import { pickOptions } from '../../core/codecs/text/shared/options';
import { text as plainText } from '../../core/codecs/text/text';
import { AUTO, type Input } from '../../core/convert/conversion';
import type { Offer, SourceOffer } from '../../core/convert/offers';
import { previewOfBytes, previewOfLayer, SAMPLE_LENGTH, secretIn } from '../../core/convert/previews';
import { chainOf } from '../../core/describe/layers';
import { messagesOf } from '../../core/notes';
import { formatOfLayer } from '../../core/recognise/layer';
import { asPlainText } from '../shared/messages';
import { OTHER_CHARSET, pickCharsetForText } from './charset-picker';
import type { OptionPrompts } from './option-prompts';
import { GEAR, inGroups, type Item, namesOf, pick, section } from './pick';

export interface Source {
  input: Input;
  label: string;
}

interface Question<T> {
  title: string;
  offers: readonly SourceOffer[];
  /** Goes on with the answer. */
  next: (source: Source) => T | Promise<T>;
  /** Rows of the caller's own. */
  others?: readonly Item<T>[];
}

/** A list of words comes from the settings, and is never asked for. */
const isReading = ({ reads, type }: OptionSpec): boolean => reads === true && type !== 'words';

export function sourceOf({ format, label, options }: Offer, further?: Options): Source {
  // An option that is left out would be taken from the target, and the text read otherwise than it was shown.
  const unset = format.options.filter(isReading).map(({ name }) => [name, undefined] as const);
  return { input: { from: format.id, fromOptions: { ...Object.fromEntries(unset), ...options, ...further } }, label };
}

export function pickSource<T>(prompts: OptionPrompts, text: string, question: Question<T>): Promise<T> {
  const { title, offers, next, others = [] } = question;
  const secret = secretIn(text);
  const asText = offers.find(({ format }) => format === plainText);
  const inOtherCharset = async (): Promise<T> =>
    next(sourceOf(asText!, { charset: await pickCharsetForText(text, title) }));
  const rows = offers.map((offer) => {
    const { format, label, layer } = offer;
    const item: Item<T> = {
      // Or the name of a target, typed out of habit, would be taken for the answer unnoticed.
      label: `From ${label}`,
      description: layer && asPlainText(secret ?? previewOfLayer(layer, text.length <= SAMPLE_LENGTH)),
      detail: layer?.notes.length ? asPlainText(messagesOf(layer.notes).join(' ')) : undefined,
      buttons: format.options.some((spec) => spec.reads) ? [GEAR] : [],
      isCalled: namesOf(offer),
      async choose(viaGear) {
        if (!viaGear) return next(sourceOf(offer));
        if (offer === asText) return inOtherCharset();
        const known = { ...layer?.options, ...offer.options };
        return next(sourceOf(offer, await prompts.ask(format, isReading, known)));
      },
    };
    return { ...offer, item };
  });
  const itemsWhere = (isWanted: (offer: SourceOffer) => unknown): Item<T>[] =>
    rows.filter(isWanted).map(({ item }) => item);

  return pick(`${title}: what is this text now?`, 'Read it as', [
    ...section(
      'likely',
      itemsWhere(({ isLikely }) => isLikely),
    ),
    ...section('', [...(asText ? [{ label: OTHER_CHARSET, choose: inOtherCharset }] : []), ...others]),
    ...inGroups(rows.filter(({ layer, isLikely }) => layer && !isLikely)),
    ...section(
      'not checked, because the text is large',
      itemsWhere(({ layer }) => !layer),
    ),
  ]);
}

/** Asks only if there is more than one. */
export async function pickReading(rivals: readonly Value[]): Promise<Input> {
  if (rivals.length < 2) return { from: AUTO };
  const secret = secretIn(rivals[0].source);
  return pick(
    'Decode',
    'This can be read in more than one way',
    rivals.map((value) => {
      const [{ id, options, notes }] = value.layers;
      // Two readings of one format differ in their options, and a note says how.
      const hasTwin = rivals.some((other) => other !== value && other.layers[0].id === id);
      const fromOptions = hasTwin ? pickOptions(formatOfLayer(id), options, isReading) : undefined;
      return {
        label: chainOf(value),
        description: asPlainText(secret ?? previewOfBytes(value.bytes)),
        detail: hasTwin && notes.length > 0 ? asPlainText(messagesOf(notes).join(' ')) : undefined,
        choose: () => ({ from: AUTO, outermost: id, fromOptions }),
      };
    }),
  );
}
