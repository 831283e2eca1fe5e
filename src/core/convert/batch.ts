import { DecodeError, outcomeOf } from '../errors';
import { type Conversion, convert, type Converted } from './conversion';

/** Which of several texts was refused, and why. Plain data, so that it can leave a worker. */
export interface Refusal {
  index: number;
  reason: string;
  offset?: number;
}

/** All of the texts converted, or none. */
export function convertAll(texts: readonly string[], conversion: Conversion): Converted[] | Refusal {
  const results: Converted[] = [];
  for (const [index, text] of texts.entries()) {
    const outcome = outcomeOf(() => convert(text, conversion));
    if (outcome instanceof DecodeError) return { index, reason: outcome.reason, offset: outcome.offset };
    results.push(outcome);
  }
  return results;
}
