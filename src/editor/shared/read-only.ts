import * as vscode from 'vscode';
import { nameOf } from './files';

export function isWritable({ uri, isUntitled }: vscode.TextDocument): boolean {
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) ?? (isUntitled || uri.scheme === 'vscode-notebook-cell');
}

/** A sentence on why the document cannot be edited, as far as VS Code lets that be known before an edit is tried. */
export async function whyReadOnly(document: vscode.TextDocument): Promise<string | undefined> {
  const { uri } = document;
  const name = nameOf(uri);
  if (!isWritable(document)) return `It shows a copy of ${name} from "${uri.scheme}", which cannot be changed.`;
  if (isMatchedBy('readonlyInclude', document) && !isMatchedBy('readonlyExclude', document))
    return `The setting files.readonlyInclude makes ${name} read-only.`;
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  const stat = isStored ? await vscode.workspace.fs.stat(uri).then(undefined, () => undefined) : undefined;
  return stat?.permissions === vscode.FilePermission.Readonly ? `${name} itself is read-only.` : undefined;
}

function isMatchedBy(setting: string, document: vscode.TextDocument): boolean {
  const globs = vscode.workspace.getConfiguration('files', document).get<Record<string, unknown>>(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return Object.keys(globs)
    .filter((glob) => globs[glob] === true)
    .flatMap((glob) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
    .some((pattern) => vscode.languages.match({ pattern }, document) > 0);
}
