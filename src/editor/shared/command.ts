import * as vscode from 'vscode';
import { report } from './messages';

/** Commands by their ids. Arguments come from key bindings and links, so each handler checks its own. */
export type Commands = Readonly<Record<string, (...args: never[]) => unknown>>;

export function registerCommands(commands: Commands): vscode.Disposable[] {
  return Object.entries(commands).map(([id, run]) =>
    vscode.commands.registerCommand(id, async (...args: never[]) => {
      try {
        await run(...args);
      } catch (error) {
        report(error);
      }
    }),
  );
}
