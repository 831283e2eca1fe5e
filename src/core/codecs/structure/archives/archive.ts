import { count, formatSize, formatTime, phrases } from '../../../wording';
import type { Preview } from '../../codec';
import type { Entry, Field } from '../../model';
import type { Cursor } from '../cursor';

// What ZIP and tar share: how an entry is listed, and how the list is summed up.

export interface Listed {
  name: string;
  start: number;
  end: number;
  /** When it was last changed, ready to show. */
  date?: string;
  /** What it is, if it is no file: "folder". */
  other?: string;
  file?: Omit<Entry, 'index' | 'name'>;
}

/** With the two parts of its summary, for the columns of a preview. */
interface EntryField extends Field {
  cells?: [size: string, date: string];
}

const PREVIEWED_ENTRIES = 32;

/** "2026-03-04 05:06 UTC" */
export const utcDate = (seconds: number): string | undefined =>
  formatTime(1000 * seconds)?.replace(/T(\d\d:\d\d).*/, ' $1 UTC');

export function addEntry(cursor: Cursor, root: Field, { name, start, end, date, other, file }: Listed): Field {
  const index = root.children?.length ?? 0;
  if (cursor.budget.fields <= 0)
    cursor.fail('limit', `Only the first ${entriesIn(index)} fit in the limit on the fields of one value`);
  const field = cursor.field(name, () => {});
  const size = file ? phrases(formatSize(file.size), file.obstacle) : other;
  return Object.assign(field, {
    start: Math.min(start, cursor.end),
    end: Math.min(end, cursor.end),
    summary: phrases(size, date),
    cells: [size ?? '', date ?? ''],
    entry: file && { ...file, index, name },
  });
}

/** @param total How many entries there are, if not all could be listed. */
export function summarise(root: Field, total?: number): void {
  const { children = [] } = root;
  const isCut = [root, children.at(-1)].some((field) => ['cut-short', 'limit'].includes(field?.problem?.code ?? ''));
  const size = children.reduce((sum, { entry }) => sum + (entry?.size ?? 0), 0);
  const locked = children.filter(({ entry }) => entry?.obstacle === 'encrypted').length;
  root.summary = phrases(
    root.name,
    entriesIn(total ?? children.length) + (isCut && total === undefined ? ' or more' : ''),
    !isCut && size > 0 && `${formatSize(size)} unpacked`,
    locked > 0 && `${locked.toLocaleString('en')} encrypted`,
  );
}

export const entriesIn = (amount: number): string => count(amount, 'entry', 'entries');

/** Files come first, since their names show the folders too. */
export function previewEntries({ children = [] }: Field): Preview | undefined {
  const files = children.filter(({ entry }) => entry);
  const listed: EntryField[] = (files.length > 0 ? files : children).slice(0, PREVIEWED_ENTRIES);
  const rows = listed.map(({ name, cells = ['', ''] }) => [name, ...cells]);
  return rows.length > 0 ? { kind: 'table', headings: ['Name', 'Size', 'Changed'], rows } : undefined;
}
