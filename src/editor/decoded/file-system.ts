import * as vscode from 'vscode';
import { textToBytes } from '../../core/bytes/charsets';
import { messageOf } from '../../core/errors';
import { documentAt } from '../shared/documents';
import { nameOf } from '../shared/files';
import { asPlainText } from '../shared/messages';
import type { DecodedTab } from './decoded-tab';
import type { EditHistory } from './save-rewrites';

const DECODED_SCHEME = 'decant-decoded';
const VIEW_MARK = 'view-';

/** A decoded view still says `kind: Secret`, but what stands under its `data` is no longer Base64. */
export function isDecodedView({ scheme, query }: vscode.Uri): boolean {
  return scheme === DECODED_SCHEME && query.startsWith(VIEW_MARK);
}

/** Decoded tabs as files that exist only in memory. Saving one writes it back to its source. */
export class DecodedFileSystem implements vscode.FileSystemProvider {
  private readonly tabs = new Map<string, DecodedTab>();
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;

  register(): vscode.Disposable[] {
    const { workspace, window, languages } = vscode;
    const historyOf = (document: vscode.TextDocument): EditHistory | undefined => this.tabOf(document)?.history;
    return [
      workspace.registerFileSystemProvider(DECODED_SCHEME, this, { isCaseSensitive: true }),
      workspace.onDidChangeTextDocument((event) => historyOf(event.document)?.record(event)),
      window.onDidChangeTextEditorSelection((event) => historyOf(event.textEditor.document)?.cursorMoved(event)),
      // It offers nothing: being asked for source actions is the only sign that a save is about to run them.
      languages.registerCodeActionsProvider(
        { scheme: DECODED_SCHEME },
        {
          provideCodeActions(document, _, { only, triggerKind }) {
            const isForSource = only !== undefined && vscode.CodeActionKind.Source.contains(only);
            if (isForSource && triggerKind === vscode.CodeActionTriggerKind.Automatic)
              historyOf(document)?.willRunActions();
            return [];
          },
        },
      ),
      workspace.onWillSaveTextDocument((event) => historyOf(event.document)?.willSave(event)),
      workspace.onDidCloseTextDocument((document) => {
        // A change of language also sends this event, for a document that stays open.
        if (!document.isClosed) return;
        this.tabOf(document)?.dispose();
        this.tabs.delete(document.uri.toString());
      }),
    ];
  }

  add(name: string, tab: DecodedTab, isView = false): vscode.Uri {
    // The query is random, so that a tab restored after a restart can never be taken for a newer value.
    const uri = vscode.Uri.from({
      scheme: DECODED_SCHEME,
      path: `/${nameOf(tab.sourceUri)}/${name}`,
      query: (isView ? VIEW_MARK : '') + crypto.randomUUID(),
    });
    this.tabs.set(uri.toString(), tab);
    tab.onDidReplace(() => {
      // After any save has ended, or VS Code would take the event for an echo of it.
      setTimeout(() => {
        if (documentAt(uri)?.isDirty) return;
        tab.modifiedAt++;
        this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
      }, 100);
    });
    return uri;
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    if (uri.path.lastIndexOf('/') === 0) return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { modifiedAt, text, isReadOnly } = this.find(uri);
    const permissions = isReadOnly ? vscode.FilePermission.Readonly : undefined;
    return { type: vscode.FileType.File, ctime: 0, mtime: modifiedAt, size: text.length, permissions };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    return textToBytes(this.find(uri).text);
  }

  /** The document's text is used, not the bytes given, which depend on the user's `files.encoding`. */
  async writeFile(uri: vscode.Uri): Promise<void> {
    try {
      const document = documentAt(uri);
      const tab = document && this.tabOf(document);
      if (!tab) throw new Error('This tab is no longer tied to a value.');
      await tab.save(document);
    } catch (error) {
      throw vscode.FileSystemError.Unavailable(
        `${asPlainText(messageOf(error))} Nothing was written; your text is still in its tab.`,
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

  private tabOf({ uri }: vscode.TextDocument): DecodedTab | undefined {
    return uri.scheme === DECODED_SCHEME ? this.tabs.get(uri.toString()) : undefined;
  }

  private find(uri: vscode.Uri): DecodedTab {
    const tab = this.tabs.get(uri.toString());
    if (!tab) throw vscode.FileSystemError.FileNotFound(uri);
    return tab;
  }
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}
