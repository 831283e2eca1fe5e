import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { answered, UserError } from '../shared/messages';
import type { ValuesRow } from './rows';
import { showsInlineValues, toggleLegibleValues } from './settings';
import type { ValuesView } from './values-view';

/** All that looks at a whole document or the workspace. Only this wiring runs on activation. */
export function registerOverview(): vscode.Disposable[] {
  return [
    ...registerCommands({
      'decant.toggleInlineValues': async () => (await import('./inline-values')).toggleInlineValues(),
      'decant.toggleLegibleValues': toggleLegibleValues,
    }),
    ...registerValuesView(),
    ...registerInlineValues(),
  ];
}

function registerValuesView(): vscode.Disposable[] {
  const changes = new vscode.EventEmitter<undefined>();
  let loading: Promise<ValuesView> | undefined;
  const view = (): Promise<ValuesView> =>
    (loading ??= import('./values-view').then(({ ValuesView }) => new ValuesView(tree, () => changes.fire(undefined))));
  const tree: vscode.TreeView<ValuesRow> = vscode.window.createTreeView<ValuesRow>('decant.values', {
    treeDataProvider: {
      onDidChangeTreeData: changes.event,
      getTreeItem: (row) => row,
      // Only a row at the top is ever revealed.
      getParent: () => undefined,
      getChildren: async (row) => (row ? row.children : (await view()).rows()),
    },
  });
  const onRow = (command?: string) => async (row?: ValuesRow) =>
    (await import('./row-actions')).goToValue(row, command);
  const search = async (find?: () => Promise<string>): Promise<void> => {
    if (!vscode.workspace.workspaceFolders?.length) throw new UserError('Open a folder first.');
    await (await view()).search(await find?.());
  };

  const commands = registerCommands({
    'decant.search': (text: unknown) =>
      search(() => (typeof text === 'string' && text ? Promise.resolve(text) : askWhatToFind())),
    'decant.listCertificates': () => search(),
    'decant.values.stopSearch': async () => (await view()).stopSearch(),
    'decant.values.closeResults': async () => (await view()).show(),
    'decant.values.showAllText': async () => (await view()).showText(true),
    'decant.values.hideAllText': async () => (await view()).showText(false),
    'decant.values.showText': async (row?: ValuesRow) => row && (await view()).showText(true, row),
    'decant.values.hideText': async (row?: ValuesRow) => row && (await view()).showText(false, row),
    'decant.values.goTo': onRow(),
    'decant.values.copy': onRow('decant.copyDecoded'),
    'decant.values.edit': onRow('decant.editDecoded'),
    'decant.values.open': onRow('decant.openDecoded'),
    'decant.values.inspect': onRow('decant.inspect'),
  });
  return [...commands, tree, changes, { dispose: () => void loading?.then((loaded) => loaded.dispose()) }];
}

function askWhatToFind(): Promise<string> {
  const asked = vscode.window.showInputBox({
    title: 'Search in Encoded Values',
    prompt: 'Text to find under every layer of the values in this workspace, in any case.',
  });
  return answered(asked.then((text) => text || undefined));
}

/** While the hints are off there is no provider, so no editor asks for any. A new provider is asked anew. */
function registerInlineValues(): vscode.Disposable[] {
  let provider: vscode.Disposable | undefined;
  const update = (): void => {
    provider?.dispose();
    provider = showsInlineValues()
      ? vscode.languages.registerInlayHintsProvider('*', {
          provideInlayHints: async (...request) => (await import('./inline-values')).provideInlayHints(...request),
        })
      : undefined;
  };
  update();
  return [
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (['decant.inlineValues', 'decant.legibleValues'].some((name) => event.affectsConfiguration(name))) update();
    }),
    { dispose: () => void provider?.dispose() },
  ];
}
