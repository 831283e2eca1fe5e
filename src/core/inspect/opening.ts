import type { FileType } from '../bytes/file-types';
import { walk } from '../codecs/field';
import type { Entry, Field, Value } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { DecodeError, outcomeOf } from '../errors';
import { unpack } from '../recognise/entries';
import { probeBytes } from '../recognise/probe';
import { wholeBudget } from '../recognise/tree';
import { oneLine } from '../wording';

// A value as a file: what it is called, and the files inside it. The user has asked, so nothing is withheld.

/** Enough of a value to read its entries, which a worker can be given. */
export type Container = Pick<Value, 'bytes' | 'content'>;

export interface ListedEntry extends Pick<Entry, 'index' | 'name'> {
  summary?: string;
}

/** The content of a file, under any compression. */
export interface NamedValue {
  name: string;
  value: Value;
}

const EXTENSION = /(?<=.)\.\w{1,10}$/;
const COMPRESSED_NAME = /(?:\.tar)?\.(?:gz|zst|zz|br)$|\.t(?:gz|zst)$/i;

export const isMedia = (type: FileType | undefined): boolean => /^(?:image|audio|video)\//.test(type?.mediaType ?? '');

/**
 * The name of the key or the entry that a value stands under, where that can be true of it: a ZIP may well be
 * `app.jar`, but `data.tgz` is no longer that once it is inflated, and a preview goes by the extension.
 */
export function fileNameOf({ content: { extension, fileType } }: Container, given = 'decoded'): string {
  const name = given.replace(COMPRESSED_NAME, '');
  if (isMedia(fileType)) return `${name.replace(EXTENSION, '')}.${extension}`;
  return EXTENSION.test(name) ? name : `${name}.${extension}`;
}

/** Nothing is inflated for this. */
export function listEntries(container: Container): ListedEntry[] {
  return entryFields(container).map(({ entry, summary }) => ({ index: entry!.index, name: entry!.name, summary }));
}

export function openEntry(container: Container, index: number): NamedValue {
  const entry = entryFields(container).find((field) => field.entry!.index === index)?.entry;
  if (!entry) throw new DecodeError('That entry is no longer there');
  const budget = wholeBudget();
  const bytes = outcomeOf(() => unpack(entry, budget));
  if (bytes instanceof DecodeError)
    throw new DecodeError(`${oneLine(entry.name)} cannot be opened. ${bytes.reason}`).as(bytes.code);
  return { name: entry.name, value: probeBytes(bytes, budget.bytes) };
}

function entryFields({ bytes, content: { structure } }: Container): Field[] {
  const codec = structure === undefined ? undefined : structureById(structure);
  return codec?.hasEntries ? [...walk(codec.read(bytes, { budget: wholeBudget() }))].filter(({ entry }) => entry) : [];
}
