import type { Options, Value } from '../../core/codecs/model';
import { pickOptions } from '../../core/codecs/text/shared/options';
import { text as plainText } from '../../core/codecs/text/text';
import { AUTO, type Input } from '../../core/convert/conversion';
import {
  type FormatOffer,
  formatsOf,
  previewOfBytes,
  previewOfLayer,
  type Sample,
  SAMPLE_LENGTH,
  sampleOfText,
  secretIn,
} from '../../core/convert/previews';
import { chainOf } from '../../core/describe/layers';
import { messagesOf } from '../../core/notes';
import { formatOfLayer } from '../../core/recognise/layer';
import { asPlainText } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { OTHER_CHARSET, pickCharsetForText } from './charset-picker';
import type { OptionPrompts } from './option-prompts';
import { GEAR, inGroups, type Item, namesOf, pick, section } from './pick';

export interface ChosenInput {
  input: Input;
  label: string;
  sample?: Sample;
}

/** @param extra An entry of the caller's own, which ends the picker with no source. */
export async function pickSource(
  prompts: OptionPrompts,
  text: string,
  { title, extra, withText = true }: { title: string; extra?: string; withText?: boolean },
): Promise<ChosenInput | undefined> {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const secret = secretIn(text);
  const settings = await formatOptions();
  const sourceOf = ({ id, label }: FormatOffer['format'], fromOptions: Options): ChosenInput => {
    const input = { from: id, fromOptions };
    return { input, label, sample: sampleOfText(text, { ...input, options: settings }) };
  };
  const otherCharset = async (): Promise<ChosenInput> =>
    sourceOf(plainText, { charset: await pickCharsetForText(text, title) });
  const itemFor = (offer: FormatOffer): Item<ChosenInput> => {
    const { format, layer } = offer;
    return {
      label: format.label,
      description: layer && asPlainText(secret ?? previewOfLayer(layer, isWhole)),
      detail: layer?.notes.length ? asPlainText(messagesOf(layer.notes).join(' ')) : undefined,
      buttons: format.options.some((spec) => spec.reads) ? [GEAR] : [],
      isCalled: namesOf(format),
      choose: async (viaGear) =>
        viaGear && format === plainText
          ? otherCharset()
          : sourceOf(format, await readingOptions(prompts, offer, viaGear)),
    };
  };

  const offers = formatsOf(text, settings).filter(({ format }) => withText || format !== plainText);
  const valid = offers.filter(({ layer, isLikely }) => layer && !isLikely);
  return pick<ChosenInput | undefined>(title, 'Read it as', [
    ...section('likely', offers.filter(({ isLikely }) => isLikely).map(itemFor)),
    ...section('', [
      ...(withText ? [{ label: OTHER_CHARSET, choose: otherCharset }] : []),
      ...(extra ? [{ label: extra, choose: () => undefined }] : []),
    ]),
    ...inGroups(valid, ({ format }) => format).flatMap(([heading, members]) => section(heading, members.map(itemFor))),
    ...section('not checked, because the text is large', offers.filter(({ layer }) => !layer).map(itemFor)),
  ]);
}

/** The options that give the reading that was shown. What the text leaves open is asked for. */
async function readingOptions(
  prompts: OptionPrompts,
  { format, layer, chosen }: FormatOffer,
  viaGear: boolean,
): Promise<Options> {
  const found = layer?.options ?? {};
  const isOpen = format.dropsLength || (layer && format.needsOptions?.(found));
  // The last answer is a better suggestion than a default that the text merely did not contradict.
  const known = pickOptions(format, found, (spec) => !(isOpen && spec.asked && found[spec.name] === spec.default));
  const asked = await prompts.ask(
    format,
    (spec) => spec.reads && spec.type !== 'words' && (viaGear || (spec.asked && isOpen)),
    known,
  );
  return { ...pickOptions(format, found, (spec) => spec.reads && spec.asked), ...chosen, ...asked };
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
      const fromOptions = hasTwin
        ? pickOptions(formatOfLayer(id), options, (spec) => spec.reads && spec.type !== 'words')
        : undefined;
      return {
        label: chainOf(value),
        description: asPlainText(secret ?? previewOfBytes(value.bytes)),
        detail: hasTwin && notes.length > 0 ? asPlainText(messagesOf(notes).join(' ')) : undefined,
        choose: () => ({ from: AUTO, outermost: id, fromOptions }),
      };
    }),
  );
}
