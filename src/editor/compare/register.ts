import * as vscode from 'vscode';
import { registerCommands } from '../shared/command';
import { report } from '../shared/messages';
import { SHOWN_SCHEME, ShownTexts } from './shown-texts';

/** Typing is given this long to pause. */
const REFRESH_DELAY = 300;

/** The commands that show decoded text read-only. Only this wiring runs on activation. */
export function registerComparing(): vscode.Disposable[] {
  const diffs = (): Promise<typeof import('./decoded-diff')> => import('./decoded-diff');
  const shown = new ShownTexts();
  let changed = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    const uris = changed;
    changed = new Set();
    diffs()
      .then(({ refreshDiffs }) => refreshDiffs(shown, uris))
      .catch(report);
  };
  return [
    ...registerCommands({
      'decant.openDecodedDiff': async (argument: unknown) => (await diffs()).openDecodedDiff(shown, argument),
      'decant.compareValues': async () => (await import('./compare-values')).compareValues(shown),
      'decant.openDecodedOutput': async (cell: unknown) =>
        (await import('./cell-output')).openDecodedOutput(shown, cell),
    }),
    vscode.workspace.registerTextDocumentContentProvider(SHOWN_SCHEME, shown),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => shown.forget(uri)),
    vscode.workspace.onDidChangeTextDocument(({ document: { uri } }) => {
      if (shown.isEmpty || uri.scheme === SHOWN_SCHEME) return;
      changed.add(uri.toString());
      clearTimeout(timer);
      timer = setTimeout(refresh, REFRESH_DELAY);
    }),
  ];
}
