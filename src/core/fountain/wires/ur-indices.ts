import { sha256 } from '@noble/hashes/sha2.js';
import { viewOf } from '../../bytes/arrays';
import type { Slicing } from '../../codecs/slicing';
import type { Random } from '../random';

// A part of a UR does not name its slices: both sides draw them from its number and the checksum. Every step
// here is fixed by BCR-2024-001.

interface AliasTable {
  chances: Float64Array;
  aliases: Int32Array;
}

let lastTable: AliasTable | undefined;

export function indicesOfPart(sequence: number, { k, checksum }: Slicing): number[] {
  if (sequence <= k) return [sequence - 1];
  const seed = new Uint8Array(8);
  viewOf(seed).setUint32(0, sequence);
  viewOf(seed).setUint32(4, checksum);
  const random = xoshiro256(sha256(seed));

  if (lastTable?.chances.length !== k) lastTable = degreeTable(k);
  const column = Math.floor(random() * k);
  const degree = 1 + (random() < lastTable.chances[column] ? column : lastTable.aliases[column]);

  const left = new Uint16Array(k);
  for (let index = 0; index < k; index++) left[index] = index;
  return Array.from({ length: degree }, (_, drawn) => {
    const at = Math.floor(random() * (k - drawn));
    const index = left[at];
    left.copyWithin(at, at + 1, k - drawn);
    return index;
  });
}

/** Vose's alias method, for a chance of degree d that is proportional to 1 / d. */
function degreeTable(k: number): AliasTable {
  const weights = new Float64Array(k).map((_, i) => 1 / (i + 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  const shares = weights.map((weight) => (weight * k) / total);
  const table = { chances: new Float64Array(k).fill(1), aliases: new Int32Array(k) };
  const [small, large]: number[][] = [[], []];
  const sort = (column: number): number => (shares[column] < 1 ? small : large).push(column);
  for (let column = k - 1; column >= 0; column--) sort(column);
  while (small.length > 0 && large.length > 0) {
    const [less, more] = [small.pop()!, large.pop()!];
    table.chances[less] = shares[less];
    table.aliases[less] = more;
    shares[more] += shares[less] - 1;
    sort(more);
  }
  return table;
}

/** Blackman and Vigna's xoshiro256**. */
function xoshiro256(seed: Uint8Array): Random {
  const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
  const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));
  let [a, b, c, d] = [0, 8, 16, 24].map((at) => viewOf(seed).getBigUint64(at));
  return () => {
    const output = wrap(rotate(wrap(b * 5n), 7n) * 9n);
    [a, b, c, d] = [a ^ b ^ d, a ^ b ^ c, a ^ c ^ wrap(b << 17n), rotate(b ^ d, 45n)];
    return Number(output) / 2 ** 64;
  };
}
