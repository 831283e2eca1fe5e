import type { CompressionCodec } from '../../core/codecs/codec';
import { compress } from '../../core/codecs/compression/methods';
import { compressions, listedFormats } from '../../core/codecs/registry';
import { base64 } from '../../core/codecs/text/base64/base64';
import { hex } from '../../core/codecs/text/hex/hex';
import { text as plainText } from '../../core/codecs/text/text';
import { likeliestText } from '../../core/convert/charset-previews';
import { carriedInto, type Input, type Output } from '../../core/convert/conversion';
import { targetOffers } from '../../core/convert/offers';
import { previewInFormat, previewOfBytes, type Sample, SAMPLE_LENGTH, sampleOf } from '../../core/convert/previews';
import { attempt, DecodeError } from '../../core/errors';
import { contentOfStart } from '../../core/recognise/content';
import { asPlainText } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { OTHER_CHARSET, pickCharsetOfBytes } from './charset-picker';
import type { OptionPrompts } from './option-prompts';
import { GEAR, inGroups, type Item, namesOf, pick, section } from './pick';

type Step = Pick<Input, 'decompress'> & Pick<Output, 'compress'>;
export type ChosenOutput = Output & Step;

interface Further {
  /** A compression step that was chosen already, and that the sample has been through. */
  step?: Step;
  /** Rows of the caller's own. */
  others?: readonly Item<ChosenOutput>[];
}

export async function pickTarget(
  prompts: OptionPrompts,
  sample: Sample | undefined,
  title: string,
  { step, others = [] }: Further = {},
): Promise<ChosenOutput> {
  const settings = await formatOptions();
  const known = sample?.carried ?? {};
  const guess = sample && !sample.secret && known.charset === undefined ? likeliestText(sample.bytes) : undefined;
  const otherCharset: Item<ChosenOutput> = {
    label: OTHER_CHARSET,
    description: guess && asPlainText(guess),
    choose: async () => ({
      ...step,
      to: plainText.id,
      options: { charset: await pickCharsetOfBytes(sample?.bytes, title) },
    }),
  };
  const rows = targetOffers().map((offer) => {
    const { format } = offer;
    const given = { ...carriedInto(format, known), ...offer.options };
    const preview = sample && previewInFormat(sample, format, { ...settings, ...prompts.remembered(format), ...given });
    const isRefused = preview instanceof DecodeError;
    const item: Item<ChosenOutput> = {
      label: offer.label,
      description: isRefused ? `$(warning) ${asPlainText(preview.reason)}` : asPlainText(preview ?? ''),
      buttons: prompts.hasOptions(format) ? [GEAR] : [],
      isCalled: namesOf(offer),
      async choose(viaGear) {
        if (viaGear && format === plainText) return otherCharset.choose!(false);
        const options = viaGear
          ? await prompts.edit(format, given)
          : { ...offer.options, ...(await prompts.ask(format, (spec) => spec.asked)) };
        await prompts.noteTarget(offer.id);
        return { ...step, to: format.id, options };
      },
    };
    // Writing a value in the format that it is in is the least likely wish.
    return { ...offer, item, isUnlikely: isRefused || offer.id === sample?.from };
  });

  const isText =
    sample && (known.charset !== undefined || contentOfStart(sample.bytes, SAMPLE_LENGTH).charset === 'utf-8');
  // A format that keeps what the source knew of the bytes, as a list keeps their type, loses the least.
  const keeping = listedFormats().flatMap((format) =>
    Object.keys(carriedInto(format, known)).length > 0 ? format.id : [],
  );
  const wanted = [...(isText ? [plainText.id] : []), ...keeping, ...prompts.recentTargets(), base64.id, hex.id];
  const likely = [...new Set(wanted)].flatMap((id) => rows.filter((row) => row.id === id && !row.isUnlikely));
  const rest = rows.filter((row) => !likely.includes(row)).sort((a, b) => Number(a.isUnlikely) - Number(b.isUnlikely));
  const inflating = step ? [] : compressions().map((method) => decompressionItem(prompts, sample, title, method));
  // If the bytes do inflate, that is most likely what the user is after.
  return pick(title, 'Write it as', [
    ...section('likely', [
      ...inflating.filter(({ description }) => description),
      ...(guess ? [otherCharset] : []),
      ...likely.map(({ item }) => item),
    ]),
    ...section('', others),
    ...inGroups(rest),
    ...section('', guess ? [] : [otherCharset]),
    ...section(
      'first',
      step ? [] : [...compressionItems(prompts, sample, title), ...inflating.filter(({ description }) => !description)],
    ),
  ]);
}

function compressionItems(prompts: OptionPrompts, sample: Sample | undefined, title: string): Item<ChosenOutput>[] {
  const small = sample?.isWhole && sample.bytes.length <= SAMPLE_LENGTH ? sample.bytes : undefined;
  return compressions()
    .filter((method) => method.compress !== undefined)
    .map((method) => ({
      label: `Compress with ${method.label}…`,
      choose: () =>
        pickTarget(
          prompts,
          small && { ...sampleOf(compress(method, small)), secret: sample?.secret },
          `${title} › ${method.label}`,
          { step: { compress: method.id } },
        ),
    }));
}

/** It has a description if the bytes do inflate, or if they have the method's header and only the sample is too short. */
function decompressionItem(
  prompts: OptionPrompts,
  sample: Sample | undefined,
  title: string,
  method: CompressionCodec,
): Item<ChosenOutput> {
  const inflated =
    sample && method.accepts(sample.bytes)
      ? attempt(() => method.decompress(sample.bytes, SAMPLE_LENGTH / 2))
      : undefined;
  const next = inflated && { ...sampleOf(inflated.bytes), isWhole: !inflated.cut };
  const isLikelyIntended = sample && !sample.isWhole && method.isLikelyIntended?.(sample.bytes);
  return {
    label: `Decompress ${method.label}…`,
    description: next
      ? asPlainText(next.secret ?? previewOfBytes(next.bytes, next.isWhole))
      : isLikelyIntended
        ? 'too large for a preview'
        : undefined,
    choose: () => pickTarget(prompts, next, `${title} › ${method.label}`, { step: { decompress: method.id } }),
  };
}
