import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { report } from './messages';

/** Commands by their ids. Arguments come from key bindings and links, so each handler checks its own. */
export type Commands = Readonly<Record<string, (...args: never[]) => unknown>>;

/** A command that fails shows why, and resolves to `{ error }` so that its caller can tell. */
export function registerCommands(commands: Commands): vscode.Disposable[] {
  return Object.entries(commands).map(([id, run]) =>
    vscode.commands.registerCommand(id, async (...args: never[]) => {
      try {
        await run(...args);
        return undefined;
      } catch (error) {
        report(error);
        return error instanceof vscode.CancellationError ? undefined : { error: messageOf(error) };
      }
    }),
  );
}
