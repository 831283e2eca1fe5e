import { textToBytes } from '../../core/bytes/charsets';
import type { Payload } from '../../core/convert/conversion';
import { background } from '../shared/background';
import { formatOptions } from '../shared/settings';
import type { Targets } from '../shared/targets';
import { messagesOf } from '../../core/notes';

export interface ReadTarget extends Payload {
  /** What it was read as. */
  label: string;
}

/** The bytes of each target, in whatever format it is: its likeliest reading, or else its own text. */
export async function readTargets({ items }: Targets): Promise<ReadTarget[]> {
  const options = await formatOptions();
  const targets: ReadTarget[] = [];
  for (const { text } of items) {
    // Only the outermost layer, since these commands work on the bytes that the text spells.
    const layer = (await background('Reading', text.length).analyse(text, options)).at(0)?.layers[0];
    targets.push({
      bytes: layer?.bytes ?? textToBytes(text),
      notes: messagesOf(layer?.notes ?? []),
      label: layer?.label ?? 'text',
      carried: {},
    });
  }
  return targets;
}
