import * as vscode from 'vscode';
import { hasBinaryCharacters, textToBytes } from '../core/bytes/charsets';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { registerCommands } from '../editor/shared/command';
import { activeFile, chosenFile } from '../editor/shared/files';
import { UserError } from '../editor/shared/messages';
import { pointedValue } from '../editor/shared/pointed-value';
import { requireEditor, selectedTargets, type Targets } from '../editor/shared/targets';
import { TrackedValue } from '../editor/shared/tracked-value';
import { rangeOf } from '../editor/shared/value-at';
import type { InspectedFile } from './file-editor';
import type { Panel } from './panel';
import type { Memo, NamedBytes } from './protocol';
import { documentOrigin, fileAt, fileOrigin } from './subjects';

// The panel and the file editor are loaded on first use, so that activation runs none of them.

export function registerPanel({ extensionUri }: vscode.ExtensionContext, prompts: OptionPrompts): vscode.Disposable[] {
  let loading: Promise<Panel> | undefined;
  const panel = (): Promise<Panel> =>
    (loading ??= import('./panel').then(({ Panel }) => new Panel(extensionUri, prompts)));

  return [
    ...registerCommands({
      async 'decant.sendFile'(argument: unknown) {
        const uri = await chosenFile(argument, 'Send File as Fountain');
        (await panel()).send(await fileAt(uri), uri);
      },
      'decant.sendSelection': async () => (await panel()).send(selectionAsFile()),
      'decant.receive': async () => (await panel()).show('receive'),
      'decant.exportReceiver': async () => (await import('./pages')).exportOfflineReceiver(extensionUri),
      'decant.inspect': async (argument: unknown) => inspect(await panel(), argument),
      'decant.inspectFile': async (uri: unknown) =>
        (await panel()).inspect(await fileOrigin(await chosenFile(uri, 'Inspect File'))),
      'decant.inspectClipboard': async () => (await panel()).inspectClipboard(),
    }),
    vscode.window.registerWebviewPanelSerializer('decant', {
      deserializeWebviewPanel: async (restored, state?: { memo?: Memo }) =>
        (await panel()).revive(restored, state?.memo),
    }),
    registerFileEditor(extensionUri, prompts),
  ];
}

function registerFileEditor(extensionUri: vscode.Uri, prompts: OptionPrompts): vscode.Disposable {
  const edits = new vscode.EventEmitter<vscode.CustomDocumentContentChangeEvent<InspectedFile>>();
  const provider: vscode.CustomEditorProvider<InspectedFile> = {
    onDidChangeCustomDocument: edits.event,
    openCustomDocument: async (uri, context) =>
      (await import('./file-editor')).InspectedFile.open(uri, context, (document) => edits.fire({ document })),
    resolveCustomEditor: (file, panel) => file.showIn(panel, extensionUri, prompts),
    saveCustomDocument: (file) => file.save(),
    saveCustomDocumentAs: async (file, destination) => void (await file.writeTo(destination)),
    revertCustomDocument: (file) => file.revert(),
    async backupCustomDocument(file, { destination }) {
      await file.writeTo(destination);
      const remove = (): Promise<unknown> => Promise.allSettled([vscode.workspace.fs.delete(destination)]);
      return { id: destination.toString(), delete: () => void remove() };
    },
  };
  const options = { webviewOptions: { retainContextWhenHidden: true } };
  return vscode.window.registerCustomEditorProvider('decant.file', provider, options);
}

function selectionAsFile(): NamedBytes {
  const { document, selections } = requireEditor();
  const texts = selections.map((selection) => document.getText(selection)).filter((text) => text !== '');
  if (texts.length === 0) throw new UserError('Select the text to send first.');
  return { name: 'selection.txt', bytes: textToBytes(texts.join('\n')) };
}

/** VS Code opens a binary file as text if it has no zeros, and puts U+FFFD in place of the bytes that it cannot read. */
function isText({ editor: { document, selection }, items: [{ text }] }: Targets): boolean {
  const start = selection.isEmpty ? document.getText(rangeOf(document, 0, 256)) : '';
  return document.isUntitled || !(text.includes('\ufffd') || (start.includes('\ufffd') && hasBinaryCharacters(start)));
}

/** Bytes that were passed, else a value in the editor, else the active file, else nothing yet. */
async function inspect(panel: Panel, argument: unknown): Promise<void> {
  const given = argument as Partial<NamedBytes & { offset: number }> | undefined;
  if (given?.bytes instanceof Uint8Array)
    return panel.inspectBytes({ name: given.name ?? 'Bytes', bytes: given.bytes });
  const hasValue = given?.offset !== undefined || (await selectedTargets().then(isText, () => false));
  if (!hasValue) {
    const uri = activeFile();
    return uri ? panel.inspect(await fileOrigin(uri)) : panel.show('inspect');
  }
  const { targets, value } = await pointedValue(argument);
  return panel.inspect(
    documentOrigin(value, new TrackedValue(targets.editor.document, targets.items[0], targets.version)),
  );
}
