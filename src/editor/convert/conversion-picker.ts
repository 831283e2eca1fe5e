import { sourceOffers } from '../../core/convert/offers';
import { sampleOfText } from '../../core/convert/previews';
import { formatOptions } from '../shared/settings';
import type { OptionPrompts } from './option-prompts';
import type { Item } from './pick';
import type { Request } from './request';
import { pickSource, type Source, sourceOf } from './source-picker';
import { pickTarget } from './target-picker';

/**
 * Asks what the text should become. How to read it is asked first only if that is in doubt.
 * @param others Rows of the caller's own, which both pickers show.
 */
export async function pickConversion(
  prompts: OptionPrompts,
  text: string,
  title: string,
  others: readonly Item<Request>[] = [],
): Promise<Request> {
  const options = await formatOptions();
  const { offers, isEvident } = sourceOffers(text, options);
  const askSource = (): Promise<Request> => pickSource(prompts, text, { title, offers, next: askTarget, others });
  const askTarget = async ({ input, label }: Source): Promise<Request> => {
    const sample = sampleOfText(text, { ...input, options });
    const reread = { label: 'Read it as another format…', description: `now ${label}`, choose: askSource };
    return {
      ...input,
      ...(await pickTarget(prompts, sample, `${title} from ${label}`, { others: [reread, ...others] })),
    };
  };
  return isEvident ? askTarget(sourceOf(offers[0])) : askSource();
}
