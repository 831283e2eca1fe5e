import * as vscode from 'vscode';
import { textToBytes } from '../core/bytes/charsets';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { registerCommands } from '../editor/shared/command';
import { activeFile, chosenFile, currentBytes, nameOf } from '../editor/shared/files';
import { UserError } from '../editor/shared/messages';
import { pointedValue } from '../editor/shared/pointed-value';
import { requireEditor, selectedTargets } from '../editor/shared/targets';
import { TrackedValue } from '../editor/shared/tracked-value';
import type { Panel } from './panel';
import type { NamedBytes } from './protocol';

export function registerPanel({ extensionUri }: vscode.ExtensionContext, prompts: OptionPrompts): vscode.Disposable[] {
  let loading: Promise<Panel> | undefined;
  // Loaded on first use, so that activation runs none of it.
  const panel = (): Promise<Panel> =>
    (loading ??= import('./panel').then(({ Panel }) => new Panel(extensionUri, prompts)));
  const send = async (file: NamedBytes): Promise<void> => (await panel()).show({ view: 'send', file });

  return registerCommands({
    'decant.sendFile': async (uri: unknown) => send(await fileAt(await chosenFile(uri, 'Send File as Fountain'))),
    'decant.sendSelection': () => send(selectionAsFile()),
    'decant.receive': async () => (await panel()).show({ view: 'receive' }),
    'decant.exportReceiver': async () => (await import('./pages')).exportOfflineReceiver(extensionUri),
    'decant.inspect': async (argument: unknown) => inspect(await panel(), argument),
    'decant.inspectFile': async (uri: unknown) =>
      (await panel()).inspectBytes(await fileAt(await chosenFile(uri, 'Inspect File'))),
    'decant.inspectClipboard': async () => (await panel()).inspectClipboard(),
  });
}

async function fileAt(uri: vscode.Uri): Promise<NamedBytes> {
  return { name: nameOf(uri), bytes: await currentBytes(uri) };
}

function selectionAsFile(): NamedBytes {
  const { document, selections } = requireEditor();
  const texts = selections.map((selection) => document.getText(selection)).filter((text) => text !== '');
  if (texts.length === 0) throw new UserError('Select the text to send first.');
  return { name: 'selection.txt', bytes: textToBytes(texts.join('\n')) };
}

/** Bytes that were passed, else a value in the editor, else the active file, else nothing yet. */
async function inspect(panel: Panel, argument: unknown): Promise<void> {
  const given = argument as Partial<NamedBytes & { offset: number }> | undefined;
  if (given?.bytes instanceof Uint8Array)
    return panel.inspectBytes({ name: given.name ?? 'Bytes', bytes: given.bytes });
  const hasValue = given?.offset !== undefined || (await selectedTargets().then(Boolean, () => false));
  if (!hasValue) {
    const uri = activeFile();
    return uri ? panel.inspectBytes(await fileAt(uri)) : panel.show({ view: 'inspect' });
  }
  const { targets, value } = await pointedValue(argument);
  const name = `${nameOf(targets.editor.document.uri)}, line ${targets.items[0].range.start.line + 1}`;
  return panel.inspect(name, value, new TrackedValue(targets));
}
