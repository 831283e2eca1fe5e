import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { asPlainText } from '../shared/messages';

export const OPENED_SCHEME = 'decant-file';

/** Decoded values as read-only files that exist only in memory, so that any viewer can show them. */
export class OpenedFiles implements vscode.FileSystemProvider {
  readonly onDidChangeFile = new vscode.EventEmitter<vscode.FileChangeEvent[]>().event;
  /** By path, since a preview adds a query of its own. */
  private readonly contents = new Map<string, Promise<Uint8Array>>();

  /** @param readAgain For a tab that has outlived a reload. */
  constructor(private readonly readAgain: (uri: vscode.Uri) => Promise<Uint8Array>) {}

  add(uri: vscode.Uri, bytes: Uint8Array): void {
    this.contents.set(uri.path, Promise.resolve(bytes));
  }

  forget(closed: readonly vscode.Tab[]): void {
    for (const { path } of closed.flatMap((tab) => uriIn(tab) ?? [])) {
      if (tabsAt(path).length === 0) this.contents.delete(path);
    }
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    return { type: vscode.FileType.File, ctime: 0, mtime: 0, size: (await this.readFile(uri)).length };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const content = this.contents.get(uri.path) ?? this.readAgain(uri);
    this.contents.set(uri.path, content);
    try {
      return await content;
    } catch (error) {
      this.contents.delete(uri.path);
      throw vscode.FileSystemError.Unavailable(asPlainText(messageOf(error)));
    }
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  writeFile = refuse;
  createDirectory = refuse;
  delete = refuse;
  rename = refuse;
}

export function tabsAt(path: string): { tab: vscode.Tab; uri: vscode.Uri }[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.flatMap((tab) => (uriIn(tab)?.path === path ? { tab, uri: uriIn(tab)! } : []));
}

function uriIn({ input }: vscode.Tab): vscode.Uri | undefined {
  const { uri } = (input ?? {}) as { uri?: vscode.Uri };
  return uri?.scheme === OPENED_SCHEME ? uri : undefined;
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}
