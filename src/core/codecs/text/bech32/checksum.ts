// The BCH code of BIP 173, on 5-bit values.

const GENERATOR = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
export const CHECK_DIGITS = 6;

/** Up to this length the code corrects one error, so the place that it names is the only one. */
const LOCATABLE_DIGITS = 1023;

function step(state: number, value: number): number {
  let next = ((state & 0x1ffffff) << 5) ^ value;
  for (let bit = 0; bit < 5; bit++) if ((state >> (25 + bit)) & 1) next ^= GENERATOR[bit];
  return next;
}

/** For a sound string, with its check digits among `values`, this is the constant of its variant. */
export function residue(prefix: string, values: Uint8Array): number {
  const codes = Array.from(prefix, (character) => character.charCodeAt(0));
  const expanded = [...codes.map((code) => code >> 5), 0, ...codes.map((code) => code & 31)];
  return values.reduce(step, expanded.reduce(step, 1));
}

/**
 * Which one of `digitCount` digits explains the `syndrome`, if one alone does. The code is linear,
 * so an error of a given value, a given number of digits from the end, always leaves the same trace.
 */
export function locateError(syndrome: number, digitCount: number): number | undefined {
  if (digitCount > LOCATABLE_DIGITS) return undefined;
  for (let error = 1; error < 32; error++) {
    for (let index = digitCount - 1, trace = error; index >= 0; index--, trace = step(trace, 0)) {
      if (trace === syndrome) return index;
    }
  }
  return undefined;
}
