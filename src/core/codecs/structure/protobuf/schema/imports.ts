import type { SchemaFile } from './declarations';

const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Whether a path is that name, or that name in some folder. */
export const endsInName = (path: string, name: string): boolean => path === name || path.endsWith(`/${name}`);

export const pathIn = (folder: string, name: string): string =>
  [...folder.split('/'), ...name.split('/')]
    .filter((part, i) => part !== '.' && (part !== '' || (i === 0 && folder !== '')))
    .join('/');

export const folderOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));

function sharedFolders(a: string, b: string): number {
  const [left, right] = [a.split('/'), b.split('/')];
  let shared = 0;
  while (shared < left.length - 1 && left[shared] === right[shared]) shared++;
  return shared;
}

/**
 * Gives the files whose types a file can name, itself first. Unlike protoc, it takes every import for a public one.
 * @param roots The folders in which imports are known to start.
 */
export function importsAmong(
  files: readonly SchemaFile[],
  roots: readonly string[],
): (file: SchemaFile) => Set<SchemaFile> {
  const byName = new Map<string, SchemaFile[]>();
  for (const file of files) byName.set(nameOf(file.path), [...(byName.get(nameOf(file.path)) ?? []), file]);

  /** The file under a root, or else under any folder, or else under a prefix that is no folder, as in a Go module. */
  function find(name: string, from: SchemaFile): SchemaFile | undefined {
    const namesakes = byName.get(nameOf(name))?.filter((file) => file !== from) ?? [];
    const tests = [
      ({ path, set }: SchemaFile) => set !== undefined && set === from.set && path === name,
      ({ path }: SchemaFile) => roots.some((root) => path === pathIn(root, name)),
      ({ path }: SchemaFile) => endsInName(path, name),
      ({ path }: SchemaFile) => endsInName(name, path),
    ];
    const found = tests.map((test) => namesakes.filter(test)).find(({ length }) => length > 0) ?? [];
    const nearness = ({ path }: SchemaFile): number => sharedFolders(path, from.set ?? from.path);
    return found.sort((a, b) => nearness(b) - nearness(a) || a.path.length - b.path.length).at(0);
  }

  const direct = new Map(files.map((file) => [file, file.imports.flatMap((name) => find(name, file) ?? [])]));
  return (file) => {
    // A set takes each file once, so a cycle ends.
    const visible = new Set([file]);
    for (const each of visible) for (const imported of direct.get(each)!) visible.add(imported);
    return visible;
  };
}
