import * as vscode from 'vscode';
import { copyOf } from '../../core/bytes/arrays';
import { safeFileName } from '../../core/file-names';
import { limits, refuseOver } from '../../core/limits';
import { formatSize } from '../../core/wording';
import { answered, confirm, UserError } from './messages';

export function nameOf(uri: vscode.Uri): string {
  return uri.path.split('/').at(-1)!;
}

/** A path from a setting: absolute, or else inside that folder. */
export function uriAt(path: string, folder: vscode.Uri | undefined): vscode.Uri {
  const asFile = vscode.Uri.file(path);
  if (!folder) return asFile;
  return /^(?:[/\\]|[a-z]:)/i.test(path) ? folder.with({ path: asFile.path }) : vscode.Uri.joinPath(folder, path);
}

/** The file of the active tab, which may be binary or too large to have a text editor. */
export function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input as { uri?: unknown } | undefined;
  return input?.uri instanceof vscode.Uri ? input.uri : vscode.window.activeTextEditor?.document.uri;
}

/** The file that a menu passed, else the active one, else one that the user picks. */
export async function chosenFile(argument: unknown, title: string): Promise<vscode.Uri> {
  if (argument instanceof vscode.Uri) return argument;
  return activeFile() ?? (await answered(vscode.window.showOpenDialog({ title })))[0];
}

export async function readFile(uri: vscode.Uri, limit: number = limits.bytes): Promise<Uint8Array> {
  const { size, type } = await vscode.workspace.fs.stat(uri);
  if (type & vscode.FileType.Directory) throw new UserError(`${nameOf(uri)} is a folder. Choose a file.`);
  // A device or a pipe has no size, and may have no end.
  if (!(type & vscode.FileType.File)) throw new UserError(`${nameOf(uri)} is not an ordinary file.`);
  refuseOver(limit, size, nameOf(uri));
  return copyOf(await vscode.workspace.fs.readFile(uri));
}

/** The file as the user sees it: with unsaved edits, in the encoding that saving would use. */
export async function currentBytes(uri: vscode.Uri, limit?: number): Promise<Uint8Array> {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri.toString());
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  if (!document || (isStored && !document.isDirty && !document.isUntitled)) return readFile(uri, limit);
  return copyOf(await vscode.workspace.encode(document.getText(), { encoding: document.encoding }));
}

/** Beside the source, else beside a file on show, else in the workspace, else at home. */
export async function folderNear(source: vscode.Uri | undefined): Promise<vscode.Uri> {
  const file = [source, activeFile(), ...vscode.window.visibleTextEditors.map(({ document }) => document.uri)].find(
    (uri) => uri && vscode.workspace.fs.isWritableFileSystem(uri.scheme) && !uri.scheme.startsWith('decant'),
  );
  if (file) return vscode.Uri.joinPath(file, '..');
  const home = IS_WEB_HOST ? '/' : (await import('node:os')).homedir();
  return vscode.workspace.workspaceFolders?.at(0)?.uri ?? vscode.Uri.file(home);
}

/** The dialog asks before it overwrites anything. Resolves to whether the file was saved. */
export async function saveAs(bytes: Uint8Array, suggestedName: string, beside?: vscode.Uri): Promise<boolean> {
  const defaultUri = vscode.Uri.joinPath(await folderNear(beside), safeFileName(suggestedName, 'data.bin'));
  const uri = await vscode.window.showSaveDialog({ defaultUri });
  if (!uri) return false;
  await vscode.workspace.fs.writeFile(uri, bytes);
  confirm(`Saved ${nameOf(uri)} (${formatSize(bytes.length)}).`);
  return true;
}
