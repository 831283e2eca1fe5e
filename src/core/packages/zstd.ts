import code from '../../../node_modules/@bokuweb/zstd-wasm/dist/web/zstd.wasm' with { type: 'bytes' };
import { reusing } from './instances';

// The reference library of Zstandard. The package's own loader is asynchronous, so its module is called directly,
// by the short names of this exact version.

type Call = (...numbers: number[]) => number;

export interface Result {
  output: Uint8Array;
  /** One of the codes of zstd_errors.h. The output is then whatever lies in the room. */
  error?: number;
}

const PAGE = 65_536;
const compiled = new WebAssembly.Module(code);

const withLibrary = reusing(() => {
  const abort = (): never => {
    throw new Error('The zstd library stopped.');
  };
  const resizeHeap = (size: number): number => {
    memory.grow(Math.ceil(((size >>> 0) - memory.buffer.byteLength) / PAGE));
    return 1;
  };
  const { exports } = new WebAssembly.Instance(compiled, {
    a: { a: abort, b: abort, c: abort, d: abort, e: resizeHeap },
  });
  const memory = exports.f as WebAssembly.Memory;
  const {
    g: construct,
    i: compressBound,
    m: compress,
    r: decompress,
    s: malloc,
    t: free,
  } = exports as Record<string, Call>;
  construct();

  const run = (call: Call, bytes: Uint8Array, room: number, most: number, ...settings: number[]): Result => {
    const [input, output] = [malloc(bytes.length), malloc(room)];
    new Uint8Array(memory.buffer).set(bytes, input);
    const size = call(output, room, input, bytes.length, ...settings);
    const copy = new Uint8Array(memory.buffer, output, Math.min(most, size < 0 ? room : size)).slice();
    free(input);
    free(output);
    return { output: copy, error: size < 0 ? -size : undefined };
  };
  return { memory, run, compressBound, compress, decompress };
});

export function compress(bytes: Uint8Array, level: number): Uint8Array {
  const { output, error } = withLibrary(({ run, compress, compressBound }) =>
    run(compress, bytes, compressBound(bytes.length), Infinity, level),
  );
  if (error !== undefined) throw new Error(`The zstd library failed with code ${error}.`);
  return output;
}

/**
 * Whole frames, straight into `room` bytes: no window is allocated, whatever size a frame asks for.
 * @param most How much of the output is wanted.
 */
export function decompress(bytes: Uint8Array, room: number, most: number): Result {
  return withLibrary(({ run, decompress }) => run(decompress, bytes, room, most));
}
