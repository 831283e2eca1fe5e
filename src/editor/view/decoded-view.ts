import * as vscode from 'vscode';
import type { Language, View } from '../../core/overview/view/view';
import { count } from '../../core/wording';
import { DecodedTab } from '../decoded/decoded-tab';
import { background, quietly } from '../shared/background';
import { documentAt, isWritable, replaceRange, whyItCannotHold } from '../shared/documents';
import { nameOf } from '../shared/files';
import { confirm, report, UserError, warn } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { rangeOf } from '../shared/value-at';
import { MARKS, marksOf } from './marks';

const DEBOUNCE = 300;

/** A whole document with its values decoded. While it has no unsaved edits, it follows its source. */
export class DecodedView extends DecodedTab {
  /** Its own document, once that is open. */
  document?: vscode.TextDocument;
  private readonly listeners: vscode.Disposable;
  private readonly marks = vscode.window.createTextEditorDecorationType(MARKS);
  private timer?: ReturnType<typeof setTimeout>;
  /** A newer view, which counts only once the tab has loaded it. */
  private offered?: View;

  constructor(
    source: vscode.TextDocument,
    private view: View,
    private readonly language: Language | undefined,
  ) {
    super(source.uri, view.text);
    this.isReadOnly = !view.editable || !isWritable(source);
    this.listeners = vscode.Disposable.from(
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.document) this.takeOffer();
        if (document === this.document || document.uri.toString() === this.sourceUri.toString()) this.update();
      }),
    );
  }

  /** Catches up with the source, and marks the values, after a pause. */
  update(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.catchUp().catch(report), DEBOUNCE);
  }

  override dispose(): void {
    super.dispose();
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.marks.dispose();
  }

  protected async store(edited: string): Promise<void> {
    const { view } = this;
    const name = nameOf(this.sourceUri);
    if (!view.editable) throw new UserError(`This view of ${name} cannot be edited. ${view.obstacle ?? ''}`);
    const carried = await background('Encoding', view.source.length + edited.length).carryBack(
      view,
      edited,
      await formatOptions(),
    );
    const source = await vscode.workspace.openTextDocument(this.sourceUri);
    const { start, end, text } = difference(view.source, carried.view.source);
    const obstacle = await whyItCannotHold(source, text);
    if (obstacle) throw new UserError(`The edit cannot go into ${name}, because ${obstacle}.`);
    if (source.getText() !== view.source) {
      throw new UserError(
        `${name} has changed since this view showed it. Copy your edits, and run Revert File to catch up.`,
      );
    }

    if (carried.view.source !== view.source) {
      if (!(await replaceRange(source, rangeOf(source, start, end), text)))
        throw new UserError(`${name} is read-only.`);
      const done =
        carried.encoded > 0 ? `Encoded ${count(carried.encoded, 'value')} into ${name}.` : `Updated ${name}.`;
      if (carried.cautions.length > 0) warn([done, ...carried.cautions].join(' '));
      else confirm(done);
    }
    [this.view, this.offered] = [carried.view, undefined];
    this.stored(carried.view.text);
  }

  private async catchUp(): Promise<void> {
    const editors = vscode.window.visibleTextEditors.filter(({ document }) => document === this.document);
    if (editors.length === 0 || this.document!.isDirty) return;
    const source = documentAt(this.sourceUri)?.getText();
    if (source !== undefined && source !== (this.offered ?? this.view).source) {
      const fresh = await quietly(source.length).openView(source, this.language, await formatOptions());
      if (this.document!.isDirty || source !== documentAt(this.sourceUri)?.getText()) return;
      this.offered = fresh;
      this.stored(fresh.text);
      this.showStored();
      this.takeOffer();
    }
    if (this.document!.getText() !== this.view.text) return;
    const marks = marksOf(this.view, this.document!);
    for (const editor of editors) editor.setDecorations(this.marks, marks);
  }

  private takeOffer(): void {
    if (this.offered && this.offered.text === this.document!.getText())
      [this.view, this.offered] = [this.offered, undefined];
  }
}

/** The whole lines that differ, so that the edit splits no character and no line end. */
function difference(before: string, after: string): { start: number; end: number; text: string } {
  let [same, sameAtEnd] = [0, 0];
  while (same < before.length && before[same] === after[same]) same++;
  const start = before.slice(0, same).lastIndexOf('\n') + 1;
  const most = Math.min(before.length, after.length) - start;
  while (sameAtEnd < most && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++;
  const end = before.indexOf('\n', before.length - sameAtEnd) + 1 || before.length;
  return { start, end, text: after.slice(start, after.length - (before.length - end)) };
}
