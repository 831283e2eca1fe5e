import * as vscode from 'vscode';
import { rangeOf } from '../shared/value-at';
import { DELAY, type Edit, isDeletion, isOneKey, MOMENT, participantsOf } from './participants';
import { afterRewriting, afterTyping, type TabText, typedText } from './typed-text';
import { applyUnlessChanged } from '../shared/documents';

/** More than all the participants of one save make. */
const OPEN_EDITS = 16;
const REMEMBERED_TEXTS = 16;

export interface SavedText {
  /** The text without what participants did to it, in this save or an earlier one. */
  typed: string;
  /** What they did in this save, and the text that came of it. */
  undone: string[];
  rewritten: string;
  isAutomatic: boolean;
}

/** Follows the edits of a tab, to tell what was typed from what saving added. */
export class EditHistory {
  /** The tab before `edits`, which may yet turn out to be a participant's. */
  private settled: TabText;
  private edits: Edit[] = [];
  /** Undo can bring a rewritten text back long after its save. */
  private remembered: TabText[] = [];
  private saveHeard?: { at: number; isAutomatic: boolean };
  private actionsAskedAt?: number;

  constructor(shown: string) {
    this.settled = { shown, rewrites: [] };
  }

  record({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    const [before, after] = [this.edits.at(-1)?.after ?? this.settled.shown, document.getText()];
    if (after === before) return;
    const changes = contentChanges.toSorted((a, b) => b.rangeOffset - a.rangeOffset);
    const edit: Edit = { at: Date.now(), before, after, changes, isByHand: reason !== undefined };
    if (edit.isByHand) edit.result = this.remembered.findLast(({ shown }) => shown === after);
    // Auto save does not wait for the user to stop typing.
    const isAmongExtensions = edit.at - (this.saveHeard?.at ?? 0) < DELAY && !isDeletion(edit) && !isOneKey(edit);
    if (isAmongExtensions) edit.did = 'an extension changed the text';
    else if (edit.at - (this.actionsAskedAt ?? 0) < DELAY) edit.isAmongActions = true;
    this.edits.push(edit);
    if (this.edits.length > OPEN_EDITS) this.settled = replay(this.settled, this.edits.shift()!);
  }

  /** A key that types moves the cursor just after its edit, but is not reported as a key if the editor also scrolls. */
  cursorMoved({ kind, selections: [{ active }], textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    const edit = this.edits.at(-1);
    if (!edit || Date.now() - edit.at > MOMENT) return;
    const { rangeOffset, text } = edit.changes.at(-1)!;
    const passed = textEditor.document.offsetAt(active) - rangeOffset;
    edit.isByHand ||= passed > 0 && kind === vscode.TextEditorSelectionChangeKind.Keyboard;
    edit.isAtCursor ||= passed > 0 && passed <= text.length && edit.changes.length === 1;
    // A participant may push the cursor along, and then puts it back.
    if (passed === 0 && kind === undefined) edit.isAtCursor = false;
  }

  /** VS Code asks for the code actions that run on saving. */
  willRunActions(): void {
    this.actionsAskedAt = Date.now();
  }

  /** Takes back what the participants have done so far. */
  willSave(event: vscode.TextDocumentWillSaveEvent): void {
    const { document, reason } = event;
    this.saveHeard = { at: Date.now(), isAutomatic: reason !== vscode.TextDocumentSaveReason.Manual };
    this.markEarlyRewrites(document, reason);
    const { rewrites } = this.edits.reduce(replay, this.settled);
    const undoing = rewrites.map(({ start, end, was }) => vscode.TextEdit.replace(rangeOf(document, start, end), was));
    // Edits that are handed to `waitUntil` are applied even if a key gets there first.
    if (undoing.length > 0) event.waitUntil(applyUnlessChanged(document, undoing));
  }

  /** Ends a save. */
  textAsTyped(document: vscode.TextDocument): SavedText {
    // VS Code may save without telling extensions, as it does when it shuts down.
    if (!this.saveHeard) this.markEarlyRewrites(document, vscode.TextDocumentSaveReason.Manual);
    const undone = new Set<string>();
    let rewritten = document.getText();
    for (const edit of this.edits.splice(0)) {
      this.settled = replay(this.settled, edit);
      if (!edit.did || edit.isByHand || this.settled.rewrites.length === 0) continue;
      undone.add(edit.did);
      rewritten = edit.after;
      this.remembered = [...this.remembered.slice(1 - REMEMBERED_TEXTS), this.settled];
    }
    const isAutomatic = this.saveHeard?.isAutomatic ?? false;
    this.saveHeard = this.actionsAskedAt = undefined;
    return { typed: typedText(this.settled), undone: [...undone], rewritten, isAutomatic };
  }

  /** Steps back over the last edits, for as long as each is what a participant of this save would do. */
  private markEarlyRewrites(document: vscode.TextDocument, reason: vscode.TextDocumentSaveReason): void {
    const open = [...this.edits];
    let nextStageAt = Date.now();
    for (const participant of participantsOf(document, reason)) {
      const { did, isActive, explains, within, withinAtCursor, repeats, showsUnderKeys } = participant;
      const underKeys = open.findLastIndex((edit) => !isOneKey(edit));
      if (showsUnderKeys && underKeys >= 0 && explains(open[underKeys])) open.length = underKeys + 1;
      for (let edit = open.at(-1); isActive && edit && !edit.isByHand; edit = open.at(-1)) {
        const reach = edit.isAtCursor ? (withinAtCursor ?? -1) : within;
        if (nextStageAt - edit.at > reach || !explains(edit)) break;
        open.pop()!.did = did;
        nextStageAt = edit.at;
        if (!repeats) break;
      }
    }
  }
}

function replay(tab: TabText, { after, changes, did, isByHand, result }: Edit): TabText {
  if (result) return result;
  const isRewrite = did !== undefined && !isByHand;
  const isAllTyped = (tab.rewrites.length === 0 && !isRewrite) || after === typedText(tab);
  return isAllTyped ? { shown: after, rewrites: [] } : changes.reduce(isRewrite ? afterRewriting : afterTyping, tab);
}
