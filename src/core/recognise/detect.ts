import type { Options, Value } from '../codecs/model';
import { limits } from '../limits';
import { findBroken } from './broken';
import { probeText, recognisedCodecs } from './probe';
import { Rank } from './ranking';

/** Checked identifiers are short, and a longer text is not searched for a damaged one. */
const LONGEST_IDENTIFIER = 4096;

/** Every plausible reading of the whole text, best first. */
export function analyse(text: string, formatOptions?: Options, room: number = limits.bytes): Value[] {
  if (text.trim() === '') return [];
  const readings = probeText(text, recognisedCodecs(), { room, isSelected: true, formatOptions });
  if (readings[0]?.rank >= Rank.proof || text.length > LONGEST_IDENTIFIER) return readings;
  // A damaged address is still valid in other formats, but that is not what anybody meant.
  return findBroken(text.trim(), formatOptions).at(0)?.start === 0 ? [] : readings;
}
