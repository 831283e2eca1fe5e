// Every figure that decides whether a reading is believed. All are bits of evidence; what a single format adds or
// takes away stands in its codec.

/** By this much "encoded text" must be likelier than both "a name" and "noise". Tuned on source code. */
export const SURE_BITS = 10;

/** A structure needs more, since many are tried on each of the keys and hashes that people point at. */
export const SURE_STRUCTURE_BITS = 24;

/** What a structure must give to win over a file signature, which is about four fixed bytes. */
export const SIGNATURE_BITS = 32;

/** What a checksum, a file signature or a document's own word is taken to be worth. */
export const CERTAIN_BITS = 1000;

/** Text that is the answer must not be decoded further by chance. */
export const INNER_DOUBT = 5;

/** A piece of a longer name or path is less likely to be a value than a word that stands alone. */
export const FRAGMENT_DOUBT = 8;

/** A line of Base85 holds thousands of short words that nobody meant, so one of them needs more. */
export const SYMBOLS_DOUBT = 16;

/** Any even number of bytes is close to being UTF-16. Zeros or a mark tell more, but come by chance too. */
export const UTF16_DOUBT = { marked: 8, unmarked: 24 };

/**
 * A word that costs less than this for each character, as a name, is not tried as binary. Random digits cost 7.8 on
 * average, and fewer than 1 in 2000 of each length come under the line. In one case they cost a bit less.
 */
export function nameBitsEach(length: number, isOneCase: boolean): number {
  return Math.min(7.8 - 7.5 / Math.sqrt(length), 6.3) - (isOneCase ? 1 : 0);
}

/** Enough of a structure to judge it by, so that the cost of judging does not grow with its size. */
export const TRIAL_FIELDS = 2000;
