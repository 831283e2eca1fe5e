import * as vscode from 'vscode';
import { whyItCannotHold } from './documents';
import { nameOf } from './files';
import { UserError } from './messages';
import type { Targets } from './targets';
import { rangeOf } from './value-at';

type Place = Omit<Targets, 'editor'> & { editor: Pick<vscode.TextEditor, 'document'> };

/** A value in a document, followed through edits around it, so that it can be written back later. */
export class TrackedValue implements vscode.Disposable {
  readonly document: vscode.TextDocument;
  private start: number;
  private text: string;
  private neighbours: string;
  private isWriting = false;
  private readonly hadTab: boolean;
  private readonly listener: vscode.Disposable;

  constructor({ editor: { document }, items: [{ range, text }], version }: Place) {
    if (document.version !== version) throw new UserError('The document changed in the meantime. Try again.');
    this.document = document;
    this.start = document.offsetAt(range.start);
    this.text = text;
    this.neighbours = this.readNeighbours();
    this.hadTab = this.hasTab();
    this.listener = vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document || this.isWriting) return;
      for (const { rangeOffset, rangeLength, text: inserted } of event.contentChanges) {
        if (rangeOffset + rangeLength <= this.start) this.start += inserted.length - rangeLength;
      }
    });
  }

  get range(): vscode.Range {
    return rangeOf(this.document, this.start, this.start + this.text.length);
  }

  /** Replaces the value as one undo step, or throws and changes nothing. */
  async write(text: string): Promise<void> {
    const { document } = this;
    const name = nameOf(document.uri);
    const obstacle = await whyItCannotHold(document, text);
    if (obstacle) throw new UserError(`The value cannot go into ${name}, because ${obstacle}.`);
    // VS Code keeps a document for some minutes after its tab has closed.
    if (document.isClosed || (this.hadTab && !this.hasTab())) throw new UserError(`${name} has been closed.`);
    const { range } = this;
    if (document.getText(range) !== this.text || this.readNeighbours() !== this.neighbours) {
      throw new UserError(`The value in ${name} has changed since it was opened.`);
    }
    if (text === this.text) return;

    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, range, text);
    const { version } = document;
    const isWritable = vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) ?? document.isUntitled;
    this.isWriting = true;
    try {
      const isApplied =
        (isWritable || document.uri.scheme === 'vscode-notebook-cell') && (await vscode.workspace.applyEdit(edit));
      if (!isApplied || document.version === version) throw new UserError(`${name} is read-only.`);
    } finally {
      this.isWriting = false;
    }
    this.text = text;
  }

  dispose(): void {
    this.listener.dispose();
  }

  /** A digit typed right beside the value has changed it too. */
  private readNeighbours(): string {
    const end = this.start + this.text.length;
    const around = [rangeOf(this.document, this.start - 1, this.start), rangeOf(this.document, end, end + 1)];
    return around.map((range) => this.document.getText(range).replace(/[^\w+/=-]/g, '')).join('|');
  }

  private hasTab(): boolean {
    const address = this.document.uri.toString();
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    return tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === address);
  }
}
