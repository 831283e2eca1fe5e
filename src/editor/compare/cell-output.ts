import * as vscode from 'vscode';
import { background } from '../shared/background';
import { UserError } from '../shared/messages';
import { formatOptions } from '../shared/settings';
import { passingUri } from './address';
import type { ShownTexts } from './shown-texts';

/** An output may come in several types. The first of these that it has is read. */
const TEXT_TYPES = [
  'application/vnd.code.notebook.stdout',
  'application/vnd.code.notebook.stderr',
  'application/json',
  'text/x-json',
  'text/plain',
];
/** Its last letter would join the value that follows. */
const COLOUR = /\x1b\[[\d;]*m/g;

/** @param argument The cell that a menu passed, or nothing for the selected one. */
export async function openDecodedOutput(shown: ShownTexts, argument: unknown): Promise<void> {
  const editor = vscode.window.activeNotebookEditor;
  const isCell = argument instanceof Object && 'outputs' in argument;
  const cell = isCell ? (argument as vscode.NotebookCell) : editor?.notebook.getCells(editor.selection).at(0);
  if (!cell) throw new UserError('Select a cell of a notebook first.');
  const output = cell.outputs.flatMap(textOf).join('');
  if (output === '') throw new UserError('This cell has no text output.');

  const view = await background('Decoding', output.length).openView(output, undefined, await formatOptions());
  // Even where nothing decodes to text, the hover works in this tab, as it cannot in the notebook's output.
  const uri = passingUri(`Output of cell ${cell.index + 1}`);
  shown.set(uri, view.text);
  await vscode.window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
}

function textOf({ items }: vscode.NotebookCellOutput): string[] {
  const item = TEXT_TYPES.flatMap((type) => items.filter(({ mime }) => mime === type)).at(0);
  return item
    ? [
        new TextDecoder()
          .decode(item.data)
          .replace(COLOUR, '')
          .replace(/(?<!\n)$/, '\n'),
      ]
    : [];
}
