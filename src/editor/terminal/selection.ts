import * as vscode from 'vscode';
import { UserError } from '../shared/messages';

/** No API gives a terminal's selection, so it goes through the clipboard, whose text is then put back. */
export async function terminalSelection(): Promise<string> {
  const { clipboard } = vscode.env;
  const kept = await clipboard.readText();
  try {
    // With nothing selected, nothing is copied, and the old text must not pass for the selection.
    await clipboard.writeText('');
    await vscode.commands.executeCommand('workbench.action.terminal.copySelection');
    const text = (await clipboard.readText()).trim();
    if (text === '') throw new UserError('Select some text in the terminal first.');
    return text;
  } finally {
    await clipboard.writeText(kept);
  }
}
