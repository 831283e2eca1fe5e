import { bisect } from '../bisect';
import type { Span } from '../codecs/recognition';
import { formatById } from '../codecs/registry';
import type { Verdict } from './checks/check';
import { runChecks } from './checks/registry';
import { type Listed, type Listing, type ListOptions, placed, surveyValues, unreadRow } from './listing';

/** The values of a text, each with what the checks say of it. A value that is rejected has a row for that alone. */
export async function listAndCheck(text: string, options: ListOptions): Promise<Listing> {
  const { listing, document } = surveyValues(text, options);
  const verdicts = (await runChecks(document)).filter(({ isConfirmation }) => !isConfirmation);
  const remarked = new Set(verdicts.map(({ start }) => start));
  const isFiltered = options.find !== undefined || options.onlyCertificates === true || listing.hasMore;
  const rejected = (isFiltered ? [] : document.declared).flatMap(({ scalar, demand }) =>
    scalar && remarked.has(scalar.start) && !rowAt(listing.values, scalar)
      ? unreadRow(text, { ...scalar, id: demand.format, label: formatById(demand.format).label }, 'rejected')
      : [],
  );
  const byPlace = (a: Span, b: Span): number => a.start - b.start;
  const rows = [...listing.values, ...placed(text, rejected.sort(byPlace))].sort(byPlace);
  for (const verdict of verdicts) {
    const row = rowAt(rows, verdict);
    if (row) (row.remarks ??= []).push({ code: verdict.code, level: verdict.level, message: verdict.message });
  }
  for (const row of rows)
    [row.problem, row.hint] = (['problem', 'hint'] as const).map((level) => messagesAt(row, level));
  return { ...listing, values: rows };
}

function rowAt(rows: readonly Listed[], { start, end }: Span): Listed | undefined {
  const row = rows.at(bisect(rows.length, (i) => rows[i].end > start));
  return row && row.start < end ? row : undefined;
}

const messagesAt = ({ remarks = [] }: Listed, wanted: Verdict['level']): string | undefined =>
  [...new Set(remarks.filter(({ level }) => level === wanted).map(({ message }) => message))].join(' ') || undefined;
