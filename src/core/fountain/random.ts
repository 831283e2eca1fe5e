/** Uniform in [0, 1). */
export type Random = () => number;

/** Scrambles 32 bits, one to one (the finaliser of MurmurHash3). */
export function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return (value ^ (value >>> 16)) >>> 0;
}

/** A scrambled counter: small, fast, and the same on every engine. Not for secrets. */
export function seededRandom(seed: number): Random {
  const GOLDEN_STEP = 0x9e3779b9;
  let state = scramble(seed);
  return () => scramble((state = (state + GOLDEN_STEP) | 0)) / 2 ** 32;
}

export function randomSeed(): number {
  return Math.floor(Math.random() * 2 ** 32);
}
