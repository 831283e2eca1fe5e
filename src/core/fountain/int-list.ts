/** A growing list of 32-bit integers: half the memory of an array, and nothing for the garbage collector to trace. */
export class IntList {
  /** Longer than `length`, and replaced when the list grows. */
  items: Int32Array;
  length = 0;

  constructor(expected: number) {
    this.items = new Int32Array(expected);
  }

  push(item: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length + 16);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = item;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
