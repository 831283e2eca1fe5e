import { xorInto } from './xor';

/** Independent rows of bits over GF(2), each filed under its lowest bit. */
export class Echelon {
  readonly rows: (Int32Array | undefined)[];
  /** The length of a row. */
  readonly words: number;

  constructor(bits: number) {
    this.rows = new Array<undefined>(bits);
    this.words = Math.ceil(bits / 32);
  }

  /** Takes known rows out of `row`, and files what is left. Gives nothing if nothing is. */
  insert(row: Int32Array): { lowest: number; used: number[] } | undefined {
    const used: number[] = [];
    for (let word = 0; word < this.words; word++) {
      while (row[word] !== 0) {
        const lowest = 32 * word + 31 - Math.clz32(row[word] & -row[word]);
        const known = this.rows[lowest];
        if (!known) {
          this.rows[lowest] = row;
          return { lowest, used };
        }
        xorInto(row, word, known, word, this.words - word);
        used.push(lowest);
      }
    }
    return undefined;
  }

  rowOf(bits: readonly number[]): Int32Array {
    const row = new Int32Array(this.words);
    for (const bit of bits) row[bit >>> 5] |= 1 << bit;
    return row;
  }
}
