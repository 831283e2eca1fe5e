import * as vscode from 'vscode';
import { type Trait, TRAITS, traitsOfText, traitsOfValue } from '../../core/convert/traits';
import { formatOptions } from '../shared/settings';
import { tokenAt } from '../shared/targets';
import { valueAt } from '../shared/value-at';

/** A longer text is not read at each move of the cursor. Any command may apply to it. */
const LONGEST_READ = 2 ** 14;

/** What is known of the text that a command would work on. */
export async function traitsAtCursor(): Promise<readonly Trait[]> {
  const options = await formatOptions();
  if (!vscode.window.activeTextEditor) return [];
  const { document, selection } = vscode.window.activeTextEditor;
  const found = valueAt(document, selection.start, options);
  if (found && (selection.isEmpty || selection.isEqual(found.range))) return traitsOfValue(found.value);
  const range = selection.isEmpty ? tokenAt(document, selection.start) : selection;
  if (!range) return [];
  const isLong = document.offsetAt(range.end) - document.offsetAt(range.start) > LONGEST_READ;
  return isLong ? TRAITS : traitsOfText(document.getText(range), options);
}
