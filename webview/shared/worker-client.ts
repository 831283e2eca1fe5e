import { link, type Link, type Remote, type RpcMessage } from '../../src/core/rpc';
import type { ViewApi, WorkerApi } from '../worker/main';
import { blobOf, type Platform } from './platform';

export interface WorkerClient {
  remote: Remote<WorkerApi>;
  /** Set while a long job runs. Returning false cancels that job. */
  onProgress?: (fraction: number) => boolean;
}

/** The worker starts at the first call, so a view that is never used costs nothing. */
export function workerClient(platform: Platform): WorkerClient {
  let started: Promise<Worker> | undefined;
  const start = async (): Promise<Worker> => {
    const worker = new Worker(URL.createObjectURL(blobOf(await platform.asset('worker.js'), 'text/javascript')));
    worker.onmessage = ({ data }: MessageEvent<RpcMessage>) => channel.receive(data);
    worker.onerror = ({ message }) => channel.close(new Error(`The worker failed: ${message}`));
    return worker;
  };
  const view: ViewApi = {
    readerModule: () => platform.asset('zxing_reader.wasm'),
    progress: (fraction) => client.onProgress?.(fraction) ?? true,
  };
  const channel: Link<WorkerApi> = link<WorkerApi>(
    (message) => (started ??= start()).then((worker) => worker.postMessage(message), channel.close),
    view,
  );
  const client: WorkerClient = { remote: channel.remote };
  return client;
}
