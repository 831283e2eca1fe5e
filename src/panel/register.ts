import * as vscode from 'vscode';
import type { OptionPrompts } from '../editor/convert/option-prompts';
import { registerCommands } from '../editor/shared/command';
import { report } from '../editor/shared/messages';
import { isEnabled } from '../editor/shared/settings';
import type { ValueLink } from '../editor/terminal/links';
import type { InspectedFile } from './file-editor';
import type { Panel } from './panel';
import type { Memo } from './protocol';

// The panel and the file editor are loaded on first use, so that activation runs none of them.

export function registerPanel({ extensionUri }: vscode.ExtensionContext, prompts: OptionPrompts): vscode.Disposable[] {
  let loading: Promise<Panel> | undefined;
  const panel = (): Promise<Panel> =>
    (loading ??= import('./panel').then(({ Panel }) => new Panel(extensionUri, prompts)));

  return [
    ...registerCommands({
      'decant.sendFile': async (uri: unknown) => (await import('./commands')).sendFile(await panel(), uri),
      'decant.sendSelection': async () => (await import('./commands')).sendSelection(await panel()),
      'decant.receive': async () => (await panel()).show('receive'),
      'decant.exportReceiver': async () => (await import('./pages')).exportOfflineReceiver(extensionUri),
      'decant.inspect': async (argument: unknown) => (await import('./commands')).inspect(await panel(), argument),
      'decant.inspectFile': async (uri: unknown) => (await import('./commands')).inspectFile(await panel(), uri),
      'decant.inspectClipboard': async () => (await panel()).inspectClipboard(),
      'decant.inspectVariable': async (argument: unknown) =>
        (await import('./commands')).inspectVariable(await panel(), argument),
      'decant.inspectTerminalSelection': async () =>
        (await import('./commands')).inspectTerminalSelection(await panel()),
    }),
    vscode.window.registerTerminalLinkProvider({
      provideTerminalLinks: async ({ line }) =>
        isEnabled('terminalLinks') ? (await import('../editor/terminal/links')).provideTerminalLinks(line) : [],
      handleTerminalLink: ({ value, caution }: ValueLink) =>
        panel()
          .then((open) => open.inspect({ subject: { name: 'Terminal', value, caution } }))
          .catch(report),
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
