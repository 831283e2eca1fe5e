import {
  closeSync,
  type Dirent,
  existsSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { DecodeError } from '../core/errors';
import { refuseOver } from '../core/limits';
import { EXPIRING_DAYS, FILE_LIMIT } from '../core/overview/bounds';
import { isBinaryFile, listFile, SNIFFED_BYTES } from '../core/overview/files';
import type { Listed, ListOptions } from '../core/overview/listing';
import { type EntryKind, type Folder, type WalkStep, walkFiles } from '../core/overview/walk';
import { count, oneLine } from '../core/wording';
import { type FlagSpecs, numberFlag, parseFlags, UsageError } from './arguments';
import { describeFileError } from './file-errors';
import { readBytes, tell, writeJson, writeLine } from './io';

export const SCAN_FLAGS = {
  json: { type: 'boolean' },
  reveal: { type: 'boolean' },
  find: { type: 'string' },
  check: { type: 'boolean' },
  expiring: { type: 'string' },
  all: { type: 'boolean' },
} as const satisfies FlagSpecs;

const SHOWN_CHARACTERS = 1000;
/** A file this large is worth a look at its start before it is read. */
const SNIFFED_FROM = 256 * 1024;

/** Lists the encoded values in files and folders. */
export async function scanCommand(args: string[]): Promise<void> {
  const { flags, positionals } = parseFlags(args, SCAN_FLAGS, Infinity);
  if (flags.find === '') throw new UsageError('--find takes the text to look for.');
  // Little outlives its file. Left alone, the engine lets that garbage grow to several times what is in use.
  setFlagsFromString('--heap-growing-percent=20');
  const options: ListOptions = {
    find: flags.find as string | undefined,
    hidesLegible: !flags.all && !flags.json,
    expiringDays: numberFlag(flags, 'expiring') ?? EXPIRING_DAYS,
    textLength: flags.reveal ? Infinity : 0,
  };
  const [rowOf, write] = flags.json ? [jsonRow, writeJson] : [plainRow, writeLine];
  let [problems, unread, hidden] = [0, 0, 0];

  for await (const step of stepsOf(positionals.length > 0 ? positionals : ['.'])) {
    const name = (): string => (step.path === '-' ? '-' : slashed(relative('', step.path)) || '.');
    try {
      if (step.skipped === 'unreadable') throw step.error;
      if (step.skipped) continue;
      const bytes = step.isStream ? await readBytes(step.path, FILE_LIMIT) : readUnlessBinary(step.path);
      const { values = [], hiddenCount = 0, isCut } = listFile(bytes, options) ?? {};
      if (isCut)
        tell(
          `${name()} holds a value that was looked at only in part: it is too large, or has entries that cannot be read.`,
        );
      hidden += hiddenCount;
      problems += values.filter(({ problem }) => problem).length;
      const file = values.length > 0 && name();
      if (file) await write(values.map((value) => rowOf(file, value)).join('\n'), {});
    } catch (error) {
      const fault = error instanceof DecodeError ? `was skipped. ${error.message}` : describeFileError(error);
      if (fault === undefined) throw error;
      tell(`${name()} ${fault}`);
      unread++;
    }
  }
  if (flags.check && problems > 0) tell(`${count(problems, 'value')} ${problems === 1 ? 'has' : 'have'} a problem.`);
  if (hidden > 0) tell(`${leftOut(hidden)} Use --all to list ${hidden === 1 ? 'it' : 'them'}.`);
  if (unread > 0 || (flags.check && problems > 0)) process.exitCode = 1;
}

function plainRow(file: string, { from, layers, summary, problem, text }: Listed): string {
  const place = `${oneLine(file, Infinity)}:${from.line + 1}:${from.column + 1}`;
  const cells = [
    place,
    layers,
    summary,
    problem && `! ${oneLine(problem, 200)}`,
    text && `= ${oneLine(text, SHOWN_CHARACTERS)}`,
  ];
  return cells.filter(Boolean).join('  ');
}

function jsonRow(file: string, { from, chain, summary, problem, text, isLegible }: Listed): string {
  const place = { file, line: from.line + 1, column: from.column + 1 };
  return JSON.stringify({ ...place, chain, summary, problem, text, ...(isLegible && { isLegible }) });
}

function leftOut(hidden: number): string {
  return `Left out ${count(hidden, 'value')} that can be read as ${hidden === 1 ? 'it stands' : 'they stand'}.`;
}

const slashed = (path: string): string => path.replaceAll(sep, '/');

/** The files at and under those paths, by their absolute paths. One that is named is read even if it is ignored. */
async function* stepsOf(paths: readonly string[]): AsyncGenerator<WalkStep & { isStream?: boolean }> {
  for (const path of new Set(paths.map((given) => (given === '-' ? given : resolve(given))))) {
    const stats = path !== '-' && existsSync(path) ? statSync(path) : undefined;
    if (!stats?.isDirectory()) {
      yield { path, isStream: !stats?.isFile() };
      continue;
    }
    const top = topOf(path);
    for await (const step of walkFiles(folderAt(top), { start: slashed(relative(top, path)) })) {
      yield { ...step, path: join(top, step.path) };
    }
  }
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

function folderAt(top: string): Folder {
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
function readUnlessBinary(path: string): Uint8Array {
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
