import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { DECODED_SCHEME } from './address';
import { DecodedFileSystem } from './file-system';
import { registerJsonFormatter } from './languages';
import { DecodedTabs } from './tabs';
import { TabWatcher } from './watch';

/** The tabs that show one value, or a whole document, decoded. Only this wiring runs on activation. */
export function registerDecodedTabs(bookmarks: vscode.Memento): vscode.Disposable[] {
  const values = (): Promise<typeof import('./edit-decoded')> => import('./edit-decoded');
  const views = (): Promise<typeof import('../view/open-view')> => import('../view/open-view');
  const tabs = new DecodedTabs(bookmarks, async (address, bookmark) =>
    address.position ? (await values()).reopenValue(address, bookmark) : (await views()).reopenView(address, bookmark),
  );
  return [
    ...registerCommands({
      'decant.editDecoded': async (pointer: unknown) => (await values()).editDecoded(tabs, pointer),
      'decant.openDecodedView': async (file: unknown) => (await views()).openDecodedView(tabs, file),
    }),
    vscode.workspace.registerFileSystemProvider(DECODED_SCHEME, new DecodedFileSystem(tabs), { isCaseSensitive: true }),
    registerJsonFormatter(),
    new TabWatcher(tabs),
  ];
}
