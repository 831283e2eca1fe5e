import { AUTO, type Input } from '../../core/convert/conversion';
import {
  type Candidate,
  previewOfBytes,
  type Sample,
  SAMPLE_LENGTH,
  sampleOfText,
  sourceCandidates,
} from '../../core/convert/previews';
import { array } from '../../core/codecs/text/array/array';
import { pickOptions } from '../../core/codecs/text/shared/options';
import { text as plainText } from '../../core/codecs/text/text';
import { type Analysis, chainOf, innermost } from '../../core/recognise/analysis';
import { asPlainText } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { OptionPrompts } from './option-prompts';
import { GEAR, type Item, pick, separator } from './pick';
import { messagesOf } from '../../core/notes';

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
  const candidates = sourceCandidates(text, settings).filter(({ format }) => withText || format !== plainText);
  const itemFor = ({ format, layer }: Candidate): Item<Source> => ({
    label: format.label,
    description: layer && asPlainText(previewOfBytes(layer.bytes, isWhole)),
    detail: layer?.notes.length ? asPlainText(messagesOf(layer.notes).join(' ')) : undefined,
    buttons: format.options.some((spec) => spec.reads) ? [GEAR] : [],
    async choose(viaGear) {
      // A bare list of numbers does not say what type they are.
      const isUntyped = format === array && layer?.options.language === 'list';
      const asked = await prompts.ask(
        format,
        (spec) => spec.reads && spec.type !== 'words' && (viaGear || (spec.asked && (isUntyped || format.dropsLength))),
        layer?.options.type === 'Uint8Array' ? {} : layer?.options,
      );
      const fromOptions = { ...pickOptions(format, layer?.options ?? {}, ({ name }) => name === 'type'), ...asked };
      const input = { from: format.id, fromOptions };
      return { input, label: format.label, sample: sampleOfText(text, { ...input, options: settings }) };
    },
  });
  const asText = { format: plainText };
  return pick<Source | undefined>(title, 'Read it as', [
    ...candidates.filter(({ layer }) => layer).map(itemFor),
    ...(withText
      ? [
          {
            ...itemFor(asText),
            label: 'Text in another charset…',
            description: '',
            choose: () => itemFor(asText).choose!(true),
          },
        ]
      : []),
    separator('not checked, because the text is large'),
    ...candidates.filter(({ layer }) => !layer).map(itemFor),
    separator(''),
    ...(extra ? [{ label: extra, choose: () => undefined }] : []),
  ]);
}

/** Asks only if there is more than one. */
export async function pickReading(rivals: readonly Analysis[]): Promise<Input> {
  if (rivals.length < 2) return { from: AUTO };
  return pick(
    'Decode',
    'This can be read in more than one way',
    rivals.map((analysis) => ({
      label: chainOf(analysis),
      description: asPlainText(previewOfBytes(innermost(analysis).bytes)),
      choose: () => ({ from: AUTO, outermost: analysis.layers[0].id }),
    })),
  );
}
