import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { documentAt, tabOf } from '../shared/documents';
import { nameOf } from '../shared/files';
import { asPlainText, warn } from '../shared/messages';
import { addressOf } from './address';
import type { DecodedTabs } from './tabs';

const FOLDER: vscode.FileStat = { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };

/** Decoded tabs as files that exist only in memory. Saving one writes it back to its source. */
export class DecodedFileSystem implements vscode.FileSystemProvider {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;

  constructor(private readonly tabs: DecodedTabs) {
    tabs.onDidReplace((uri) => this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]));
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    if (addressOf(uri) && uri.path.split('/').length < 4) return FOLDER;
    const { modifiedAt, whyReadOnly } = await this.tabs.find(uri).catch(unavailable);
    const permissions = whyReadOnly ? vscode.FilePermission.Readonly : undefined;
    // VS Code sees a conflict where the size has changed, and offers to overwrite. The tab knows better when there is one.
    return { type: vscode.FileType.File, ctime: 0, mtime: modifiedAt, size: 0, permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    try {
      return new TextEncoder().encode((await this.tabs.find(uri)).text);
    } catch (error) {
      // VS Code would leave a tab that speaks of an unexpected error, and hides the reason.
      const empty = documentAt(uri) ? undefined : tabOf(uri);
      if (empty?.isDirty === false) {
        warn(`${nameOf(uri)} was closed. ${messageOf(error)}`);
        void vscode.window.tabGroups.close(empty);
      }
      unavailable(error);
    }
  }

  /** The document's text is used, not the bytes given, which depend on the encoding that the user has chosen. */
  async writeFile(uri: vscode.Uri): Promise<void> {
    const document = documentAt(uri) ?? refuse(uri);
    try {
      await this.tabs.save(document);
    } catch (error) {
      unavailable(`${messageOf(error)} Nothing was written; your text is still in its tab.`);
    }
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory = refuse;
  delete = refuse;
  rename = refuse;
}

function unavailable(reason: unknown): never {
  throw vscode.FileSystemError.Unavailable(asPlainText(messageOf(reason)));
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}
