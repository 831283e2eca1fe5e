import * as vscode from 'vscode';
import { isWord } from '../../core/convert/offers';
import { type Trait, TRAITS, traitsOfText, traitsOfValue } from '../../core/convert/traits';
import { tokenAround } from '../../core/recognise/token';
import { textOf } from '../shared/documents';
import { formatOptions } from '../shared/settings';
import { valueAt } from '../shared/value-at';

/** No more is read at each move of the cursor. Any command may apply to a text that is this long. */
const REACH = 2 ** 14;
/** The cursor rests in words and small numbers all day, so those are tried as values only once they are selected. */
const SHORTEST_UNSELECTED = 8;

/** What is known of the text that a command would work on. */
export async function traitsAtCursor(): Promise<readonly Trait[]> {
  const options = await formatOptions();
  if (!vscode.window.activeTextEditor) return [];
  const { document, selection } = vscode.window.activeTextEditor;
  const found = valueAt(document, selection.start, options);
  if (found && (selection.isEmpty || selection.isEqual(found.range))) return traitsOfValue(found.value);
  const [start, end] = [selection.start, selection.end].map((position) => document.offsetAt(position));
  const text = selection.isEmpty
    ? tokenNear(document, start)
    : textOf(document).slice(start, Math.min(end, start + REACH));
  if (text.length >= REACH) return TRAITS;
  const isOrdinary = selection.isEmpty && (text.length < SHORTEST_UNSELECTED || isWord(text));
  return isOrdinary ? [] : traitsOfText(text, options);
}

function tokenNear(document: vscode.TextDocument, offset: number): string {
  const from = Math.max(0, offset - REACH);
  const near = textOf(document).slice(from, offset + REACH);
  const token = tokenAround(near, offset - from);
  return token ? near.slice(token.start, token.end) : '';
}
