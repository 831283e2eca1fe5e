import * as vscode from 'vscode';
import type { Payload } from '../../core/convert/conversion';
import { sampleOf } from '../../core/convert/previews';
import { formatById } from '../../core/codecs/registry';
import { limits } from '../../core/limits';
import { background } from '../shared/background';
import { answered, UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { requireEditor, type Targets, targetsIn } from '../shared/targets';
import { pickConversion } from './conversion-picker';
import { deliver } from './deliver';
import type { OptionPrompts } from './option-prompts';
import { type ChosenOutput, pickTarget } from './target-picker';
import { writeChoice } from './write-choice';

/** The most that one call of `getRandomValues` gives. */
const RANDOM_CHUNK = 65_536;

export async function readClipboard(): Promise<string> {
  const text = await vscode.env.clipboard.readText();
  if (text === '') throw new UserError('There is no text on the clipboard.');
  return text;
}

export async function pasteAs(prompts: OptionPrompts): Promise<void> {
  const targets = cursors();
  const text = await readClipboard();
  const { from, fromOptions, ...choice } = await pickConversion(prompts, text, 'Paste');
  const payload = await background('Reading', text.length).readInput(text, {
    from,
    fromOptions,
    options: await formatOptions(),
  });
  await insert(
    targets,
    targets.items.map(() => payload),
    choice,
    'Pasted',
  );
}

/** Each cursor gets bytes of its own. */
export async function insertRandom(prompts: OptionPrompts): Promise<void> {
  const targets = cursors();
  const isValid = (text: string): boolean =>
    /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= limits.randomBytes;
  const size = await answered(
    vscode.window.showInputBox({
      title: 'Insert Random: how many bytes?',
      value: '32',
      validateInput: (text) => (isValid(text) ? undefined : `Enter a whole number from 1 to ${limits.randomBytes}.`),
    }),
  );
  const payloads = targets.items.map((): Payload => ({ bytes: randomBytes(Number(size)), carried: {}, notes: [] }));
  await insert(
    targets,
    payloads,
    await pickTarget(prompts, sampleOf(payloads[0].bytes), 'Insert Random', { step: {} }),
    'Inserted random bytes',
  );
}

function cursors(): Targets {
  const editor = requireEditor();
  return targetsIn(editor, editor.selections);
}

async function insert(
  targets: Targets,
  payloads: readonly Payload[],
  choice: ChosenOutput,
  verb: string,
): Promise<void> {
  const results = await Promise.all(payloads.map((payload) => writeChoice(payload, choice)));
  const done = `${verb} as ${formatById(choice.to).label}.`;
  await deliver(targets, results, { destination: 'replace', done, format: choice.to });
}

function randomBytes(size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  for (let at = 0; at < size; at += RANDOM_CHUNK) crypto.getRandomValues(bytes.subarray(at, at + RANDOM_CHUNK));
  return bytes;
}
