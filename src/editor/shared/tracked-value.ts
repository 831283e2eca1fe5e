import * as vscode from 'vscode';
import { followTrace, type Trace, traceOf } from '../../core/inspect/trace';
import { openSource, rangeOf, replaceRange, whyItCannotHold } from './documents';
import { nameOf } from './files';
import { UserError } from './messages';
import type { Target } from './targets';

/** All that is needed to track a value again after a reload. */
export interface Whereabouts {
  trace: Trace;
  /** The blanks that stood before a value that is now empty. They go with it, or saving the source might trim them. */
  gap: string;
}

/**
 * A value in a document, followed so that it can be written back later. Edits around it move it along. Where they
 * prove nothing, as when the document was closed or loaded anew, it is found again by its trace.
 */
export class TrackedValue implements vscode.Disposable {
  private start!: number;
  private end!: number;
  private text!: string;
  private neighbours!: string;
  private trace!: Trace;
  private tracedVersion!: number;
  private gap = '';
  /** An edit has cut across the value or brought in a copy of it, so `start` may have gone over to another value. */
  private isAdrift = false;
  private isWriting = false;
  private readonly listener: vscode.Disposable;

  /** @param version That of the document when the target was read from it. */
  constructor(
    public document: vscode.TextDocument,
    { range, text }: Target,
    version: number,
  ) {
    if (document.version !== version) throw new UserError('The document changed in the meantime. Try again.');
    this.settleAt(document.offsetAt(range.start), text);
    this.listener = vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document === this.document && !this.isWriting) event.contentChanges.forEach((edit) => this.move(edit));
    });
  }

  static from(document: vscode.TextDocument, { trace, gap }: Whereabouts): TrackedValue {
    const start = startOf(document, trace);
    const range = rangeOf(document, start, start + trace.valueLength);
    return Object.assign(new TrackedValue(document, { range, text: document.getText(range) }, document.version), {
      gap,
    });
  }

  /** Where it was last known to be. */
  get range(): vscode.Range {
    return rangeOf(this.document, this.start, this.end);
  }

  get whereabouts(): Whereabouts {
    return { trace: this.trace, gap: this.gap };
  }

  /** What it has become, if it was edited in the source and nothing around it was. An Undo there does that. */
  get rewritten(): string | undefined {
    const text = this.isAdrift || this.document.isClosed ? this.text : this.document.getText(this.range);
    return text !== this.text && this.readNeighbours() === this.neighbours ? text : undefined;
  }

  /** Takes the rewritten text for the value from now on. */
  acceptRewritten(): void {
    this.settleAt(this.start, this.document.getText(this.range));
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
    const gap = text === '' ? blanksLeftBy(document, range) : '';
    const start = this.start - gap.length + this.gap.length;
    this.isWriting = true;
    try {
      if (!(await replaceRange(document, range.with(range.start.translate(0, -gap.length)), this.gap + text)))
        throw new UserError(`${nameOf(document.uri)} is read-only.`);
    } finally {
      this.isWriting = false;
    }
    this.gap = gap;
    // An edit that came with this one went unheard, and may have moved the value.
    if (document.getText(rangeOf(document, start, start + text.length)) === text) this.settleAt(start, text);
    else this.isAdrift = true;
  }

  dispose(): void {
    this.listener.dispose();
  }

  private move({ rangeOffset: from, rangeLength, text }: vscode.TextDocumentContentChangeEvent): void {
    const [to, growth] = [from + rangeLength, text.length - rangeLength];
    const isEmpty = this.start === this.end;
    if (to < this.start || (to === this.start && !isEmpty))
      [this.start, this.end] = [this.start + growth, this.end + growth];
    else if (from >= this.start && to <= this.end && from < this.end) return void (this.end += growth);
    else if (from < this.end || (from === this.end && isEmpty)) this.isAdrift = true;
    if (this.text !== '' && text.includes(this.text)) this.isAdrift = true;
  }

  private findIn(document: vscode.TextDocument): vscode.Range {
    if (document === this.document && !this.isAdrift) {
      if (document.version === this.tracedVersion) return this.range;
      // A file that is loaded anew reports its change as one edit, which cannot tell which of two twins has gone.
      const isSame = this.isInPlace() && this.traceNow().occurrences === this.trace.occurrences;
      if (isSame) return this.settleAt(this.start, this.text);
    }
    const start = startOf(document, this.trace);
    // A checksum proves less than the text does.
    if (document.getText(rangeOf(document, start, start + this.text.length)) !== this.text)
      throw valueIsGone(document.uri);
    this.document = document;
    return this.settleAt(start, this.text);
  }

  private settleAt(start: number, text: string): vscode.Range {
    [this.start, this.end, this.text, this.isAdrift] = [start, start + text.length, text, false];
    [this.neighbours, this.trace, this.tracedVersion] = [this.readNeighbours(), this.traceNow(), this.document.version];
    return this.range;
  }

  private isInPlace(): boolean {
    return this.document.getText(this.range) === this.text && this.readNeighbours() === this.neighbours;
  }

  private traceNow(): Trace {
    return traceOf(this.document.getText(), this.start, this.end);
  }

  /** A digit typed right beside the value has changed it too. */
  private readNeighbours(): string {
    const around = [rangeOf(this.document, this.start - 1, this.start), rangeOf(this.document, this.end, this.end + 1)];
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

/** The blanks that would end a line if that range were deleted. */
function blanksLeftBy(document: vscode.TextDocument, { start, end }: vscode.Range): string {
  const before = document.lineAt(start).text.slice(0, start.character);
  return end.isEqual(document.lineAt(end).range.end) ? before.slice(before.trimEnd().length) : '';
}
