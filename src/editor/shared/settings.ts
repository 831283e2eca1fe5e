import * as vscode from 'vscode';
import type { Options } from '../../core/codecs/model';

export function isEnabled(feature: 'hover' | 'diagnostics' | 'terminalLinks', document?: vscode.TextDocument): boolean {
  return vscode.workspace.getConfiguration('decant', document).get(`${feature}.enabled`, true);
}

export function savedLayouts(): Record<string, string> {
  const layouts = vscode.workspace.getConfiguration('decant').get<Record<string, unknown>>('layouts', {});
  return Object.fromEntries(Object.entries(layouts).map(([name, layout]) => [name, String(layout)]));
}

export async function saveLayout(name: string, layout: string): Promise<void> {
  const settings = vscode.workspace.getConfiguration('decant');
  // Only the user's own entries, so that a workspace's layouts are not copied into the user's settings.
  const own = settings.inspect<Record<string, string>>('layouts')?.globalValue;
  await settings.update('layouts', { ...own, [name]: layout }, vscode.ConfigurationTarget.Global);
}

let loaded: { path: string; options: Promise<Options> } | undefined;

/** What the settings give to every format: Baid64's word list, read once for each value of the setting. */
export function formatOptions(): Promise<Options> {
  const path = vscode.workspace.getConfiguration('decant').get('baid64.wordList', '');
  const load = async (): Promise<Options> => (path ? (await import('./word-list')).loadWordList(path) : {});
  if (loaded?.path !== path) loaded = { path, options: load() };
  return loaded.options;
}
