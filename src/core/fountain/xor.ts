/** Slices are held as whole 32-bit words, filled with zeros, so that XOR takes four bytes a step. */
export function wordsFor(byteCount: number): number {
  return Math.ceil(byteCount / 4);
}

export function bytesOf(words: Int32Array): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
}

export function xorInto(target: Int32Array, at: number, source: Int32Array, from: number, count: number): void {
  for (let i = 0; i < count; i++) target[at + i] ^= source[from + i];
}

/** XORs rows of `source`, each `count` words long, into `target`. Four rows a pass take half the time. */
export function mixRows(
  target: Int32Array,
  at: number,
  source: Int32Array,
  rows: readonly number[],
  count: number,
): void {
  let next = 0;
  for (; next + 4 <= rows.length; next += 4) {
    const a = rows[next] * count;
    const b = rows[next + 1] * count;
    const c = rows[next + 2] * count;
    const d = rows[next + 3] * count;
    for (let i = 0; i < count; i++) target[at + i] ^= source[a + i] ^ source[b + i] ^ source[c + i] ^ source[d + i];
  }
  for (; next < rows.length; next++) xorInto(target, at, source, rows[next] * count, count);
}
