import code from '../../../node_modules/brotli-wasm/pkg.web/brotli_wasm_bg.wasm' with { type: 'bytes' };

// Dropbox's brotli. The package's own loaders are asynchronous or need Node, so its module is called directly, as
// wasm-bindgen lays it out in this exact version.

export interface Step {
  state: 'done' | 'hungry' | 'full';
  /** How much of the input was taken. */
  used: number;
  output: Uint8Array;
}

/** Takes input, or none to end a compression, and gives up to `room` bytes. It gives nothing for damaged data. */
export type Stream = (input: Uint8Array | undefined, room: number) => Step | undefined;

type Call = (...numbers: number[]) => number;

const STATES = ['done', 'hungry', 'full'] as const;
// The package declares the module's exports as the type of this file.
const compiled = new WebAssembly.Module(code as unknown as BufferSource);
/** The module calls out only to build errors, and here the flag of a failure is enough. */
const imports = { wbg: Object.fromEntries(WebAssembly.Module.imports(compiled).map(({ name }) => [name, () => 0])) };

/** The memory of WebAssembly never shrinks, so an instance that has grown past this is let go. */
const LARGEST_KEPT = 32 * 2 ** 20;

let kept: WebAssembly.Exports | undefined;

function withStream<T>(kind: 'compress' | 'decompress', settings: number[], job: (stream: Stream) => T): T {
  const exports = kept ?? new WebAssembly.Instance(compiled, imports).exports;
  // An instance that a job threw out of is not used again.
  kept = undefined;
  const [wasm, memory] = [exports as Record<string, Call>, exports.memory as WebAssembly.Memory];
  const returned = wasm.__wbindgen_add_to_stack_pointer(-16);
  const results = (): Uint32Array => new Uint32Array(memory.buffer, returned, 3);
  const stream = wasm[`${kind}stream_new`](...settings);
  const outcome = job((input, room) => {
    const address = input ? wasm.__wbindgen_malloc(input.length) : 0;
    if (input) new Uint8Array(memory.buffer).set(input, address);
    wasm[`${kind}stream_${kind}`](returned, stream, address, input?.length ?? 0, room);
    const [result, , hasFailed] = results();
    if (hasFailed) return undefined;
    wasm.__wbg_get_brotlistreamresult_buf(returned, result);
    const [start, length] = results();
    const step = {
      state: STATES[wasm.__wbg_get_brotlistreamresult_code(result) - 1],
      used: wasm.__wbg_get_brotlistreamresult_input_offset(result),
      output: new Uint8Array(memory.buffer, start, length).slice(),
    };
    wasm.__wbindgen_free(start, length);
    wasm.__wbg_brotlistreamresult_free(result);
    return step;
  });
  wasm[`__wbg_${kind}stream_free`](stream);
  wasm.__wbindgen_add_to_stack_pointer(16);
  if (memory.buffer.byteLength <= LARGEST_KEPT) kept = exports;
  return outcome;
}

export const compressing = <T>(quality: number, job: (stream: Stream) => T): T =>
  withStream('compress', [1, quality], job);
export const decompressing = <T>(job: (stream: Stream) => T): T => withStream('decompress', [], job);
