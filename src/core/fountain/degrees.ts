import type { Random } from './random';

// Luby's robust soliton distribution, cut off at a degree that fits a frame. Tuned by simulation:
// a larger c suits elimination, a smaller one suits receivers that only peel, as luby-transform does.
const C = 0.03;
const DELTA = 0.1;
/** With a mean degree this far above ln k, k frames leave a slice out only rarely, at any rate of loss. */
const COVERAGE_MARGIN = 2;
/** Each block spent on coverage costs the receiver about one inactivation, and elimination is cubic in those. */
const MOST_COVERING_BLOCKS = 4000;

/** The cap beyond which larger degrees gain nothing. A lower one leaves more work to elimination. */
export function usefulDegree(k: number): number {
  // A block of more than half the slices tells no more than its complement.
  return Math.min(k <= 4 ? k : Math.ceil(k / 2), Math.max(64, Math.ceil(Math.sqrt(k))));
}

/** Entry d is the chance of a degree of at most d. */
function cumulativeDegrees(k: number, maxDegree: number): number[] {
  const cap = Math.min(maxDegree, usefulDegree(k));
  const ripple = Math.max(1, C * Math.log(k / DELTA) * Math.sqrt(k));
  const spike = Math.max(1, Math.round(k / ripple));
  const weights = Array.from({ length: cap + 1 }, (_, degree): number => {
    if (degree === 0) return 0;
    const ideal = degree === 1 ? 1 / k : 1 / (degree * (degree - 1));
    return ideal + (degree < spike ? ripple / (degree * k) : 0);
  });
  weights[Math.min(spike, cap)] += (ripple * Math.log(ripple / DELTA)) / k;
  weights[cap] += 1 / cap - 1 / k;

  // The cap cuts off the large degrees that cover a large k, so the cap itself must come up more often.
  const wantedMean = Math.min(Math.log(k) + COVERAGE_MARGIN, 0.4 * cap);
  const shortfall = weights.reduce((sum, weight, degree) => sum + weight * (wantedMean - degree), 0);
  weights[cap] += Math.max(0, Math.min(shortfall / (cap - wantedMean), MOST_COVERING_BLOCKS / k));

  const total = weights.reduce((sum, weight) => sum + weight);
  let sum = 0;
  return weights.map((weight) => (sum += weight / total));
}

/** Gives the indices of one block after another. */
export function indexChooser(k: number, maxDegree: number, random: Random): () => number[] {
  const cumulative = cumulativeDegrees(k, maxDegree);
  const deal = dealer(k, random);
  const lastBlockOf = new Float64Array(k);
  let block = 0;
  return () => {
    const draw = random();
    let degree = 1;
    while (degree < cumulative.length - 1 && cumulative[degree] <= draw) degree++;
    const indices: number[] = [];
    for (block++; indices.length < degree;) {
      const index = deal();
      if (lastBlockOf[index] !== block) indices.push(index);
      lastBlockOf[index] = block;
    }
    return indices;
  };
}

/** Deals indices like cards from a deck that is shuffled when it runs out, so no slice is left out by bad luck. */
function dealer(k: number, random: Random): () => number {
  const deck = new Uint32Array(k).map((_, index) => index);
  let dealt = 0;
  return () => {
    if (dealt === k) dealt = 0;
    const pick = dealt + Math.floor(random() * (k - dealt));
    const card = deck[pick];
    deck[pick] = deck[dealt];
    return (deck[dealt++] = card);
  };
}
