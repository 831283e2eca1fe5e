import { bytesOf, mixRows, wordsFor } from './xor';

/** The k slices of a body, side by side in one word-aligned buffer. All start as zeros. */
export class Slices {
  readonly words: number;
  private readonly memory: Int32Array;
  private readonly sum: Int32Array;

  constructor(
    readonly k: number,
    readonly sliceSize: number,
  ) {
    this.words = wordsFor(sliceSize);
    this.memory = new Int32Array(k * this.words);
    this.sum = new Int32Array(this.words);
  }

  static of(body: Uint8Array, sliceSize: number): Slices {
    const slices = new Slices(Math.ceil(body.length / sliceSize), sliceSize);
    const bytes = bytesOf(slices.memory);
    for (let i = 0; i < slices.k; i++)
      bytes.set(body.subarray(i * sliceSize, (i + 1) * sliceSize), i * 4 * slices.words);
    return slices;
  }

  /** The XOR of the named slices. It lasts until the next call. */
  mix(indices: readonly number[]): Uint8Array {
    this.mixInto(this.sum.fill(0), 0, indices);
    return bytesOf(this.sum).subarray(0, this.sliceSize);
  }

  /** XORs the named slices into `target`, from word `at`. */
  mixInto(target: Int32Array, at: number, indices: readonly number[]): void {
    mixRows(target, at, this.memory, indices, this.words);
  }

  /** Makes slice `index` whatever the block's data leaves when its other slices are taken out. */
  solve(index: number, { indices, data }: Equation): void {
    this.memory.set(data, index * this.words);
    this.mixInto(
      this.memory,
      index * this.words,
      indices.filter((other) => other !== index),
    );
  }

  /** The first `length` bytes. This closes the gaps between slices in place, so it is the last use. */
  intoBody(length: number): Uint8Array {
    const bytes = bytesOf(this.memory);
    const stride = 4 * this.words;
    if (stride !== this.sliceSize) {
      for (let i = 1; i < this.k; i++) bytes.copyWithin(i * this.sliceSize, i * stride, i * stride + this.sliceSize);
    }
    return bytes.subarray(0, length);
  }
}

/** A block as the decoder sees it: the XOR of the slices at `indices` is `data`. */
export interface Equation {
  readonly indices: readonly number[];
  readonly data: Int32Array;
}
