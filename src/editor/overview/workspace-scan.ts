import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { FILE_LIMIT } from '../../core/overview/bounds';
import type { Excludes } from '../../core/overview/ignoring';
import type { Listed, Listing, ListOptions } from '../../core/overview/listing';
import { type EntryKind, type Folder, type WalkStep, walkFiles } from '../../core/overview/walk';
import { type JobWorker, startWorker } from '../shared/background';
import { documentAt } from '../shared/documents';

export type SkipReason = NonNullable<WalkStep['skipped']> | 'binary' | 'large' | 'cut';

export interface ScanListener {
  /** Called for each file that was read. */
  scanned(uri: vscode.Uri, values: Listed[]): void;
  /** A folder's path ends in a slash. */
  skipped(uri: vscode.Uri, reason: SkipReason, detail?: string): void;
}

/** A remote file takes longer to arrive than to scan. */
export const FILES_AT_ONCE = 8;
/** Those of ripgrep, which VS Code searches with. */
const SEARCH_IGNORE_FILES = ['.gitignore', '.ignore', '.rgignore'];

/** Scans the workspace's files as the user sees them, in a worker of its own. Nothing is kept. */
export async function scanWorkspace(
  options: ListOptions,
  listener: ScanListener,
  token: vscode.CancellationToken,
): Promise<void> {
  const worker = await startWorker();
  const cancelling = token.onCancellationRequested(() => worker.stop());
  const files = filesOfWorkspace(listener);
  const work = async (): Promise<void> => {
    for await (const uri of files) {
      if (token.isCancellationRequested) return;
      const listing = await scanFile(worker, uri, options, listener).catch((error: unknown) => {
        if (!token.isCancellationRequested) listener.skipped(uri, 'unreadable', messageOf(error));
      });
      if (listing?.isCut) listener.skipped(uri, 'cut');
      if (listing) listener.scanned(uri, listing.values);
    }
  };
  try {
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  } finally {
    cancelling.dispose();
    worker.stop();
  }
}

async function scanFile(
  { jobs }: JobWorker,
  uri: vscode.Uri,
  options: ListOptions,
  listener: ScanListener,
): Promise<Listing | void> {
  const document = documentAt(uri);
  if (document) return jobs.listAndCheck(document.getText(), options);
  if ((await vscode.workspace.fs.stat(uri)).size > FILE_LIMIT) return listener.skipped(uri, 'large');
  return (await jobs.listFile(await vscode.workspace.fs.readFile(uri), options)) ?? listener.skipped(uri, 'binary');
}

export async function* filesOfWorkspace(listener: Pick<ScanListener, 'skipped'>): AsyncGenerator<vscode.Uri> {
  const { workspace } = vscode;
  for (const folder of workspace.workspaceFolders ?? []) {
    const settings = workspace.getConfiguration(undefined, folder);
    const excludes = { ...settings.get<Excludes>('files.exclude'), ...settings.get<Excludes>('search.exclude') };
    const ignoreFiles = settings.get('search.useIgnoreFiles', true) ? SEARCH_IGNORE_FILES : [];
    for await (const step of walkFiles(folderAt(folder.uri), { excludes, ignoreFiles })) {
      const uri = vscode.Uri.joinPath(folder.uri, step.path);
      // One workspace folder may lie inside another.
      if (workspace.getWorkspaceFolder(uri)?.index !== folder.index) continue;
      if (step.skipped) listener.skipped(uri, step.skipped, 'error' in step ? messageOf(step.error) : undefined);
      else yield uri;
    }
  }
  yield* workspace.textDocuments.filter(({ isUntitled, isDirty }) => isUntitled && isDirty).map(({ uri }) => uri);
}

export function folderAt(top: vscode.Uri): Folder {
  const { fs } = vscode.workspace;
  const { SymbolicLink, Directory, File } = vscode.FileType;
  const kindOf = (type: vscode.FileType): EntryKind =>
    type & SymbolicLink ? 'link' : type & Directory ? 'folder' : type & File ? 'file' : 'special';
  const uriOf = (path: string): vscode.Uri => vscode.Uri.joinPath(top, path.replace(/\/$/, ''));
  return {
    list: async (path) => (await fs.readDirectory(uriOf(path))).map(([name, type]) => [name, kindOf(type)]),
    read: async (path) => fs.readFile(uriOf(path)),
  };
}
