import { chainOrder, chainSignature } from './chains';
import type { Check, CheckedDocument, Verdict } from './check';
import { keyMismatch } from './key-pairs';
import { finalLineFeed, rejectedValue } from './secret-values';
import { brokenIdentifier, damagedValue, expiry } from './single-values';
import { isWaived, WAIVER } from './waivers';

/** The editor's warnings, the Values view, `scan --check` and SARIF all loop over this list. */
export const CHECKS: readonly Check[] = [
  rejectedValue,
  brokenIdentifier,
  damagedValue,
  keyMismatch,
  chainOrder,
  chainSignature,
  expiry,
  finalLineFeed,
];

/** In the order of the checks, less those that a comment waives. */
export async function runChecks(document: CheckedDocument): Promise<Verdict[]> {
  const { text, values, broken, declared } = document;
  if (values.length + broken.length + declared.length === 0) return [];
  const verdicts: Verdict[] = [];
  for (const check of CHECKS) {
    const { code, level, isQuiet } = check;
    for (const remark of await check.run(document)) verdicts.push({ ...remark, code, level, isQuiet });
  }
  return text.includes(WAIVER)
    ? verdicts.filter((verdict) => verdict.isConfirmation ?? !isWaived(text, verdict))
    : verdicts;
}
