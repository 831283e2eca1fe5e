import type * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { keepChoicesIn } from './choices';

/** No schema is looked for until a value needs one. */
export function registerSchemas(workspaceState: vscode.Memento): vscode.Disposable[] {
  keepChoicesIn(workspaceState);
  return registerCommands({
    'decant.readAsMessageType': async (pointer: unknown) => (await import('./read-as-type')).readAsMessageType(pointer),
  });
}
