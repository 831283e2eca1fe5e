export type Endian = 'be' | 'le';

export function concat(...pieces: readonly ArrayLike<number>[]): Uint8Array {
  return join(pieces);
}

export function join(pieces: readonly ArrayLike<number>[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((total, piece) => total + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

/** The first offset at which the two differ, or -1. A prefix differs where it ends. */
export function firstDifference(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return i;
  return a.length === b.length ? -1 : shared;
}

/** How many bytes the two share at the start, and how many of the rest at the end. */
export function sharedEnds(a: Uint8Array, b: Uint8Array): [head: number, tail: number] {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return [head, tail];
}

export function equal(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && firstDifference(a, b) < 0;
}

export function compare(a: Uint8Array, b: Uint8Array): number {
  const at = firstDifference(a, b);
  return at < 0 ? 0 : (a.at(at) ?? -1) - (b.at(at) ?? -1);
}

export function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** Whether the bytes at an offset are these characters, one byte each. */
export function spells(bytes: Uint8Array, characters: string, at = 0): boolean {
  for (let i = 0; i < characters.length; i++) if (bytes[at + i] !== characters.charCodeAt(i)) return false;
  return true;
}

/** A copy even of a Node Buffer, whose own `slice` shares memory. */
export function copyOf(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Converts between big-endian and `endian`, in either direction. */
export function inOrder(bytes: Uint8Array, endian: Endian): Uint8Array {
  return endian === 'le' ? copyOf(bytes).reverse() : bytes;
}
