import { formatOfLayer } from '../recognise/layer';
import { probeText } from '../recognise/probe';
import { isSure } from '../recognise/ranking';
import { type Finding, findValues, type ScanOptions } from '../recognise/scan';
import { INFLATE_LIMIT } from './bounds';

/** Enough to recognise a value by. */
const FIRST_INFLATED = 16 * 1024;
/** The values of most files fit in this, and are then inflated only once. */
const INFLATED_AT_ONCE = 4 * 2 ** 20;

/** The values of a text. Each is inflated in full only when its turn comes, so that many large ones fit in memory. */
export function* wholeValues(
  text: string,
  options: Pick<ScanOptions, 'formatOptions' | 'candidates' | 'declared'> = {},
): Generator<Finding> {
  for (const finding of findValues(text, { ...options, inflateLimit: FIRST_INFLATED, spareBytes: INFLATED_AT_ONCE })) {
    const { start, end, value } = finding;
    const [outer] = value.layers;
    const probing = { room: INFLATE_LIMIT, isSelected: false, formatOptions: options.formatOptions };
    const isCut = value.layers.some(({ cut }) => cut);
    const whole = isCut
      ? probeText(value.source as string, [formatOfLayer(outer.id)], probing).find(isSure)
      : undefined;
    // The outer layer knows its surroundings, which the second reading did not see.
    yield whole ? { start, end, value: { ...whole, layers: whole.layers.with(0, outer) } } : finding;
  }
}
