import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { openInNewTab } from '../shared/documents';
import { watchForProblems } from './diagnostics';

/** For the walkthrough. */
const SAMPLE = `Rest the pointer on each value.

password: c2FtcGxlCg==
tagged:   TX~QmVhdXRpZnVsEA
samples:  _S64___i16:AQD+/w==
id:       0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17
`;

const ACTION_KIND = vscode.CodeActionKind.RefactorRewrite.append('decant');

/** The hover, the commands that it links to, and the warnings. Only this wiring runs on activation. */
export function registerHover(): vscode.Disposable[] {
  const commands = (): Promise<typeof import('./commands')> => import('./commands');
  const providers = (): Promise<typeof import('./providers')> => import('./providers');
  return [
    ...registerCommands({
      'decant.openSample': () => openInNewTab(SAMPLE),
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
