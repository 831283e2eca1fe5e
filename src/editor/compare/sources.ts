import * as vscode from 'vscode';
import { FILE_LIMIT } from '../../core/overview/bounds';
import { currentBytes } from '../shared/files';
import { UserError } from '../shared/messages';
import type { Sources } from './address';
import { SHOWN_SCHEME } from './shown-texts';

interface GitExtension {
  getAPI(version: 1): { toGitUri(uri: vscode.Uri, ref: string): vscode.Uri };
}

/** @param argument A row of Source Control, the new side that a title bar passed, or nothing for the active diff. */
export async function sourcesOf(argument: unknown): Promise<Sources> {
  if (argument instanceof Object && 'resourceUri' in argument)
    return sourcesOfChange(argument as vscode.SourceControlResourceState);
  const { activeTabGroup, all } = vscode.window.tabGroups;
  const groups = argument instanceof vscode.Uri ? [activeTabGroup, ...all] : [activeTabGroup];
  const diff = groups
    .map(({ activeTab }) => activeTab?.input)
    .filter((input) => input instanceof vscode.TabInputTextDiff)
    .find(({ modified }) => !(argument instanceof vscode.Uri) || modified.toString() === argument.toString());
  if (!diff) throw new UserError('Open a diff first, or choose a changed file in Source Control.');
  if (diff.modified.scheme === SHOWN_SCHEME) throw new UserError('This diff is decoded already.');
  return [diff.original, diff.modified];
}

/** The diff that a click on the row opens. A file that was added or deleted has none, and is compared with HEAD. */
async function sourcesOfChange({ command, resourceUri }: vscode.SourceControlResourceState): Promise<Sources> {
  const [before, after] = (command?.command === 'vscode.diff' && (command.arguments as unknown[])) || [];
  if (before instanceof vscode.Uri && after instanceof vscode.Uri) return [before, after];
  const git = vscode.extensions.getExtension<GitExtension>('vscode.git');
  if (!git?.isActive) throw new UserError('Open the diff of this file, and choose Open Decoded Diff in its title bar.');
  return [await ifThere(git.exports.getAPI(1).toGitUri(resourceUri, 'HEAD')), await ifThere(resourceUri)];
}

function ifThere(uri: vscode.Uri): Thenable<vscode.Uri | undefined> {
  return vscode.workspace.fs.stat(uri).then(
    () => uri,
    () => undefined,
  );
}

/** With unsaved edits. What another extension provides as text, such as a side of a pull request, is no file. */
export async function bytesOf(uri: vscode.Uri | undefined): Promise<Uint8Array> {
  if (!uri) return new Uint8Array();
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined) await vscode.workspace.openTextDocument(uri);
  return currentBytes(uri, FILE_LIMIT);
}
