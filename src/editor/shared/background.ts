import * as vscode from 'vscode';
import { bytesToText } from '../../core/bytes/charsets';
import { jobs, type Jobs } from '../../core/jobs';
import { link, type Remote, type RpcMessage } from '../../core/rpc';
import { readFile } from './files';

interface JobWorker {
  postMessage(message: RpcMessage): void;
  terminate(): unknown;
}

/** Below this, even the slowest format is done in a few tens of milliseconds: sooner than a worker starts. */
const INLINE_SIZE = 32 * 1024;
/** A notification for every large bit flip would only flicker. */
const PROGRESS_DELAY = 400;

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
  return new Proxy({} as Remote<Jobs>, {
    get:
      (_, name: keyof Jobs) =>
      async (...args: unknown[]): Promise<unknown> => {
        const call = (api: object): unknown => (api as Record<string, (...all: unknown[]) => unknown>)[name](...args);
        return size <= INLINE_SIZE ? call(jobs) : await inWorker(title, call);
      },
  });
}

async function inWorker(title: string, call: (api: Remote<Jobs>) => unknown): Promise<unknown> {
  const channel = link<Jobs>((message) => worker.postMessage(message));
  const worker: JobWorker = await startWorker(channel.receive, channel.close);
  const result = Promise.resolve(call(channel.remote));
  const timer = setTimeout(() => {
    const options = { location: vscode.ProgressLocation.Notification, title: `${title}…`, cancellable: true };
    void vscode.window.withProgress(options, (_, token) => {
      token.onCancellationRequested(() => channel.close(new vscode.CancellationError()));
      return Promise.allSettled([result]);
    });
  }, PROGRESS_DELAY);
  try {
    return await result;
  } finally {
    clearTimeout(timer);
    worker.terminate();
  }
}

async function startWorker(receive: (message: RpcMessage) => void, fail: (error: Error) => void): Promise<JobWorker> {
  if (IS_WEB_HOST) {
    // From a blob, because the host refuses a script that lives on a remote machine.
    const read = async (name: string): Promise<string> =>
      bytesToText(await readFile(vscode.Uri.joinPath(scripts, name)));
    scriptUrl ??= URL.createObjectURL(
      new Blob(await Promise.all(['packages.js', 'job-worker.js'].map(read)), { type: 'text/javascript' }),
    );
    const worker = new Worker(scriptUrl);
    worker.onmessage = ({ data }: MessageEvent<RpcMessage>) => receive(data);
    worker.onerror = ({ message }) => fail(new Error(`The background worker failed: ${message}`));
    return worker;
  }
  const { Worker: Thread } = await import('node:worker_threads');
  return new Thread(vscode.Uri.joinPath(scripts, 'job-worker.js').fsPath).on('message', receive).on('error', fail);
}
