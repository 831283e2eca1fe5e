import { type Machine, wasmMachine } from './xor-wasm';

/** A row of a workspace is one line of the processor's cache. */
export const ROW_WORDS = 16;
/** For fewer XORs of rows, starting WebAssembly takes longer than it saves. */
const LEAST_WORK_FOR_WASM = 50_000;

/** Where a list of steps lies in its workspace. */
export type Schedule = readonly [start: number, end: number];

/**
 * Rows, and XORs between them that are written down once to be run on one narrow stripe of data after another.
 * Solving reads slices at random. Whole slices would mostly come from main memory, but a stripe of them all
 * fits the cache.
 */
export class Workspace {
  readonly rows: Int32Array;
  private readonly machine: Machine;
  /** The steps follow the rows. Each is a row to take into the sum, or the complement of the row that it goes to. */
  private readonly memory: Int32Array;
  private end: number;

  /** @param work About how many steps will be run in all. */
  constructor(rowCount: number, mostSteps: number, work: number) {
    this.end = rowCount * ROW_WORDS;
    const words = this.end + mostSteps;
    this.machine = (work >= LEAST_WORK_FOR_WASM && wasmMachine(words)) || plainMachine(words);
    this.memory = this.machine.memory;
    this.rows = this.memory.subarray(0, this.end);
  }

  take(row: number): void {
    this.memory[this.end++] = row;
  }

  put(row: number): void {
    this.memory[this.end++] = ~row;
  }

  /** The steps that `write` takes and puts. */
  record(write: () => void): Schedule {
    const start = this.end;
    write();
    return [start, this.end];
  }

  run([start, end]: Schedule): void {
    if (end > start) this.machine.run(start, end);
  }

  /** XORs some rows into another, each counted from row `first`, and keeps no steps. */
  mix(first: number, target: number, sources: readonly number[]): void {
    const schedule = this.record(() => {
      for (const source of sources) this.take(first + source);
      this.take(first + target);
      this.put(first + target);
    });
    this.run(schedule);
    this.end = schedule[0];
  }
}

function plainMachine(words: number): Machine {
  const memory = new Int32Array(words);
  return {
    memory,
    run(start, end) {
      for (let column = 0; column < ROW_WORDS; column += 4) runFourColumns(memory, start, end, column);
    },
  };
}

function runFourColumns(memory: Int32Array, start: number, end: number, column: number): void {
  for (let at = start, a = 0, b = 0, c = 0, d = 0; at < end; at++) {
    const step = memory[at];
    if (step >= 0) {
      const from = step * ROW_WORDS + column;
      a ^= memory[from];
      b ^= memory[from + 1];
      c ^= memory[from + 2];
      d ^= memory[from + 3];
    } else {
      const to = ~step * ROW_WORDS + column;
      memory[to] = a;
      memory[to + 1] = b;
      memory[to + 2] = c;
      memory[to + 3] = d;
      a = b = c = d = 0;
    }
  }
}
