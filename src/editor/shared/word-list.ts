import * as vscode from 'vscode';
import { readTextFile } from '../../core/bytes/charsets';
import type { Options } from '../../core/codecs/model';
import { checkWordList, splitWords } from '../../core/codecs/text/baid64/rules';
import { messageOf } from '../../core/errors';
import { nameOf, readFile, uriAt } from './files';
import { UserError, warn } from './messages';

/** The real one is 12 kB. */
const LARGEST_WORD_LIST = 2 ** 20;

export async function loadWordList(path: string): Promise<Options> {
  try {
    const uri = uriAt(path, vscode.workspace.workspaceFolders?.at(0)?.uri);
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
