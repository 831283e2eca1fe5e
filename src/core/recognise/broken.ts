import type { TextCodec } from '../codecs/codec';
import type { Options } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { read } from '../codecs/text/shared/read-write';
import { DecodeError, refusalOr } from '../errors';
import { candidatesOf } from './scan';
import { isAmidSymbols, isFragment } from './surroundings';
import type { Candidate } from './words';

/** A string that is clearly meant as a checked identifier, and fails its check. */
export interface Broken extends Span {
  /** Those of the format that it was meant as. */
  id: string;
  label: string;
  reason: string;
  /** The one character that is wrong, when that is proved. */
  culprit?: number;
}

const canBreak = ({ recognition }: TextCodec): boolean => recognition!.isBroken !== undefined;
const TELLING_FAULTS = ['checksum', 'wrong-character'] as const;
const ELLIPSIS = /^(?:…|\.\.)/;

export function findBroken(text: string, formatOptions?: Options, { marked, words } = candidatesOf(text)): Broken[] {
  const checked = marked.concat(words).filter(({ codecs }) => codecs.some(canBreak));
  // Reading is costly, and most texts have no candidate that any fault could make worth a warning.
  if (!checked.some((candidate) => isSuspect(text, candidate))) return [];
  const isWhole = (span: Span): boolean =>
    !isFragment(text, span) && !isAmidSymbols(text, span) && !ELLIPSIS.test(text.slice(span.end, span.end + 2));
  const found: Broken[] = [];
  let soundAt = -1;
  let verifiedEnd = 0;
  for (const candidate of checked.filter(isWhole).sort((a, b) => a.start - b.start)) {
    if (candidate.start < verifiedEnd) continue;
    const verdict = check(text, candidate, formatOptions);
    const last = found.at(-1);
    const overlaps = last !== undefined && candidate.start < last.end;
    if (typeof verdict === 'object') {
      if (!overlaps && soundAt !== candidate.start) found.push(verdict);
    } else if (verdict !== 'unrelated') {
      // One value may be cut in several ways, and is sound if any of them is.
      soundAt = candidate.start;
      if (verdict === 'verified') verifiedEnd = candidate.end;
      if (overlaps && (verdict === 'verified' || last.start === soundAt)) found.pop();
    }
  }
  return found;
}

function isSuspect(text: string, { start, end, codecs }: Candidate): boolean {
  const value = text.slice(start, end);
  return codecs.some(({ recognition }) => TELLING_FAULTS.some((code) => recognition!.isBroken?.(value, code)));
}

function check(
  text: string,
  { start, end, codecs }: Candidate,
  formatOptions?: Options,
): Broken | 'verified' | 'readable' | 'unrelated' {
  const value = text.slice(start, end);
  const faults: { codec: TextCodec; fault: DecodeError }[] = [];
  for (const codec of codecs) {
    if (!canBreak(codec) || codec.recognition!.tries(value, false).length === 0) continue;
    const outcome = refusalOr(() => read(codec, value, formatOptions));
    if (!(outcome instanceof DecodeError)) return outcome.checkedBits ? 'verified' : 'readable';
    if (codec.recognition!.isBroken!(value, outcome.code)) faults.push({ codec, fault: outcome });
  }
  if (faults.length === 0) return 'unrelated';
  const { codec, fault } = faults.find((found) => found.fault.code === 'wrong-character') ?? faults[0];
  // A checksum error points at the checksum, which need not be where the damage is.
  const isPlaced = fault.code === 'wrong-character' || fault.code === 'foreign';
  return {
    start,
    end,
    id: codec.id,
    label: codec.label,
    reason: fault.reason,
    ...(isPlaced && { culprit: start + fault.offset! }),
  };
}
