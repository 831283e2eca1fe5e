// The inner loop of `Workspace.run` in WebAssembly with 128-bit vectors. It is short enough to be written out here,
// instruction by instruction, which spares the project a second compiler.

const PAGE_SIZE = 2 ** 16;
const [I32, V128, FUNCTION, EMPTY] = [0x7f, 0x7b, 0x60, 0x40];
const Section = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 } as const;

const get = (local: number): number[] => [0x20, local];
const set = (local: number): number[] => [0x21, local];
/** From -64 to 63. */
const constant = (value: number): number[] => [0x41, value & 0x7f];
const LOAD = [0x28, 2, 0];
const [LESS, ADD, XOR, SHIFT_LEFT] = [0x48, 0x6a, 0x73, 0x74];
const [LOOP, IF, ELSE, END, REPEAT_IF] = [[0x03, EMPTY], [0x04, EMPTY], 0x05, 0x0b, [0x0d, 0]];
const loadVector = (offset: number): number[] => [0xfd, 0x00, 4, offset];
const storeVector = (offset: number): number[] => [0xfd, 0x0b, 4, offset];
const ZERO_VECTOR = [0xfd, 0x0c, ...new Uint8Array(16)];
const XOR_VECTORS = [0xfd, 0x51];

/** The two parameters, then the locals. Four vectors hold the sum of rows of 64 bytes. */
const [AT, STOP, ROW, ...SUMS] = [0, 1, 2, 3, 4, 5, 6];

type Code = number | readonly Code[];

// prettier-ignore
const RUN: Code = [
  [2, [1, I32], [SUMS.length, V128]],
  LOOP,
    get(AT), LOAD, constant(6), SHIFT_LEFT, set(ROW),
    get(ROW), constant(0), LESS,
    IF,
      get(ROW), constant(-64), XOR, set(ROW),
      SUMS.map((sum, i) => [get(ROW), get(sum), storeVector(16 * i), ZERO_VECTOR, set(sum)]),
    ELSE,
      SUMS.map((sum, i) => [get(sum), get(ROW), loadVector(16 * i), XOR_VECTORS, set(sum)]),
    END,
    get(AT), constant(4), ADD, set(AT),
    get(AT), get(STOP), LESS, REPEAT_IF,
  END,
  END,
];

function flat(code: Code): number[] {
  return typeof code === 'number' ? [code] : code.flatMap(flat);
}

/** After its size, as two bytes of LEB128. */
function sized(...code: Code[]): number[] {
  const bytes = flat(code);
  return [0x80 | (bytes.length & 0x7f), bytes.length >> 7, ...bytes];
}

const ascii = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));

function assemble(): Uint8Array<ArrayBuffer> {
  const name = (text: string): number[] => sized(ascii(text));
  return Uint8Array.from(
    flat([
      [ascii('\0asm'), 1, 0, 0, 0],
      [Section.types, sized(1, FUNCTION, [2, I32, I32], [0])],
      [Section.imports, sized(1, name('host'), name('memory'), [2, 0, 0])],
      [Section.functions, sized(1, 0)],
      [Section.exports, sized(1, name('run'), [0, 0])],
      [Section.code, sized(1, sized(RUN))],
    ]),
  );
}

export interface Machine {
  memory: Int32Array;
  /** Runs the steps between two words of the memory. There must be at least one. */
  run(start: number, end: number): void;
}

let compiled: WebAssembly.Module | undefined;

/** Nothing where WebAssembly or its vectors are missing or forbidden, or the memory is refused. */
export function wasmMachine(words: number): Machine | undefined {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((4 * words) / PAGE_SIZE) });
    const { exports } = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(assemble())), {
      host: { memory },
    });
    const run = exports.run as (at: number, stop: number) => void;
    return { memory: new Int32Array(memory.buffer), run: (start, end) => run(4 * start, 4 * end) };
  } catch {
    return undefined;
  }
}
