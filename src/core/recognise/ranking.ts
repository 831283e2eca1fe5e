import type { Value } from '../codecs/model';
import { SURE_BITS } from './thresholds';

export const RANK_STEP = 100;
/** What a reading rests on, weakest first. */
export const Rank = { possible: 0, text: 100, signature: 200, proof: 300 } as const;

export const isSure = ({ confidence }: Value): boolean => confidence >= SURE_BITS;
export const byRank = (a: Value, b: Value): number => b.rank - a.rank;
