import * as vscode from 'vscode';

const DEBOUNCE = 150;

/** Keeps the context key `decant.atCursor` up to date, by which the menus show a command only where it applies. */
export function watchCursor(): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const update = async (): Promise<void> => {
    const traits = vscode.window.activeTextEditor ? await (await import('./traits')).traitsAtCursor() : [];
    await vscode.commands.executeCommand('setContext', 'decant.atCursor', traits.join(' '));
  };
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => void update(), DEBOUNCE);
  };
  schedule();
  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(schedule),
    vscode.window.onDidChangeTextEditorSelection(schedule),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document === vscode.window.activeTextEditor?.document && schedule(),
    ),
    { dispose: () => clearTimeout(timer) },
  );
}
