import { Module } from '../../../node_modules/@bokuweb/zstd-wasm/dist/web/zstd.js';
import code from '../../../node_modules/@bokuweb/zstd-wasm/dist/web/zstd.wasm' with { type: 'bytes' };

// The reference library of Zstandard, through the functions of its manual. The package's own wrapper starts it
// asynchronously and takes no limit on output, so it is started here, by Emscripten's hook for that.

type WasmFunction = (...numbers: number[]) => number;

interface Library extends Record<
  `_${'malloc' | 'free' | `ZSTD_${'compress' | 'compressBound' | 'decompress'}`}`,
  WasmFunction
> {
  HEAPU8: Uint8Array;
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => unknown): unknown;
  init(): void;
}

export interface ZstdResult {
  output: Uint8Array;
  /** One of the codes of zstd_errors.h. The output is then whatever lies in the room. */
  error?: number;
}

/** The one instance. It keeps the memory of its largest job for as long as its process or worker lasts. */
const zstd = Module as Library;
zstd.instantiateWasm = (imports, receive) => receive(new WebAssembly.Instance(new WebAssembly.Module(code), imports));
zstd.init();

function run(call: WasmFunction, bytes: Uint8Array, room: number, most: number, ...settings: number[]): ZstdResult {
  const [input, output] = [zstd._malloc(bytes.length), zstd._malloc(room)];
  zstd.HEAPU8.set(bytes, input);
  const size = call(output, room, input, bytes.length, ...settings);
  const copy = zstd.HEAPU8.slice(output, output + Math.min(most, size < 0 ? room : size));
  zstd._free(input);
  zstd._free(output);
  return { output: copy, error: size < 0 ? -size : undefined };
}

export function compress(bytes: Uint8Array, level: number): Uint8Array {
  const { output, error } = run(zstd._ZSTD_compress, bytes, zstd._ZSTD_compressBound(bytes.length), Infinity, level);
  if (error !== undefined) throw new Error(`The zstd library failed with code ${error}.`);
  return output;
}

/**
 * Whole frames, straight into `room` bytes: no window is allocated, whatever size a frame asks for.
 * @param most How much of the output is wanted.
 */
export function decompress(bytes: Uint8Array, room: number, most: number): ZstdResult {
  return run(zstd._ZSTD_decompress, bytes, room, most);
}
