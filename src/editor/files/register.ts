import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { OPENED_SCHEME, OpenedFiles } from './file-system';

/** The commands that treat a value as a file. Only this wiring runs on activation. */
export function registerFiles(): vscode.Disposable[] {
  const commands = (): Promise<typeof import('./commands')> => import('./commands');
  const opening = (): Promise<typeof import('./open')> => import('./open');
  const files = new OpenedFiles(async (uri) => (await import('./address')).readAgain(uri));
  return [
    ...registerCommands({
      'decant.openDecoded': async (argument: unknown) => (await opening()).openDecoded(files, argument),
      'decant.saveDecoded': async (pointer: unknown) => (await commands()).saveDecoded(pointer),
      'decant.replaceWithFile': async (pointer: unknown) => (await commands()).replaceWithFile(pointer),
    }),
    vscode.workspace.registerFileSystemProvider(OPENED_SCHEME, files, { isCaseSensitive: true, isReadonly: true }),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => files.forget(closed)),
  ];
}
