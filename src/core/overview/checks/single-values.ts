import { describeExpiry, isDue } from '../../describe/contents';
import type { Check } from './check';

// The checks that need no more than one value.

export const brokenIdentifier: Check = {
  code: 'broken-identifier',
  title: 'An identifier fails its checksum',
  level: 'problem',
  run: ({ broken }) =>
    broken.map(({ start, end, reason, culprit }) => ({ start, end, culprit, message: `${reason}.` })),
};

export const damagedValue: Check = {
  code: 'damaged-value',
  title: 'A value is damaged or cut short',
  level: 'problem',
  isQuiet: true,
  run: ({ values }) => values.flatMap(({ start, end, damage }) => (damage ? { start, end, message: damage } : [])),
};

export const expiry: Check = {
  code: 'certificate-expiry',
  title: 'A certificate has expired or soon will',
  level: 'problem',
  run: ({ values, expiringDays }) =>
    values.flatMap(({ start, end, certificates }) => {
      const due = certificates.filter((certificate) => isDue(certificate, expiringDays));
      const first = due.toSorted((a, b) => a.expires - b.expires).at(0);
      if (!first) return [];
      const which =
        certificates.length === 1
          ? 'The certificate'
          : `Certificate ${certificates.indexOf(first) + 1} of ${certificates.length}`;
      return {
        start,
        end,
        message: `${which} ${describeExpiry(first)}.`,
        details: due.map(({ summary }) => `${summary}.`),
      };
    }),
};
