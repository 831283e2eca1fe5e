import * as vscode from 'vscode';
import { nameOf } from '../shared/files';
import { UserError } from '../shared/messages';
import { pointerTo } from '../shared/pointed-value';
import type { ValuesRow } from './rows';

/** Selects a row's value in its document. With a command, it then runs that on the value, as a hover's link does. */
export async function goToValue(row: ValuesRow | undefined, command?: string): Promise<void> {
  if (!row?.found) return;
  const { uri, value } = row.found;
  const shown = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const editor = await vscode.window.showTextDocument(uri, { viewColumn: shown?.viewColumn, preserveFocus: !command });
  const { document } = editor;
  const line = document.lineAt(Math.min(value.from.line, document.lineCount - 1));
  // The editor may read a file's other characters in another encoding than the search did.
  const column = line.text.startsWith(value.opening, value.from.column)
    ? value.from.column
    : line.text.indexOf(value.opening);
  editor.revealRange(line.range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  if (column < 0) throw new UserError(`That value is no longer on line ${value.from.line + 1} of ${nameOf(uri)}.`);

  const start = new vscode.Position(line.lineNumber, column);
  const isOneLine = value.to.line === value.from.line;
  const end = isOneLine
    ? start.translate(0, value.end - value.start)
    : new vscode.Position(value.to.line, value.to.column);
  editor.selection = new vscode.Selection(end, start);
  editor.revealRange(new vscode.Range(start, start), vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  if (command) await vscode.commands.executeCommand(command, pointerTo(document, start));
}
