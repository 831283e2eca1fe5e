import * as vscode from 'vscode';
import { hasTab, replaceRange, whyItCannotHold } from './documents';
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
    this.hadTab = hasTab(document);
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
    if (document.isClosed || (this.hadTab && !hasTab(document))) throw new UserError(`${name} has been closed.`);
    const { range } = this;
    if (document.getText(range) !== this.text || this.readNeighbours() !== this.neighbours) {
      throw new UserError(`The value in ${name} has changed since it was opened.`);
    }
    if (text === this.text) return;

    this.isWriting = true;
    try {
      if (!(await replaceRange(document, range, text))) throw new UserError(`${name} is read-only.`);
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
}
