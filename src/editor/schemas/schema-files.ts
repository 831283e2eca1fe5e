import * as vscode from 'vscode';
import {
  isSource,
  LARGEST_SCHEMA_FILE,
  mayHoldSchema,
  MOST_SCHEMA_FILES,
  type SchemaPart,
  unreadable,
} from '../../core/codecs/structure/protobuf/schema/files';
import { DecodeError, messageOf } from '../../core/errors';
import { walkFiles } from '../../core/overview/walk';
import { count } from '../../core/wording';
import { filesOfWorkspace, folderAt } from '../overview/workspace-scan';
import { quietly } from '../shared/background';
import { readFile, uriAt } from '../shared/files';

export interface Found {
  files: vscode.Uri[];
  /** The folders that the setting names, and what kept any file from being found. */
  extra: SchemaPart[];
}

/** The files that may hold schemas: those that a search of the workspace sees, and all under the import paths. */
export async function findSchemaFiles(): Promise<Found> {
  const files = new Map<string, vscode.Uri>();
  const extra: SchemaPart[] = [];
  const add = (uri: vscode.Uri): void => {
    if (files.size === MOST_SCHEMA_FILES)
      throw new DecodeError(`only the first ${count(MOST_SCHEMA_FILES, 'schema file')} are read`).as('limit');
    files.set(uri.toString(), uri);
  };
  for (const top of importPaths()) {
    try {
      if ((await vscode.workspace.fs.stat(top)).type & vscode.FileType.Directory) {
        extra.push({ files: [], roots: [top.path] });
        for await (const { path, skipped } of walkFiles(folderAt(top), { ignoreFiles: [] }))
          if (!skipped && mayHoldSchema(path)) add(vscode.Uri.joinPath(top, path));
      } else add(top);
    } catch (error) {
      extra.push(unreadable(top.path, reasonOf(error)));
    }
  }
  for await (const uri of filesOfWorkspace({ skipped: () => {} })) {
    try {
      if (mayHoldSchema(uri.path)) add(uri);
    } catch (error) {
      extra.push(unreadable(uri.path, reasonOf(error)));
      break;
    }
  }
  return { files: [...files.values()], extra };
}

function importPaths(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? [undefined]).flatMap((folder) => {
    const paths = vscode.workspace.getConfiguration('decant', folder).get<unknown>('protobuf.importPaths');
    return Array.isArray(paths)
      ? paths.map((path) => uriAt(String(path).replace(/(?<=.)[/\\]$/, ''), folder?.uri))
      : [];
  });
}

export async function readSchemaFile(uri: vscode.Uri): Promise<SchemaPart> {
  try {
    const bytes = await readFile(uri, LARGEST_SCHEMA_FILE);
    return await quietly(bytes.length).parseSchemaFile(uri.path, bytes);
  } catch (error) {
    // A file that is only named like a descriptor set may be any large message or model.
    return isSource(uri.path) ? unreadable(uri.path, reasonOf(error)) : { files: [], roots: [] };
  }
}

function reasonOf(error: unknown): string {
  const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
  return isMissing ? 'there is no such file or folder' : messageOf(error).replace(/\.$/, '');
}
