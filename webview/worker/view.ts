import { link, type RpcMessage } from '../../src/core/rpc';

/** What the worker may ask of the view that started it. */
export interface ViewApi {
  readerModule(): Promise<Uint8Array<ArrayBuffer>>;
  /** False if the user has cancelled. */
  progress(fraction: number): boolean;
}

const handlers = {};
const channel = link<ViewApi>((message) => self.postMessage(message), handlers);

export const view = channel.remote;

export function serve(api: object): void {
  Object.assign(handlers, api);
  self.onmessage = ({ data }: MessageEvent<RpcMessage>) => channel.receive(data);
}

let lastReport = 0;

/** Called at every step of a long job. Ten times a second it reports, which also lets other calls through. */
export async function keepGoing(fraction: number): Promise<void> {
  if (performance.now() - lastReport < 100) return;
  lastReport = performance.now();
  if (!(await view.progress(Math.min(1, fraction)))) throw new Error('Canceled');
}
