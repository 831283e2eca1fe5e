import * as vscode from 'vscode';
import { mayHoldSchema, schemaOf, type SchemaPart } from '../../core/codecs/structure/protobuf/schema/files';
import type { Schema } from '../../core/codecs/structure/protobuf/schema/model';
import { FILES_AT_ONCE } from '../overview/workspace-scan';
import { findSchemaFiles, type Found, readSchemaFile } from './schema-files';

// The schemas of the workspace as they are saved. A change only drops what it touches, and the next need reads that again.

let found: Promise<Found> | undefined;
let schema: Promise<Schema> | undefined;
const parts = new Map<string, { uri: vscode.Uri; part: Promise<SchemaPart> }>();
let isWatching = false;

export function workspaceSchema(): Promise<Schema> {
  if (!isWatching) watch();
  return (schema ??= read());
}

/** The same, for a command that somebody waits for. */
export function awaitedSchema(): Thenable<Schema> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: 'Reading protobuf schemas' },
    workspaceSchema,
  );
}

/** The file that a type or a fault names. */
export function schemaFileAt(path: string): vscode.Uri | undefined {
  return [...parts.values()].find(({ uri }) => uri.path === path)?.uri;
}

async function read(): Promise<Schema> {
  const { files, extra } = await (found ??= findSchemaFiles());
  const all = [...extra];
  for (let done = 0; done < files.length; done += FILES_AT_ONCE)
    all.push(...(await Promise.all(files.slice(done, done + FILES_AT_ONCE).map(partOf))));
  return schemaOf(all);
}

function partOf(uri: vscode.Uri): Promise<SchemaPart> {
  const key = uri.toString();
  if (!parts.has(key)) parts.set(key, { uri, part: readSchemaFile(uri) });
  return parts.get(key)!.part;
}

function searchAgain(): void {
  found = schema = undefined;
}

/** It lasts as long as the extension host. */
function watch(): void {
  isWatching = true;
  const { workspace } = vscode;
  const changed = (uri: vscode.Uri): void => {
    if (parts.delete(uri.toString())) schema = undefined;
  };
  // A folder that is moved or deleted is reported without its files, so no narrower pattern will do.
  const watcher = workspace.createFileSystemWatcher('**');
  watcher.onDidChange(changed);
  watcher.onDidCreate(async (uri) => {
    changed(uri);
    const isFolder = (): Thenable<boolean> =>
      workspace.fs.stat(uri).then(
        ({ type }) => type === vscode.FileType.Directory,
        () => false,
      );
    if (found && (mayHoldSchema(uri.path) || (await isFolder()))) searchAgain();
  });
  watcher.onDidDelete((uri) => {
    const gone = [...parts.keys()].filter((key) => `${key}/`.startsWith(`${uri.toString()}/`));
    for (const key of gone) parts.delete(key);
    if (gone.length > 0 || mayHoldSchema(uri.path)) searchAgain();
  });
  // Nothing watches a file outside the workspace.
  workspace.onDidSaveTextDocument(({ uri }) => changed(uri));
  workspace.onDidChangeWorkspaceFolders(searchAgain);
  workspace.onDidChangeConfiguration((event) => {
    const sections = ['decant.protobuf.importPaths', 'files.exclude', 'search'];
    if (sections.some((section) => event.affectsConfiguration(section))) searchAgain();
  });
}
