import { readSavedText } from '../bytes/charsets';
import { type Excludes, excludeTest, IgnoreFiles } from './ignoring';

export type EntryKind = 'file' | 'folder' | 'link' | 'special';

/** A tree of files. Paths have "/", and start at its top, whose own path is empty. */
export interface Folder {
  list(path: string): Promise<[name: string, kind: EntryKind][]>;
  read(path: string): Promise<Uint8Array>;
}

export interface WalkOptions {
  /** The folder to walk. The ignore files above it hold too. */
  start?: string;
  excludes?: Excludes;
  /** Their names, the weakest first. With none, git's own list of exclusions is left out too. */
  ignoreFiles?: readonly string[];
}

/** A file to read, or whatever was passed over. */
export type WalkStep =
  | { path: string; skipped?: 'ignored' | 'excluded' | 'link' | 'special' }
  | { path: string; skipped: 'unreadable'; error: unknown };

const REPOSITORY = '.git';

/** Every file in order of name, one folder in memory at a time. It follows no link, so it cannot leave the tree. */
export function walkFiles(
  tree: Folder,
  { start = '', excludes = {}, ignoreFiles = ['.gitignore'] }: WalkOptions,
): AsyncGenerator<WalkStep> {
  const excludedAmong = excludeTest(excludes);

  async function* walk(
    folder: string,
    outer: IgnoreFiles,
    ahead: readonly string[],
  ): AsyncGenerator<WalkStep, void, void> {
    let entries: [string, EntryKind][] = [];
    try {
      entries = await tree.list(folder);
    } catch (error) {
      if (ahead.length === 0) return yield { path: folder, skipped: 'unreadable', error };
    }
    const kinds = new Map(entries);
    const paths = [
      ...(kinds.get(REPOSITORY) === 'folder' ? [`${folder}${REPOSITORY}/info/exclude`] : []),
      ...ignoreFiles.filter((name) => kinds.get(name) === 'file').map((name) => folder + name),
    ];
    const files = await Promise.allSettled(ignoreFiles.length > 0 ? paths.map((path) => tree.read(path)) : []);
    const texts = files.flatMap((file) => (file.status === 'fulfilled' ? readSavedText(file.value).text : []));
    // The rules of one repository do not reach into another.
    const rules = (kinds.has(REPOSITORY) ? new IgnoreFiles() : outer).inside(folder, texts);
    if (ahead.length > 0) return yield* walk(`${folder}${ahead[0]}/`, rules, ahead.slice(1));

    const names = [...kinds.keys()].filter((name) => name !== REPOSITORY).sort();
    const isExcluded = excludedAmong(names);
    for (const name of names) {
      const kind = kinds.get(name)!;
      const path = folder + name + (kind === 'folder' ? '/' : '');
      if (isExcluded(folder + name)) yield { path, skipped: 'excluded' };
      else if (rules.ignores(path)) yield { path, skipped: 'ignored' };
      else if (kind === 'folder') yield* walk(path, rules, []);
      else yield kind === 'file' ? { path } : { path, skipped: kind };
    }
  }

  return walk('', new IgnoreFiles(), start.split('/').filter(Boolean));
}
