// Scores, sizes and indices are often printable by chance. What gives them away is that they are cheaper to describe
// as numbers: they lie in a narrow range, move in small steps, or take few values.

/** For naming the range or the first value. */
const SETUP_BITS = 5;
/** Percentages are the commonest numbers of all, and from 65 to 90 they are capitals. */
const LARGEST_PERCENTAGE = 100;
const JUDGED_NUMBERS = 512;

/** The bits by which the bytes are cheaper as ordinary numbers than as noise. */
export function savingAsNumbers(bytes: Uint8Array, isSigned: boolean): number {
  const numbers = Array.from(bytes.subarray(0, JUDGED_NUMBERS), (byte) => (isSigned ? (byte << 24) >> 24 : byte));
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const steps = numbers.slice(1).map((number, i) => number - numbers[i]);
  const isSorted = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  if (isSorted) return Infinity;

  const inRange = numbers.length * Math.log2(most - least + 1);
  const meanStep = steps.reduce((total, step) => total + Math.abs(step), 0) / steps.length;
  // The entropy of a two-sided geometric distribution, nearly.
  const inSteps = 8 + steps.length * Math.log2(1 + 2 * Math.E * meanStep);
  const distinct = new Set(numbers).size;
  const fromFew = distinct * Math.log2(most - least + 1) + numbers.length * Math.log2(distinct);
  const isFew = distinct <= 4;
  const setup = least >= 0 && most <= LARGEST_PERCENTAGE ? 0 : SETUP_BITS;
  return Math.max(0, 8 * numbers.length - setup - Math.min(inRange, inSteps, isFew ? fromFew : Infinity));
}
