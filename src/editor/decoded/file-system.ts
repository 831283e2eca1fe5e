import * as vscode from 'vscode';
import { textToBytes } from '../../core/bytes/charsets';
import { messageOf } from '../../core/errors';
import { nameOf } from '../shared/files';
import type { DecodedValue } from './decoded-value';

const DECODED_SCHEME = 'decant-decoded';

/** Decoded values as files that exist only in memory. Saving one writes it back to its source. */
export class DecodedFileSystem implements vscode.FileSystemProvider {
  private readonly values = new Map<string, DecodedValue>();
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;

  register(): vscode.Disposable[] {
    const { workspace } = vscode;
    const valueOf = ({ uri }: vscode.TextDocument): DecodedValue | undefined =>
      uri.scheme === DECODED_SCHEME ? this.values.get(uri.toString()) : undefined;
    return [
      workspace.registerFileSystemProvider(DECODED_SCHEME, this, { isCaseSensitive: true }),
      workspace.onDidChangeTextDocument(({ document }) => valueOf(document)?.history.record(document.getText())),
      workspace.onWillSaveTextDocument(({ document }) => valueOf(document)?.history.willSave()),
      workspace.onDidCloseTextDocument((document) => {
        // A change of language also sends this event, for a document that stays open.
        if (!document.isClosed || !valueOf(document)) return;
        valueOf(document)!.source.dispose();
        this.values.delete(document.uri.toString());
      }),
    ];
  }

  add(name: string, value: DecodedValue): vscode.Uri {
    // The query is random, so that a tab restored after a restart can never be taken for a newer value.
    const uri = vscode.Uri.from({
      scheme: DECODED_SCHEME,
      path: `/${nameOf(value.source.document.uri)}/${name}`,
      query: crypto.randomUUID(),
    });
    this.values.set(uri.toString(), value);
    return uri;
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    if (uri.path.lastIndexOf('/') === 0) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { modifiedAt, text } = this.find(uri);
    return { type: vscode.FileType.File, ctime: 0, mtime: modifiedAt, size: text.length };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    return textToBytes(this.find(uri).text);
  }

  /** The document's text is used, not the bytes given, which depend on the user's `files.encoding`. */
  async writeFile(uri: vscode.Uri): Promise<void> {
    try {
      const value = this.values.get(uri.toString());
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
      if (!value || !document) throw new Error('This tab is no longer tied to a value.');
      await value.save(document, () => {
        // After the save has ended, or VS Code would take the event for an echo of it.
        setTimeout(() => {
          value.modifiedAt++;
          this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
        }, 100);
      });
    } catch (error) {
      throw vscode.FileSystemError.Unavailable(
        `${messageOf(error)} Nothing was written; your text is still in its tab.`,
      );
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

  private find(uri: vscode.Uri): DecodedValue {
    const value = this.values.get(uri.toString());
    if (!value) throw vscode.FileSystemError.FileNotFound(uri);
    return value;
  }
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}
