import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { watchForProblems } from './diagnostics';

const ACTION_KIND = vscode.CodeActionKind.RefactorRewrite.append('decant');

/** The hover, the commands that it links to, and the warnings. Only this wiring runs on activation. */
export function registerHover(extensionUri: vscode.Uri): vscode.Disposable[] {
  const commands = (): Promise<typeof import('./commands')> => import('./commands');
  const providers = (): Promise<typeof import('./providers')> => import('./providers');
  return [
    ...registerCommands({
      'decant.openSample': async () => (await commands()).openSample(extensionUri),
      'decant.copyDecoded': async (pointer: unknown) => (await commands()).deliverDecoded(pointer, 'clipboard'),
      'decant.replaceWithDecoded': async (pointer: unknown) => (await commands()).deliverDecoded(pointer, 'replace'),
      'decant.moveToPlainKey': async (pointer: unknown) => (await commands()).moveToPlainKey(pointer),
    }),
    vscode.languages.registerHoverProvider('*', {
      provideHover: async (document, position) => (await providers()).provideHover(document, position),
    }),
    vscode.languages.registerCodeActionsProvider(
      '*',
      {
        provideCodeActions: async (document, range) =>
          (await providers()).provideCodeActions(document, range, ACTION_KIND),
      },
      { providedCodeActionKinds: [ACTION_KIND] },
    ),
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions: async (document, range) => (await import('./fixes')).provideFixes(document, range) },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    watchForProblems(),
  ];
}
