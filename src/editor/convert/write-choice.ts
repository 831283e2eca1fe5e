import type { Converted, Payload } from '../../core/convert/conversion';
import { sampleOf } from '../../core/convert/previews';
import { background } from '../shared/background';
import { UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import type { OptionPrompts } from './option-prompts';
import { type ChosenOutput, pickTarget } from './target-picker';

/** Writes bytes that are already at hand as the target picker said. */
export async function writeChoice(payload: Payload, choice: ChosenOutput): Promise<Converted> {
  const work = background('Encoding', payload.bytes.length);
  const bytes = choice.decompress ? await work.decompress(choice.decompress, payload.bytes) : payload.bytes;
  const options = { ...(await formatOptions()), ...choice.options };
  return background('Encoding', bytes.length).writeOutput({ ...payload, bytes }, { ...choice, options });
}

/** Asks for a format, and gives the bytes in it. */
export async function askAndEncode(
  prompts: OptionPrompts,
  bytes: Uint8Array,
  title: string,
): Promise<{ text: string; to: string; notes: string[] }> {
  const choice = await pickTarget(prompts, sampleOf(bytes), title);
  const { text, notes } = await writeChoice({ bytes, carried: {}, notes: [] }, choice);
  if (text === undefined) throw new UserError('These bytes are not text in that charset. Choose another format.');
  return { text, to: choice.to, notes };
}
