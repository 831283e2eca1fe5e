import { compare, firstDifference, join } from '../../core/bytes/arrays';
import { xor } from '../../core/inspect/operations';
import { count, hexOf } from '../../core/wording';
import { openInNewTab } from '../shared/documents';
import { confirm, inform, UserError } from '../shared/messages';
import { replaceTargets, selectedTargets, type Targets } from '../shared/targets';
import type { OptionPrompts } from './option-prompts';
import { pick } from './pick';
import { type ReadTarget, readTargets } from './read-targets';
import { askAndEncode } from './write-choice';

/** Works on the bytes of several selections, each in whatever format it is. */
export async function combineSelections(prompts: OptionPrompts): Promise<void> {
  const targets = await selectedTargets();
  if (targets.items.length < 2) throw new UserError('Select two or more values first: Alt+click adds a cursor.');
  const values = await readTargets(targets);
  const show = async (bytes: Uint8Array, title: string): Promise<void> =>
    openInNewTab((await askAndEncode(prompts, bytes, title)).text);
  const readAs = values.slice(0, 6).map(({ label, bytes }) => `${label} (${count(bytes.length, 'byte')})`);
  await pick('Combine Selections', `Read as ${readAs.join(', ')}${values.length > readAs.length ? ', …' : ''}`, [
    {
      label: 'Compare',
      description: 'equal or not, with the first difference',
      choose: () => inform(comparison(values)),
    },
    {
      label: 'Concatenate…',
      description: 'into a new tab',
      choose: () => show(join(values.map(({ bytes }) => bytes)), 'Concatenate'),
    },
    { label: 'XOR…', description: 'into a new tab', choose: () => show(xorAll(values), 'XOR') },
    { label: 'Sort by Bytes', description: 'in place', choose: () => sort(targets, values) },
  ]);
}

function comparison([first, ...others]: readonly ReadTarget[]): string {
  for (const [i, other] of others.entries()) {
    const at = firstDifference(first.bytes, other.bytes);
    if (at < 0) continue;
    const [a, b] = [first, other].map(({ bytes }) => (at < bytes.length ? hexOf(bytes[at], 2) : 'the end'));
    return `Not equal: selections 1 (${first.label}) and ${i + 2} (${other.label}) first differ at byte ${at}: ${a} against ${b}.`;
  }
  return `Equal: all ${others.length + 1} selections hold the same ${count(first.bytes.length, 'byte')}.`;
}

function xorAll(values: readonly ReadTarget[]): Uint8Array {
  const sizes = [...new Set(values.map(({ bytes }) => bytes.length))];
  if (sizes.length > 1) {
    throw new UserError(
      `XOR needs values of one size, and these have ${sizes.join(' and ')} bytes. The inspector can XOR with a repeating key.`,
    );
  }
  return values.map(({ bytes }) => bytes).reduce((sum, bytes) => xor(sum, bytes));
}

async function sort(targets: Targets, values: readonly ReadTarget[]): Promise<void> {
  const order = [...values.keys()].sort((a, b) => compare(values[a].bytes, values[b].bytes));
  const texts = order.map((index) => targets.items[index].text);
  if (!(await replaceTargets(targets, texts))) await openInNewTab(texts.join('\n'));
  confirm(`Sorted ${count(texts.length, 'selection')} by their bytes.`);
}
