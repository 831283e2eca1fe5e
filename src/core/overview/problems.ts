import type { Options } from '../codecs/model';
import { isDue } from '../describe/contents';
import { describe } from '../describe/describe';
import { type Broken, findBroken } from '../recognise/broken';
import { candidatesOf, findValues } from '../recognise/scan';

export type Warning = Pick<Broken, 'start' | 'end' | 'reason' | 'culprit'>;

const MOST_OF_A_KIND = 200;
// Nobody asked for this work, so it looks less deep than a search does.
const INFLATED_BYTES = 64 * 1024;
const BUDGET = { bytes: 8 * 2 ** 20, fields: 500_000 };

/** What earns a warning in an open document: broken identifiers, and certificates that have expired or soon will. */
export function findProblems(text: string, expiringDays: number, formatOptions?: Options): Warning[] {
  const budget = { ...BUDGET };
  const candidates = candidatesOf(text);
  const expiring = findValues(text, { formatOptions, candidates, inflateLimit: INFLATED_BYTES }).flatMap(
    ({ start, end, value }) =>
      describe(value, { reveal: false, budget })
        .certificates.filter((certificate) => isDue(certificate, expiringDays))
        .map(({ summary }) => ({ start, end, reason: summary })),
  );
  return [
    ...findBroken(text, formatOptions, candidates).slice(0, MOST_OF_A_KIND),
    ...expiring.slice(0, MOST_OF_A_KIND),
  ];
}
