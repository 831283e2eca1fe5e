import * as vscode from 'vscode';
import { followTrace, type Trace, traceOf } from '../../core/inspect/trace';
import { openSource, replaceRange, whyItCannotHold } from './documents';
import { nameOf } from './files';
import { UserError } from './messages';
import type { Target } from './targets';
import { rangeOf } from './value-at';

/**
 * A value in a document, followed so that it can be written back later. Edits around it move it along. Where they
 * tell nothing, because the document was closed or replaced, it is found again by its trace.
 */
export class TrackedValue implements vscode.Disposable {
  private start: number;
  private text: string;
  private neighbours: string;
  private traced!: { trace: Trace; version: number };
  private isWriting = false;
  private readonly listener: vscode.Disposable;

  /** @param version That of the document when the target was read from it. */
  constructor(
    public document: vscode.TextDocument,
    { range, text }: Target,
    version: number,
  ) {
    if (document.version !== version) throw new UserError('The document changed in the meantime. Try again.');
    this.start = document.offsetAt(range.start);
    this.text = text;
    this.neighbours = this.readNeighbours();
    this.retrace();
    this.listener = vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== this.document || this.isWriting) return;
      for (const { rangeOffset, rangeLength, text: inserted } of event.contentChanges) {
        if (rangeOffset + rangeLength <= this.start) this.start += inserted.length - rangeLength;
      }
    });
  }

  static byTrace(document: vscode.TextDocument, trace: Trace): TrackedValue {
    const start = startOf(document, trace);
    const range = rangeOf(document, start, start + trace.valueLength);
    return new TrackedValue(document, { range, text: document.getText(range) }, document.version);
  }

  /** Where it was last known to be. */
  get range(): vscode.Range {
    return rangeOf(this.document, this.start, this.start + this.text.length);
  }

  get trace(): Trace {
    return this.traced.trace;
  }

  /** Where it is now. Throws if it has changed or gone. */
  async locate(): Promise<vscode.Range> {
    return this.findIn(await openSource(this.document));
  }

  /** Throws unless that text could take the value's place. */
  async check(text: string): Promise<vscode.Range> {
    const document = await openSource(this.document);
    const obstacle = await whyItCannotHold(document, text);
    if (obstacle) throw new UserError(`The value cannot go into ${nameOf(document.uri)}, because ${obstacle}.`);
    return this.findIn(document);
  }

  /** Replaces the value as one undo step, or throws and changes nothing. */
  async write(text: string): Promise<void> {
    const range = await this.check(text);
    if (text === this.text) return;
    const { document } = this;
    this.isWriting = true;
    try {
      if (!(await replaceRange(document, range, text))) throw new UserError(`${nameOf(document.uri)} is read-only.`);
    } finally {
      this.isWriting = false;
    }
    this.text = text;
    if (this.isInPlace()) this.retrace();
  }

  dispose(): void {
    this.listener.dispose();
  }

  private findIn(document: vscode.TextDocument): vscode.Range {
    if (document !== this.document || !this.isInPlace()) {
      this.start = startOf(document, this.trace);
      this.document = document;
      // A checksum proves less than the text does.
      if (!this.isInPlace()) throw valueIsGone(document.uri);
      this.retrace();
    } else if (this.traced.version !== document.version) this.retrace();
    return this.range;
  }

  private isInPlace(): boolean {
    return this.document.getText(this.range) === this.text && this.readNeighbours() === this.neighbours;
  }

  private retrace(): void {
    const { document, start, text } = this;
    this.traced = { trace: traceOf(document.getText(), start, start + text.length), version: document.version };
  }

  /** A digit typed right beside the value has changed it too. */
  private readNeighbours(): string {
    const end = this.start + this.text.length;
    const around = [rangeOf(this.document, this.start - 1, this.start), rangeOf(this.document, end, end + 1)];
    return around.map((range) => this.document.getText(range).replace(/[^\w+/=-]/g, '')).join('|');
  }
}

export function valueIsGone(source: vscode.Uri): UserError {
  return new UserError(`This value is no longer in ${nameOf(source)}: it was changed or removed there.`);
}

function startOf(document: vscode.TextDocument, trace: Trace): number {
  const start = followTrace(document.getText(), trace);
  if (start === undefined) throw valueIsGone(document.uri);
  return start;
}
