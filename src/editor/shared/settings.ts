import * as vscode from 'vscode';
import { readTextFile } from '../../core/bytes/charsets';
import type { Options } from '../../core/codecs/model';
import { checkWordList, splitWords } from '../../core/codecs/text/baid64/rules';
import { messageOf } from '../../core/errors';
import { nameOf, readFile } from './files';
import { UserError, warn } from './messages';

export function isEnabled(feature: 'hover' | 'diagnostics', document: vscode.TextDocument): boolean {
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

/** The real one is 12 kB. */
const LARGEST_WORD_LIST = 2 ** 20;

let loaded: { path: string; options: Promise<Options> } | undefined;

/** What the settings give to every format: Baid64's word list, read once for each value of the setting. */
export function formatOptions(): Promise<Options> {
  const path = vscode.workspace.getConfiguration('decant').get('baid64.wordList', '');
  if (loaded?.path !== path) loaded = { path, options: path ? loadWordList(path) : Promise.resolve({}) };
  return loaded.options;
}

async function loadWordList(path: string): Promise<Options> {
  try {
    const uri = resolve(path);
    // The files of /proc claim to be empty, whatever they hold.
    if ((await vscode.workspace.fs.stat(uri)).size === 0) throw new UserError(`${nameOf(uri)} is empty.`);
    return { wordList: checkWordList(splitWords(readTextFile(await readFile(uri, LARGEST_WORD_LIST)))) };
  } catch (error) {
    warn(`The Baid64 word list cannot be used, so mnemonics are not verified. ${messageOf(error)}`, {
      'Open Setting': () => vscode.commands.executeCommand('workbench.action.openSettings', 'decant.baid64.wordList'),
    });
    return {};
  }
}

function resolve(path: string): vscode.Uri {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const asFile = vscode.Uri.file(path);
  if (!folder) return asFile;
  return /^(?:[/\\]|[a-z]:)/i.test(path) ? folder.with({ path: asFile.path }) : vscode.Uri.joinPath(folder, path);
}
