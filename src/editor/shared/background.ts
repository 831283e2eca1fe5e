import * as vscode from 'vscode';
import { DecodeError } from '../../core/errors';
import type { Jobs } from '../../core/jobs';
import { type Link, link, type Remote, type RpcMessage } from '../../core/rpc';
import { readFile } from './files';
import { withLateProgress } from './progress';

export interface JobWorker {
  jobs: Remote<Jobs>;
  /** Ends the worker. Calls that wait, and any that follow, fail with the error. */
  stop(error?: Error): void;
}

interface Thread {
  postMessage(message: RpcMessage): void;
  terminate(): unknown;
}

type Call = (api: object) => unknown;

/** Below this, even the slowest format is done in a few tens of milliseconds: sooner than a worker starts. */
const INLINE_SIZE = 32 * 1024;
/** The worker for quiet jobs is ended when it has been idle for this long, or busy with one job. */
const QUIET_TIMEOUT = 30_000;

let quietWorker: Promise<JobWorker> | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let scripts: vscode.Uri;
let scriptUrl: string | undefined;

export function locateWorker(extensionUri: vscode.Uri): void {
  scripts = vscode.Uri.joinPath(extensionUri, 'dist');
}

/**
 * The jobs of `core`, run so that they cannot hold up the extension host. Large input gets a worker of
 * its own, with progress and a Cancel button that ends it.
 */
export function background(title: string, size: number): Remote<Jobs> {
  return routed(size, (call) => withProgress(title, call));
}

/** The same, for work that nobody waits for: it shows no progress, and shares one worker. */
export function quietly(size: number): Remote<Jobs> {
  return routed(size, async (call) => {
    const starting = (quietWorker ??= startWorker());
    const retire = (): void => {
      if (quietWorker === starting) quietWorker = undefined;
      void starting.then((worker) => worker.stop(new Error('Reading this document took too long.')));
    };
    clearTimeout(idleTimer);
    const deadline = setTimeout(retire, QUIET_TIMEOUT);
    try {
      return await call((await starting).jobs);
    } catch (error) {
      if (!(error instanceof DecodeError)) retire();
      throw error;
    } finally {
      clearTimeout(deadline);
      clearTimeout(idleTimer);
      idleTimer = setTimeout(retire, QUIET_TIMEOUT);
    }
  });
}

export async function startWorker(): Promise<JobWorker> {
  let failure: Error | undefined;
  const channel: Link<Jobs> = link((message) => (failure ? channel.close(failure) : thread.postMessage(message)));
  const stop = (error: Error = new vscode.CancellationError()): void => {
    channel.close((failure ??= error));
    thread.terminate();
  };
  const thread: Thread = await startThread(channel.receive, stop);
  return { jobs: channel.remote, stop };
}

function routed(size: number, inWorker: (call: Call) => Promise<unknown>): Remote<Jobs> {
  return new Proxy({} as Remote<Jobs>, {
    get:
      (_, name: keyof Jobs) =>
      async (...args: unknown[]): Promise<unknown> => {
        const call: Call = (api) => (api as Record<string, (...all: unknown[]) => unknown>)[name](...args);
        return size <= INLINE_SIZE ? call((await import('../../core/jobs')).jobs) : await inWorker(call);
      },
  });
}

async function withProgress(title: string, call: Call): Promise<unknown> {
  const worker = await startWorker();
  try {
    return await withLateProgress(title, (_, cancelled) => Promise.race([cancelled, call(worker.jobs)]));
  } finally {
    worker.stop();
  }
}

async function startThread(receive: (message: RpcMessage) => void, fail: (error: Error) => void): Promise<Thread> {
  if (IS_WEB_HOST) {
    // From a blob, because the host refuses a script that lives on a remote machine.
    const read = async (name: string): Promise<string> =>
      new TextDecoder().decode(await readFile(vscode.Uri.joinPath(scripts, name)));
    scriptUrl ??= URL.createObjectURL(
      new Blob(await Promise.all(['packages.js', 'job-worker.js'].map(read)), { type: 'text/javascript' }),
    );
    const worker = new Worker(scriptUrl);
    worker.onmessage = ({ data }: MessageEvent<RpcMessage>) => receive(data);
    worker.onerror = ({ message }) => fail(new Error(`The background worker failed: ${message}`));
    return worker;
  }
  const { Worker: NodeWorker } = await import('node:worker_threads');
  return new NodeWorker(vscode.Uri.joinPath(scripts, 'job-worker.js').fsPath).on('message', receive).on('error', fail);
}
