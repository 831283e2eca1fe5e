import * as vscode from 'vscode';
import { DecodeError } from '../../core/errors';
import { count } from '../../core/wording';
import { background } from '../shared/background';
import { openInNewTab, rangeOf } from '../shared/documents';
import { confirm, inform } from '../shared/messages';
import { refusalAt, replaceTargets, requireEditor, type Targets, targetsIn } from '../shared/targets';

const WORDING = {
  expandJson64: { verb: 'Expanded', nothing: 'No _S64_ string was found.' },
  packJson64: { verb: 'Packed', nothing: 'No object such as {"$Int16Array": [1, -2]} was found.' },
};

/** Works on the selections, or with none, on the whole document. */
export async function rewriteJson64(job: keyof typeof WORDING): Promise<void> {
  const editor = requireEditor();
  const { document } = editor;
  const selections = editor.selections.filter((selection) => !selection.isEmpty);
  const scopes = targetsIn(
    editor,
    selections.length > 0 ? selections : [new vscode.Range(0, 0, document.lineCount, 0)],
  );

  const ranges: vscode.Range[] = [];
  const texts: string[] = [];
  const notes: string[] = [];
  for (const [index, { range, text }] of scopes.items.entries()) {
    const base = document.offsetAt(range.start);
    const rewrite = background('Rewriting JSON64', text.length)[job];
    const { replacements, skipped } = await rewrite(text).catch((error: unknown) => {
      throw error instanceof DecodeError ? refusalAt(scopes, index, error) : error;
    });
    for (const replacement of replacements) {
      ranges.push(rangeOf(document, base + replacement.start, base + replacement.end));
      texts.push(replacement.text);
    }
    for (const { reason, offset } of skipped.slice(0, 3)) {
      notes.push(`Left the string on line ${document.positionAt(base + offset).line + 1} alone. ${reason}.`);
    }
  }
  if (ranges.length === 0) return inform([WORDING[job].nothing, ...notes].join(' '));
  const targets = { ...targetsIn(editor, ranges), version: scopes.version };
  if (!(await replaceTargets(targets, texts)))
    await openInNewTab(withReplacements(targets, texts), document.languageId);
  // Left selected, the results would narrow the next command, which is meant for the whole document too.
  if (selections.length === 0) editor.selection = new vscode.Selection(editor.selection.start, editor.selection.start);
  confirm(`${WORDING[job].verb} ${count(ranges.length, 'typed array')}.`, notes);
}

/** The whole document as the edit would leave it, for an editor that is read-only. */
function withReplacements({ editor: { document }, items }: Targets, texts: readonly string[]): string {
  const ends = [new vscode.Position(0, 0), ...items.map(({ range }) => range.end)];
  const starts = [...items.map(({ range }) => range.start), new vscode.Position(document.lineCount, 0)];
  return ends.map((end, i) => document.getText(new vscode.Range(end, starts[i])) + (texts.at(i) ?? '')).join('');
}
