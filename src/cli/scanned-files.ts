import { spawnSync } from 'node:child_process';
import {
  closeSync,
  type Dirent,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { refuseOver } from '../core/limits';
import { FILE_LIMIT } from '../core/overview/bounds';
import { isBinaryFile, SNIFFED_BYTES } from '../core/overview/files';
import { type EntryKind, type Folder, type WalkStep, walkFiles } from '../core/overview/walk';

// Which files `decant scan` reads.

/** A file this large is worth a look at its start before it is read. */
const SNIFFED_FROM = 256 * 1024;
/** In bytes: the names of some millions of files. */
const LONGEST_LIST = 2 ** 29;

export const slashed = (path: string): string => path.replaceAll(sep, '/');

/** The files at and under those paths, by their absolute paths. One that is named is read even if it is ignored. */
export async function* stepsOf(
  paths: readonly string[],
): AsyncGenerator<WalkStep & { isNamed?: true; isStream?: boolean }> {
  for (const path of new Set(paths.map((given) => (given === '-' ? given : resolve(given))))) {
    const stats = path !== '-' && existsSync(path) ? statSync(path) : undefined;
    if (stats?.isDirectory()) yield* stepsIn(path);
    else yield { path, isNamed: true, isStream: !stats?.isFile() };
  }
}

async function* stepsIn(folder: string): AsyncGenerator<WalkStep> {
  const top = topOf(folder);
  const known = existsSync(join(top, '.git')) ? askGit(folder) : undefined;
  const walked = new Set<string>();
  // Of a folder that it ignores, git lists only what it tracks.
  if (!known || known.isIgnored) {
    for await (const step of walkFiles(folderAt(top), { start: slashed(relative(top, folder)) })) {
      const path = join(top, step.path);
      if (known && !step.skipped) walked.add(path);
      yield { ...step, path };
    }
  }
  for (const path of known?.names.map((name) => join(folder, name)) ?? []) {
    if (walked.has(path)) continue;
    // A tracked file may have been deleted. A folder is a submodule, or another repository.
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isFile()) yield { path };
    else if (stats?.isDirectory() && existsSync(join(path, '.git'))) yield* stepsIn(resolve(path));
  }
}

/** What git tracks in a folder, and what it would. Nothing if git is missing or refuses. */
function askGit(cwd: string): { names: string[]; isIgnored: boolean } | undefined {
  // A hook is told where its own repository is, which would hold for a submodule too.
  const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
  // A repository's settings may name a program to run as its monitor.
  const git = (...words: string[]): { status: number | null; stdout: string } =>
    spawnSync('git', ['-c', 'core.fsmonitor=false', ...words], { cwd, env, encoding: 'utf8', maxBuffer: LONGEST_LIST });
  const { status, stdout } = git('ls-files', '-z', '--cached', '--others', '--exclude-standard');
  if (status !== 0) return undefined;
  // In the order of a walk, in which a folder comes before a longer name.
  const sortable = stdout
    .split('\0')
    .filter(Boolean)
    .map((name) => name.replaceAll('/', '\0'));
  const names = [...new Set(sortable)].sort().map((name) => name.replaceAll('\0', '/'));
  return { names, isIgnored: git('check-ignore', '--quiet', '--no-index', '.').status === 0 };
}

/** Ignore files hold from the top of the repository down, or with none, from the current folder. */
function topOf(folder: string): string {
  for (let top = folder; ; top = dirname(top)) {
    if (existsSync(join(top, '.git'))) return top;
    if (top === dirname(top)) break;
  }
  const way = relative('', folder);
  return way.split(sep)[0] === '..' || isAbsolute(way) ? folder : resolve();
}

export function folderAt(top: string): Folder {
  const kindOf = (entry: Dirent): EntryKind =>
    entry.isSymbolicLink() ? 'link' : entry.isDirectory() ? 'folder' : entry.isFile() ? 'file' : 'special';
  // Synchronous calls are several times faster here, where nothing else has to run.
  return {
    list: (path) =>
      Promise.resolve().then(() =>
        readdirSync(join(top, path), { withFileTypes: true }).map((entry) => [entry.name, kindOf(entry)]),
      ),
    read: (path) => Promise.resolve().then(() => readFileSync(join(top, path))),
  };
}

/** Of a large binary file, only its start. */
export function readUnlessBinary(path: string): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > SNIFFED_FROM) {
      const start = new Uint8Array(SNIFFED_BYTES);
      readSync(descriptor, start, { position: 0 });
      if (isBinaryFile(start)) return start;
    }
    refuseOver(FILE_LIMIT, size, 'It');
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
