import { readClipboard } from '../convert/insert-commands';
import { background } from '../shared/background';
import { inform, UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { selectedTargets } from '../shared/targets';
import { passingUri } from './address';
import { showDiff } from './decoded-diff';
import type { ShownTexts } from './shown-texts';

/** Two selections, or the clipboard and one selection. */
export async function compareValues(shown: ShownTexts): Promise<void> {
  const { items } = await selectedTargets();
  if (items.length > 2) throw new UserError('Select two values, or one to compare with the clipboard.');
  const sides = items.map(({ range, text }) => ({ name: `Line ${range.start.line + 1}`, text }));
  if (sides.length === 1) sides.unshift({ name: 'Clipboard', text: await readClipboard() });

  const [before, after] = sides.map(({ text }) => text);
  const jobs = background('Decoding both values', before.length + after.length);
  const { texts, isSame, layers } = await jobs.compareValues([before, after], await formatOptions());
  const names = sides.map(({ name }) => name);
  await showDiff(shown, names.map(passingUri), texts, `${names.join(' ↔ ')} (decoded diff)`);
  const readings =
    layers[0] === layers[1] ? undefined : `The first was read as ${layers[0]}, and the second as ${layers[1]}.`;
  if (isSame || readings) inform([isSame && 'The two values hold the same.', readings].filter(Boolean).join(' '));
}
