import type { Options } from '../../core/codecs/codec';
import { pickOptions } from '../../core/codecs/text/shared/options';
import { text as plainText } from '../../core/codecs/text/text';
import { AUTO, type Input } from '../../core/convert/conversion';
import {
  type Candidate,
  previewOfBytes,
  previewOfLayer,
  type Sample,
  SAMPLE_LENGTH,
  sampleOfText,
  sourceCandidates,
} from '../../core/convert/previews';
import { messagesOf } from '../../core/notes';
import { type Analysis, chainOf, innermost } from '../../core/recognise/analysis';
import { formatOfLayer } from '../../core/recognise/layer';
import { asPlainText } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { OTHER_CHARSET, pickCharsetForText } from './charset-picker';
import type { OptionPrompts } from './option-prompts';
import { GEAR, inGroups, type Item, namesOf, pick, section } from './pick';

export interface Source {
  input: Input;
  label: string;
  sample?: Sample;
}

/** @param extra An entry of the caller's own, which ends the picker with no source. */
export async function pickSource(
  prompts: OptionPrompts,
  text: string,
  { title, extra, withText = true }: { title: string; extra?: string; withText?: boolean },
): Promise<Source | undefined> {
  const isWhole = text.length <= SAMPLE_LENGTH;
  const settings = await formatOptions();
  const sourceOf = ({ id, label }: Candidate['format'], fromOptions: Options): Source => {
    const input = { from: id, fromOptions };
    return { input, label, sample: sampleOfText(text, { ...input, options: settings }) };
  };
  const otherCharset = async (): Promise<Source> =>
    sourceOf(plainText, { charset: await pickCharsetForText(text, title) });
  const itemFor = (candidate: Candidate): Item<Source> => {
    const { format, layer } = candidate;
    return {
      label: format.label,
      description: layer && asPlainText(previewOfLayer(layer, isWhole)),
      detail: layer?.notes.length ? asPlainText(messagesOf(layer.notes).join(' ')) : undefined,
      buttons: format.options.some((spec) => spec.reads) ? [GEAR] : [],
      isCalled: namesOf(format),
      choose: async (viaGear) =>
        viaGear && format === plainText
          ? otherCharset()
          : sourceOf(format, await readingOptions(prompts, candidate, viaGear)),
    };
  };

  const candidates = sourceCandidates(text, settings).filter(({ format }) => withText || format !== plainText);
  const valid = candidates.filter(({ layer, isLikely }) => layer && !isLikely);
  return pick<Source | undefined>(title, 'Read it as', [
    ...section('likely', candidates.filter(({ isLikely }) => isLikely).map(itemFor)),
    ...section('', [
      ...(withText ? [{ label: OTHER_CHARSET, choose: otherCharset }] : []),
      ...(extra ? [{ label: extra, choose: () => undefined }] : []),
    ]),
    ...inGroups(valid, ({ format }) => format).flatMap(([heading, members]) => section(heading, members.map(itemFor))),
    ...section('not checked, because the text is large', candidates.filter(({ layer }) => !layer).map(itemFor)),
  ]);
}

/** The options that give the reading that was shown. What the text leaves open is asked for. */
async function readingOptions(
  prompts: OptionPrompts,
  { format, layer, chosen }: Candidate,
  viaGear: boolean,
): Promise<Options> {
  const found = layer?.options ?? {};
  const isOpen = format.dropsLength || (layer && format.leavesOpen?.(found));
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
export async function pickReading(rivals: readonly Analysis[]): Promise<Input> {
  if (rivals.length < 2) return { from: AUTO };
  return pick(
    'Decode',
    'This can be read in more than one way',
    rivals.map((analysis) => {
      const [{ id, options, notes }] = analysis.layers;
      // Two readings of one format differ in their options, and a note says how.
      const hasTwin = rivals.some((other) => other !== analysis && other.layers[0].id === id);
      const fromOptions = hasTwin
        ? pickOptions(formatOfLayer(id), options, (spec) => spec.reads && spec.type !== 'words')
        : undefined;
      return {
        label: chainOf(analysis),
        description: asPlainText(previewOfBytes(innermost(analysis).bytes)),
        detail: hasTwin && notes.length > 0 ? asPlainText(messagesOf(notes).join(' ')) : undefined,
        choose: () => ({ from: AUTO, outermost: id, fromOptions }),
      };
    }),
  );
}
