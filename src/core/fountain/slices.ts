import { ROW_WORDS } from './workspace';
import { bytesOf, mixRows, wordsFor } from './xor';

/** The k slices of a body, side by side in one word-aligned buffer. A decoder keeps its blocks here until then. */
export class Slices {
  readonly words: number;
  private readonly memory: Int32Array;
  private readonly bytes: Uint8Array;
  /** Blocks beyond the k-th. */
  private readonly extra: Int32Array[] = [];
  private sum: Int32Array | undefined;

  constructor(
    private readonly k: number,
    private readonly sliceSize: number,
  ) {
    this.words = wordsFor(sliceSize);
    this.memory = new Int32Array(k * this.words);
    this.bytes = bytesOf(this.memory);
  }

  static of(body: Uint8Array, sliceSize: number): Slices {
    const slices = new Slices(Math.ceil(body.length / sliceSize), sliceSize);
    for (let i = 0; i < slices.k; i++) slices.set(i, body.subarray(i * sliceSize, (i + 1) * sliceSize));
    return slices;
  }

  set(index: number, bytes: Uint8Array): void {
    if (index < this.k) this.bytes.set(bytes, 4 * index * this.words);
    else bytesOf((this.extra[index - this.k] = new Int32Array(this.words))).set(bytes);
  }

  /** The XOR of the named slices. It lasts until the next call. */
  mix(indices: readonly number[]): Uint8Array {
    const sum = (this.sum ??= new Int32Array(this.words)).fill(0);
    mixRows(sum, 0, this.memory, indices, this.words);
    return bytesOf(sum).subarray(0, this.sliceSize);
  }

  /** Copies one stripe of each of the first `count` blocks to the rows of a workspace. */
  readStripe(column: number, rows: Int32Array, count: number): void {
    const { k, memory, words } = this;
    const width = Math.min(ROW_WORDS, words - column);
    for (let block = 0; block < count; block++) {
      if (block < k) copy(rows, block * ROW_WORDS, memory, block * words + column, width);
      else copy(rows, block * ROW_WORDS, this.extra[block - k], column, width);
    }
  }

  /** Copies row `rowOf[s]` to the stripe of slice s. */
  writeStripe(column: number, rows: Int32Array, rowOf: Int32Array): void {
    const { k, memory, words } = this;
    const width = Math.min(ROW_WORDS, words - column);
    for (let slice = 0; slice < k; slice++) copy(memory, slice * words + column, rows, rowOf[slice] * ROW_WORDS, width);
  }

  /** The first `length` bytes. This closes the gaps between slices in place, so it is the last use. */
  intoBody(length: number): Uint8Array {
    const { bytes, sliceSize } = this;
    const stride = 4 * this.words;
    if (stride !== sliceSize) {
      for (let i = 1; i < this.k; i++) bytes.copyWithin(i * sliceSize, i * stride, i * stride + sliceSize);
    }
    return bytes.subarray(0, length);
  }
}

/** For so few words, a loop is quicker than `set` with its `subarray`. */
function copy(target: Int32Array, to: number, source: Int32Array, from: number, count: number): void {
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const a = source[from + i];
    const b = source[from + i + 1];
    const c = source[from + i + 2];
    const d = source[from + i + 3];
    target[to + i] = a;
    target[to + i + 1] = b;
    target[to + i + 2] = c;
    target[to + i + 3] = d;
  }
  for (; i < count; i++) target[to + i] = source[from + i];
}
