import type { Options, Value } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { describe, type Description } from '../describe/describe';
import { findBroken } from '../recognise/broken';
import { candidatesOf, declaredIn, type Finding, findValues } from '../recognise/scan';
import { explore } from '../recognise/tree';
import type { Checked, Verdict } from './checks/check';
import { runChecks } from './checks/registry';

/** They are worked out again after each edit. */
const MOST_OF_A_KIND = 200;
// Nobody asked for this work, so it looks less deep than a search does.
const INFLATED_BYTES = 64 * 1024;
const BUDGET = { bytes: 8 * 2 ** 20, fields: 500_000 };

/** A patch has the old value beside the new one, and only a part of a long one. No check would be fair to them. */
export const isCheckable = ({ value }: Finding): boolean => !value.layers[0].isScattered;

export function checkedOf({ start, end }: Span, value: Value, { damage, certificates, hasKeys }: Description): Checked {
  return { start, end, damage, certificates, value: hasKeys ? value : undefined };
}

/** What the checks say of an open document, less what is not worth a mark in it. */
export async function findProblems(text: string, expiringDays: number, formatOptions?: Options): Promise<Verdict[]> {
  const budget = { ...BUDGET };
  const [candidates, declared] = [candidatesOf(text), declaredIn(text)];
  const values = findValues(text, { formatOptions, candidates, declared, inflateLimit: INFLATED_BYTES })
    .filter(isCheckable)
    .map((finding) => {
      const value = explore(finding.value, budget);
      return checkedOf(finding, value, describe(value, { reveal: false }));
    });
  const broken = findBroken(text, formatOptions, candidates);
  const counts = new Map<string, number>();
  const isAmongFirst = ({ code }: Verdict): boolean =>
    counts.set(code, (counts.get(code) ?? 0) + 1).get(code)! <= MOST_OF_A_KIND;
  const verdicts = await runChecks({ text, values, broken, declared, expiringDays });
  return verdicts.filter((verdict) => !verdict.isQuiet && (verdict.isConfirmation ?? isAmongFirst(verdict)));
}
