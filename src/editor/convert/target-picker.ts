import type { Input, Output } from '../../core/convert/conversion';
import { previewInFormat, previewOfBytes, type Sample, SAMPLE_LENGTH, sampleOf } from '../../core/convert/previews';
import { attempt, DecodeError } from '../../core/errors';
import type { TextCodec } from '../../core/codecs/codec';
import { text as plainText } from '../../core/codecs/text/text';
import { asPlainText } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { OptionPrompts } from './option-prompts';
import { GEAR, type Item, pick, separator } from './pick';
import { compressionOf, compressions, listedFormats } from '../../core/codecs/registry';
import { compress } from '../../core/codecs/compression/methods';

type Step = Pick<Input, 'decompress'> & Pick<Output, 'compress'>;
export type Choice = Output & Step;

/** @param step A compression step that was chosen already, and that `sample` has been through. */
export async function pickTarget(
  prompts: OptionPrompts,
  sample: Sample | undefined,
  title: string,
  step?: Step,
): Promise<Choice> {
  const settings = await formatOptions();
  const carried = sample?.carried ?? {};
  const itemFor = (format: TextCodec): Item<Choice> => {
    const options = { ...settings, ...prompts.remembered(format), ...carried };
    const preview = sample && previewInFormat(sample, format, options);
    return {
      label: format.label,
      description:
        preview instanceof DecodeError ? `$(warning) ${asPlainText(preview.reason)}` : asPlainText(preview ?? ''),
      buttons: prompts.hasOptions(format) ? [GEAR] : [],
      choose: async (viaGear) => ({
        ...step,
        to: format.id,
        options: await (viaGear ? prompts.edit(format, carried) : prompts.ask(format, (spec) => spec.asked, carried)),
      }),
    };
  };
  const otherCharset: Item<Choice> = {
    label: 'Text in another charset…',
    choose: async () => ({ ...step, to: plainText.id, options: await prompts.ask(plainText, () => true) }),
  };
  // Writing a value in the format that it is in is the least likely wish.
  const ordered = listedFormats().toSorted((a, b) => Number(a.id === sample?.from) - Number(b.id === sample?.from));
  const formats = [...ordered.map(itemFor), otherCharset];
  if (step) return pick(title, 'Write it as', formats);

  const inflating = decompressionItem(prompts, sample, title);
  const steps = [separator('first'), ...compressionItems(prompts, sample, title)];
  // If the bytes do inflate, that is most likely what the user is after.
  return pick(
    title,
    'Write it as',
    inflating.description ? [inflating, ...formats, ...steps] : [...formats, ...steps, inflating],
  );
}

function compressionItems(prompts: OptionPrompts, sample: Sample | undefined, title: string): Item<Choice>[] {
  const small = sample?.isWhole && sample.bytes.length <= SAMPLE_LENGTH ? sample.bytes : undefined;
  return compressions().map((method) => ({
    label: `Compress with ${method.label}…`,
    choose: () =>
      pickTarget(prompts, small && sampleOf(compress(method, small)), `${title} › ${method.label}`, {
        compress: method.id,
      }),
  }));
}

function decompressionItem(prompts: OptionPrompts, sample: Sample | undefined, title: string): Item<Choice> {
  const method =
    (sample && compressionOf(sample.bytes)) ?? compressions().find(({ detection }) => detection === 'trial')!;
  const inflated = sample && attempt(() => method.decompress(sample.bytes, SAMPLE_LENGTH / 2));
  const next = inflated && { ...sampleOf(inflated.bytes), isWhole: !inflated.cut };
  return {
    label: `Decompress ${method.label}…`,
    description: next && asPlainText(previewOfBytes(next.bytes, next.isWhole)),
    choose: () => pickTarget(prompts, next, `${title} › ${method.label}`, { decompress: method.id }),
  };
}
