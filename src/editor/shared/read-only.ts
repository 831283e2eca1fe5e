import * as vscode from 'vscode';

export function isWritable({ uri, isUntitled }: vscode.TextDocument): boolean {
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) ?? (isUntitled || uri.scheme === 'vscode-notebook-cell');
}

/** A sentence on why the document cannot be edited, as far as VS Code lets that be known before an edit is tried. */
export async function whyReadOnly(document: vscode.TextDocument): Promise<string | undefined> {
  const { uri } = document;
  if (!isWritable(document)) return `Its source is a copy from ${uri.scheme}.`;
  if (isMatchedBy('readonlyInclude', document) && !isMatchedBy('readonlyExclude', document))
    return 'Its source is in files.readonlyInclude.';
  const isStored = vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined;
  const stat = isStored ? await vscode.workspace.fs.stat(uri).then(undefined, () => undefined) : undefined;
  return stat?.permissions === vscode.FilePermission.Readonly ? 'Its source cannot be written.' : undefined;
}

function isMatchedBy(setting: string, document: vscode.TextDocument): boolean {
  const globs = vscode.workspace.getConfiguration('files', document).get<Record<string, unknown>>(setting, {});
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return Object.keys(globs)
    .filter((glob) => globs[glob] === true)
    .flatMap((glob) => (folder ? [glob, new vscode.RelativePattern(folder, glob)] : [glob]))
    .some((pattern) => vscode.languages.match({ pattern }, document) > 0);
}
