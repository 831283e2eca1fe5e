import { ROW_WORDS, Workspace } from './workspace';
import { xorInto } from './xor';

export const STRIPE_BITS = 32 * ROW_WORDS;

/** Independent rows of bits over GF(2), each filed under its lowest bit. */
export class Echelon {
  readonly rows: (Int32Array | undefined)[];
  /** The length of a row, which is whole stripes. */
  readonly words: number;
  /** A copy of the rows, stripe by stripe, each with one more row for the one that is being inserted. */
  private readonly workspace: Workspace;

  constructor(private readonly bits: number) {
    const stripes = Math.ceil(bits / STRIPE_BITS);
    this.rows = new Array<undefined>(bits);
    this.words = stripes * ROW_WORDS;
    this.workspace = new Workspace(stripes * (bits + 1), bits + 2, ((stripes - 1) * bits ** 2) / 8);
  }

  /**
   * Takes known rows out of `row`, and files what is left. Gives nothing if nothing is.
   * `used` has the bit of each row that was taken out.
   */
  insert(row: Int32Array): { lowest: number; used: Int32Array } | undefined {
    const { bits, workspace } = this;
    const used: number[] = [];
    let lowest: number | undefined;
    for (let stripe = 0; stripe * ROW_WORDS < this.words; stripe++) {
      const first = stripe * (bits + 1);
      const rows = workspace.rows.subarray(first * ROW_WORDS);
      const piece = rows.subarray(bits * ROW_WORDS, (bits + 1) * ROW_WORDS);
      piece.set(row.subarray(stripe * ROW_WORDS, (stripe + 1) * ROW_WORDS));
      workspace.mix(first, bits, used);
      lowest ??= this.reduce(piece, stripe, rows, used);
      if (lowest !== undefined) rows.set(piece, lowest * ROW_WORDS);
      row.set(piece, stripe * ROW_WORDS);
    }
    if (lowest === undefined) return undefined;
    this.rows[lowest] = row;
    return { lowest, used: this.rowOf(used) };
  }

  rowOf(bits: readonly number[]): Int32Array {
    const row = new Int32Array(this.words);
    for (const bit of bits) row[bit >>> 5] |= 1 << bit;
    return row;
  }

  /** Clears one stripe of a row with the rows that start there, up to the first bit that has none. */
  private reduce(piece: Int32Array, stripe: number, rows: Int32Array, used: number[]): number | undefined {
    for (let word = 0; word < ROW_WORDS; word++) {
      while (piece[word] !== 0) {
        const bit = stripe * STRIPE_BITS + 32 * word + 31 - Math.clz32(piece[word] & -piece[word]);
        if (!this.rows[bit]) return bit;
        xorInto(piece, word, rows, bit * ROW_WORDS + word, ROW_WORDS - word);
        used.push(bit);
      }
    }
    return undefined;
  }
}
