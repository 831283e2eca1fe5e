import * as vscode from 'vscode';
import { documentAt, openTabs, tabOf } from '../shared/documents';
import { UserError } from '../shared/messages';
import { type Address, addressOf, uriOf } from './address';
import type { DecodedTab } from './decoded-tab';
import { giveOwnLanguage } from './languages';

/** Makes a tab again that VS Code has restored. The bookmark is the one that such a tab gave. */
export type Reopen = (address: Address, bookmark?: never) => Promise<DecodedTab>;

/** The decoded tabs of this window. Each has a bookmark in the workspace's state for as long as it is open. */
export class DecodedTabs {
  private readonly tabs = new Map<string, Promise<DecodedTab>>();
  private readonly replaced = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidReplace = this.replaced.event;

  constructor(
    private readonly bookmarks: vscode.Memento,
    private readonly reopen: Reopen,
  ) {}

  /** Opens the tab beside its source, unless one shows the same already. */
  async show(address: Address, tab: DecodedTab): Promise<vscode.TextDocument> {
    const open = await this.showing(address, await tab.place());
    if (open) tab.dispose();
    const uri = open ?? this.add(address, tab);
    const document = await vscode.workspace.openTextDocument(uri, open ? undefined : { encoding: 'utf8' });
    await giveOwnLanguage(document);
    const viewColumn = tabOf(uri)?.group.viewColumn ?? vscode.ViewColumn.Beside;
    await vscode.window.showTextDocument(document, { viewColumn, preview: false });
    await this.remember(uri);
    return document;
  }

  /** The tab of that URI, made again if need be. That is tried anew each time, since the value may come back. */
  find(uri: vscode.Uri): Promise<DecodedTab> {
    const known = this.tabs.get(uri.toString());
    if (known) return known;
    const restored = this.restore(uri);
    this.tabs.set(uri.toString(), restored);
    restored.catch(() => this.tabs.delete(uri.toString()));
    return restored;
  }

  async save(document: vscode.TextDocument): Promise<void> {
    await (await this.find(document.uri)).save(document);
    await this.remember(document.uri);
  }

  async saveIfFalselySaved(document: vscode.TextDocument): Promise<void> {
    const tab = await this.tabs.get(document.uri.toString())?.catch(() => undefined);
    if (tab?.isFalselySaved(document)) await this.save(document);
  }

  /** Brings the bookmark up to date, or drops it if the tab has been closed. */
  async remember(uri: vscode.Uri): Promise<void> {
    const bookmark = tabOf(uri) && (await this.find(uri)).bookmark;
    const key = uri.toString();
    if (JSON.stringify(bookmark) !== JSON.stringify(this.bookmarks.get(key)))
      await this.bookmarks.update(key, bookmark);
  }

  async forget(uri: vscode.Uri): Promise<void> {
    const known = this.tabs.get(uri.toString());
    this.tabs.delete(uri.toString());
    (await known?.catch(() => undefined))?.dispose();
  }

  private add(address: Address, tab: DecodedTab): vscode.Uri {
    for (let copy = 1; ; copy++) {
      const uri = uriOf(address, copy);
      if (tabOf(uri) ?? documentAt(uri)) continue;
      void this.forget(uri);
      this.tabs.set(uri.toString(), Promise.resolve(this.listenTo(uri, tab)));
      return uri;
    }
  }

  private async restore(uri: vscode.Uri): Promise<DecodedTab> {
    const address = addressOf(uri);
    const bookmark = this.bookmarks.get<never>(uri.toString());
    // Without a bookmark, nothing proves that unsaved text was made from what stands at the address now.
    if (!address || (!bookmark && documentAt(uri)?.isDirty))
      throw new UserError('This tab is no longer tied to a value. Copy its text, and open the value again.');
    return this.listenTo(uri, await this.reopen(address, bookmark));
  }

  private listenTo(uri: vscode.Uri, tab: DecodedTab): DecodedTab {
    tab.onDidReplace(() => this.replaced.fire(uri));
    return tab;
  }

  private async showing({ source, position }: Address, place: number): Promise<vscode.Uri | undefined> {
    for (const uri of openTabs().keys()) {
      const other = addressOf(uri);
      if (other?.source.toString() !== source.toString() || !other.position !== !position) continue;
      const placeOfOther = this.find(uri).then((tab) => tab.place());
      if ((await placeOfOther.catch(() => undefined)) === place) return uri;
    }
    return undefined;
  }
}
