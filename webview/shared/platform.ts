import type { NamedBytes } from '../../src/panel/protocol';

/** What the Receive view needs from its surroundings: VS Code's webview, or the offline page. */
export interface Platform {
  asset(name: 'worker.js' | 'zxing_reader.wasm'): Promise<Uint8Array<ArrayBuffer>>;
  pickFiles(): Promise<NamedBytes[]>;
  saveFile(file: NamedBytes): Promise<unknown>;
  /** Present in VS Code, and absent exactly where there may be a camera. */
  editor?: {
    readClipboard(): Promise<string>;
    readSelection(): Promise<string>;
    inspectBytes(file: NamedBytes, readAs?: string): Promise<void>;
    keepFrames(frames: Uint8Array): Promise<void>;
    keptFrames(): Promise<Uint8Array[]>;
    forgetFrames(): Promise<void>;
    exportReceiver(): Promise<void>;
  };
}

export async function readFiles(files: FileList | null | undefined): Promise<NamedBytes[]> {
  return Promise.all(
    [...(files ?? [])].map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

export function blobOf(bytes: Uint8Array, type = ''): Blob {
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type });
}
