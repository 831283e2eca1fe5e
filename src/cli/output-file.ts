import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { DecodeError } from '../core/errors';

// An output file appears whole or not at all: it is written beside its place, and moved there when it is complete.

export type Data = Uint8Array | string;

export interface OutputSink {
  write(data: Data): void | Promise<void>;
  /** All has been written. */
  commit?(): void;
  /** Called last, whether or not it was committed. */
  close?(): void;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Where `/dev/stdout` and the shell's `>(…)` lead. */
const OPEN_DESCRIPTOR = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$/;

export const standardOutput: OutputSink = {
  // Waits whenever a pipe is full.
  write: (data) => new Promise((done) => process.stdout.write(data, () => done())),
};

/** @param mode The most permissions that the file may have. Within those, a replaced file keeps its own. */
export function destinationAt(name: string, isForced: boolean, mode = 0o777): OutputSink {
  const old = fs.statSync(name, { throwIfNoEntry: false });
  const path = followLinks(name);
  const descriptor = OPEN_DESCRIPTOR.exec(path)?.[1];
  if (descriptor === '1') return standardOutput;
  if (descriptor !== undefined || old?.isFIFO() || old?.isCharacterDevice()) return stream(name, 'a');
  if (old?.isDirectory() || /[\\/]$/.test(name)) throw new DecodeError(`${name} is a folder`);
  if (!isForced && fs.lstatSync(name, { throwIfNoEntry: false })) throw existing(name);
  if (!old) return staged(path, mode, (temporary) => (isForced ? fs.renameSync : moveIfFree)(temporary, path));
  if (!old.isFile()) return stream(name, 'w');
  // Renaming asks only the folder, so a file that is read-only would be replaced.
  fs.accessSync(path, fs.constants.W_OK);
  return (old.nlink === 1 && replacing(path, mode, old)) || overwriting(path, mode, old);
}

function existing(name: string): DecodeError {
  return new DecodeError(`${name} exists; add --force to overwrite it`);
}

/** Unlike `realpath`, it also finds a file that is not there yet. A loop of links has been refused by `stat`. */
function followLinks(name: string): string {
  const path = join(fs.realpathSync.native(dirname(name)), basename(name));
  const isLink = !OPEN_DESCRIPTOR.test(path) && fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(dirname(path), fs.readlinkSync(path))) : path;
}

/** A device or a pipe takes data as it comes, and must not be replaced by a file. */
function stream(name: string, mode: 'a' | 'w'): OutputSink {
  const descriptor = fs.openSync(name, mode);
  return { write: (data) => fs.writeFileSync(descriptor, data), close: () => fs.closeSync(descriptor) };
}

/** @param old The file whose owner and permissions the new one takes, before it holds anything. */
function staged(path: string, mode: number, publish: (temporary: string) => void, old?: fs.Stats): OutputSink {
  const temporary = join(dirname(path), `.decant-${randomUUID()}.tmp`);
  let descriptor: number | undefined;
  const release = (): void => {
    if (descriptor !== undefined) fs.closeSync(descriptor);
    descriptor = undefined;
  };
  const close = (): void => {
    release();
    fs.rmSync(temporary, { force: true });
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    close();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, interrupt);
  try {
    descriptor = fs.openSync(temporary, 'wx', mode & (old ? 0o600 : 0o666));
    if (old) fs.fchownSync(descriptor, old.uid, old.gid);
    if (old) fs.fchmodSync(descriptor, old.mode & mode);
  } catch (error) {
    close();
    throw error;
  }
  return {
    write(data) {
      fs.writeFileSync(descriptor!, data);
      // A signal is handled only when the event loop turns.
      return new Promise((done) => setImmediate(done));
    },
    commit() {
      fs.fsyncSync(descriptor!);
      release();
      publish(temporary);
    },
    close,
  };
}

/** A link, unlike a rename, fails if the name has been taken meanwhile. Some file systems have none. */
function moveIfFree(temporary: string, path: string): void {
  try {
    fs.linkSync(temporary, path);
  } catch {
    if (fs.existsSync(path)) throw existing(path);
    fs.renameSync(temporary, path);
  }
}

/** Nothing, if the folder takes no new file or the file cannot be given to its owner. */
function replacing(path: string, mode: number, old: fs.Stats): OutputSink | undefined {
  const replace = (temporary: string): void => {
    try {
      fs.renameSync(temporary, path);
    } catch (error) {
      // A file that is mounted into a container by itself.
      if ((error as NodeJS.ErrnoException).code !== 'EBUSY') throw error;
      writeOver(path, mode, old, fs.readFileSync(temporary));
    }
  };
  try {
    return staged(path, mode, replace, old);
  } catch (error) {
    if (['EACCES', 'EPERM', 'EROFS', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}

/** For a file that no other can stand in for. It is not touched until all of its new content is at hand. */
function overwriting(path: string, mode: number, old: fs.Stats): OutputSink {
  const pieces: Uint8Array[] = [];
  return {
    write: (data) => void pieces.push(Buffer.from(data)),
    commit: () => writeOver(path, mode, old, Buffer.concat(pieces)),
  };
}

function writeOver(path: string, mode: number, old: fs.Stats, data: Data): void {
  // Only its owner may change a file's permissions, so they are left alone where they can be.
  if (old.mode & 0o777 & ~mode) fs.chmodSync(path, old.mode & mode);
  fs.writeFileSync(path, data);
}
