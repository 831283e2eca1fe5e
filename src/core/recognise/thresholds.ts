/** Evidence that earns a structure a hover. Of the many keys and hashes that people point at, few can reach it. */
export const SURE_STRUCTURE_BITS = 24;

/** Enough of a structure to judge it by, so that the cost of judging does not grow with its size. */
export const TRIAL_FIELDS = 2000;
