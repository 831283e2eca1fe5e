import * as vscode from 'vscode';
import type { Replacement } from '../../core/codecs/recognition';
import { checksumOf } from '../../core/inspect/trace';
import type { Jobs } from '../../core/jobs';
import type { Carried } from '../../core/overview/view/carry-back';
import { keyOf, nameOf as keyNameOf } from '../../core/overview/view/syntax';
import type { Entry, Language, View } from '../../core/overview/view/view';
import type { Remote } from '../../core/rpc';
import { count } from '../../core/wording';
import { DecodedTab, type Remark, type Stored } from '../decoded/decoded-tab';
import { background, quietly } from '../shared/background';
import { differenceOf, isUnsaved, openSource, replaceRange, whyItCannotHold } from '../shared/documents';
import { nameOf } from '../shared/files';
import { confirm, UserError, warn } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { MARKS, marksOf } from './marks';

export interface ViewBookmark {
  language?: Language;
  /** Of the view that the tab's text was made from, or null if that is gone. */
  checksum?: number | null;
}

const checksums = new WeakMap<View, number>();

/** A whole document with its values decoded. While it has no unsaved edits, it follows its source. */
export class DecodedView extends DecodedTab {
  private readonly marks = vscode.window.createTextEditorDecorationType(MARKS);
  /** The view that the tab's text was made from. Text that VS Code has restored may be of one that is gone. */
  private view?: View;
  /** A newer view, which counts only once the tab has loaded it. */
  private offered?: View;
  private readonly language?: Language;
  private remarks: Remark[] = [];

  constructor(
    private source: vscode.TextDocument,
    fresh: View,
    { language, checksum = checksumOfView(fresh) }: ViewBookmark,
    whyReadOnly: string | undefined,
  ) {
    super(fresh.text, whyReadOnly);
    this.language = language;
    if (checksum === checksumOfView(fresh)) this.view = fresh;
    else this.offered = fresh;
  }

  get bookmark(): ViewBookmark {
    return { language: this.language, checksum: this.view ? checksumOfView(this.view) : null };
  }

  place(): Promise<number> {
    return Promise.resolve(0);
  }

  async follow(document: vscode.TextDocument): Promise<void> {
    this.takeOffer(document);
    const editors = vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
    if (editors.length === 0 || isUnsaved(document)) return;
    const source = (this.source = await openSource(this.source)).getText();
    if (source !== (this.offered ?? this.view)?.source) {
      const fresh = await quietly(source.length).openView(source, this.language, await formatOptions());
      if (isUnsaved(document) || source !== this.source.getText()) return;
      this.offered = fresh;
      this.takeOffer(document);
      this.replaceText(fresh.text);
    } else if (this.offered) this.replaceText(this.offered.text);
    if (document.getText() !== this.view?.text) return;
    const marks = marksOf(this.view, document);
    for (const editor of editors) editor.setDecorations(this.marks, marks);
  }

  async check(edited: string): Promise<Remark[]> {
    // With no edits there is nothing to lose, and the tab catches up by itself.
    if (edited === (this.view ?? this.offered)?.text) return this.remarks;
    const { carried } = await this.prepare(edited, quietly);
    return carried.plainBesideEncoded.map(plainKeyRemark);
  }

  override dispose(): void {
    super.dispose();
    this.marks.dispose();
  }

  protected async store(edited: string): Promise<Stored> {
    const { carried, edit } = await this.prepare(edited, (size) => background('Encoding', size));
    const name = nameOf(this.source.uri);
    if (edit && !(await replaceRange(this.source, edit.range, edit.newText)))
      throw new UserError(`${name} is read-only.`);
    [this.view, this.offered] = [carried.view, undefined];

    const remarks = carried.plainBesideEncoded.map(plainKeyRemark);
    // Auto save would say it again at every pause.
    const cautions = [...carried.cautions, ...remarks.slice(this.remarks.length).map(({ message }) => message)];
    this.remarks = remarks;
    const done = carried.encoded > 0 ? `Encoded ${count(carried.encoded, 'value')} into ${name}.` : `Updated ${name}.`;
    if (cautions.length > 0) warn([done, ...cautions].join(' '));
    else if (edit) confirm(done);

    const paths = carried.gainedLineFeed;
    const removeFrom = (text: string): Promise<Replacement[]> =>
      quietly(text.length).withoutFinalLineFeeds(text, this.language!, paths);
    return paths.length > 0 ? { lineFeed: { subject: paths.map(keyNameOf).join(' and '), removeFrom } } : {};
  }

  /** The view that the edited text stands for, and the edit to the source if it needs one. */
  private async prepare(
    edited: string,
    jobsFor: (size: number) => Remote<Jobs>,
  ): Promise<{ carried: Carried; edit?: vscode.TextEdit }> {
    const name = nameOf(this.source.uri);
    const outdated = `${name} has changed since this view showed it. Copy your edits, and run Revert File to catch up.`;
    const { view } = this;
    if (!view) throw new UserError(outdated);
    if (!view.editable) throw new UserError(`This view of ${name} cannot be edited. ${view.obstacle ?? ''}`);
    const carried = await jobsFor(view.source.length + edited.length).carryBack(view, edited, await formatOptions());
    const source = (this.source = await openSource(this.source));
    const edit = differenceOf(source, view.source, carried.view.source);
    const obstacle = edit && (await whyItCannotHold(source, edit.newText));
    if (obstacle) throw new UserError(`The edit cannot go into ${name}, because ${obstacle}.`);
    if (source.getText() !== view.source) throw new UserError(outdated);
    return { carried, edit };
  }

  private takeOffer(document: vscode.TextDocument): void {
    if (this.offered?.text !== document.getText()) return;
    [this.view, this.offered, this.remarks] = [this.offered, undefined, []];
  }
}

/**
 * It covers which values are decoded as well. One that was saved too short to be recognised is plain in a fresh view,
 * and unsaved text in its place would then go into the source as it is.
 */
function checksumOfView(view: View): number {
  if (!checksums.has(view)) {
    const decoded = view.editable?.entries.flatMap(({ path, parts, value }) => (parts ? keyOf(path) + value : []));
    checksums.set(view, checksumOf(view.source + String(decoded)));
  }
  return checksums.get(view)!;
}

function plainKeyRemark({ path, start }: Entry): Remark {
  const fact = `${keyNameOf(path)} is saved as plain text, though values beside it are encoded.`;
  return { message: `${fact} If it should be too, encode it in the source.`, offset: start };
}
