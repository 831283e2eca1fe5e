import { link, type RpcMessage } from '../../src/core/rpc';
import type { HostApi, Memo, WebviewApi } from '../../src/panel/protocol';
import type { Platform } from './platform';

/** VS Code writes this to disk, so it must hold nothing of a value. */
interface Stored {
  memo?: Memo;
  showsBits?: boolean;
}

declare function acquireVsCodeApi(): {
  postMessage(message: RpcMessage): void;
  getState(): Stored | undefined;
  setState(state: Stored): void;
};

const vscode = acquireVsCodeApi();
const assetFolder = (document.currentScript as HTMLScriptElement).src;

/** The app fills this in before it tells the host that it is ready. */
export const listeners: Partial<WebviewApi> = {};

const channel = link<HostApi>((message) => vscode.postMessage(message), listeners);
window.addEventListener(
  'message',
  ({ data, origin }: MessageEvent<RpcMessage>) => origin === window.origin && channel.receive(data),
);

export const host = channel.remote;

export const stored = (): Stored => vscode.getState() ?? {};
export const store = (change: Stored): void => vscode.setState({ ...stored(), ...change });

export const vscodePlatform: Platform = {
  asset: async (name) => new Uint8Array(await (await fetch(new URL(name, assetFolder))).arrayBuffer()),
  pickFiles: () => host.pickFiles('Frame files, QR images, GIFs or videos', true),
  saveFile: host.saveFile,
  editor: host,
};
