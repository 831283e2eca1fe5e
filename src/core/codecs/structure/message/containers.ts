import { count } from '../../../wording';
import type { Budget } from '../../field';
import { type Cursor, readTree } from '../cursor';
import { countOf, entries, faultSuffix, type MessageField } from './item';
import { keyText } from './preview';

// What CBOR and MessagePack have in common: any item can be a key, and a size counts items, not bytes.

type ReadItem = (cursor: Cursor, item: MessageField) => void;
/** A number of items, or else a test for the end. */
type Extent = number | ((cursor: Cursor) => boolean);

const hasMore = (cursor: Cursor, extent: Extent, done: number): boolean =>
  typeof extent === 'number' ? done < extent : !extent(cursor);

export function readArray(cursor: Cursor, array: MessageField, extent: Extent, readItem: ReadItem): void {
  array.kind = 'array';
  array.summary = typeof extent === 'number' ? `array of ${count(extent, 'item')}` : 'array of indefinite length';
  const read = (item: MessageField): void => readItem(cursor, item);
  for (let done = 0; hasMore(cursor, extent, done); done++) cursor.field(String(done), read);
}

export function readMap(cursor: Cursor, map: MessageField, extent: Extent, readItem: ReadItem): void {
  map.kind = 'map';
  map.summary = typeof extent === 'number' ? `map of ${entries(extent)}` : 'map of indefinite length';
  const read = (entry: MessageField): void => {
    const key: MessageField = { name: 'key', start: cursor.at, end: cursor.at };
    readItem(cursor, key);
    key.end = cursor.at;
    // The cursor gave the parts of the key to the open field.
    if (entry.children) {
      key.children = entry.children;
      delete entry.children;
    }
    if (key.kind !== 'text' || key.children) entry.key = key;
    if (key.problem) entry.problem = key.problem;
    entry.name = key.value ?? keyText(key);
    readItem(cursor, entry);
  };
  for (let done = 0; hasMore(cursor, extent, done); done++) cursor.field('key', read);
}

/** One item, or a sequence of them if more follow. */
export function readMessage(name: string, bytes: Uint8Array, budget: Budget, readItem: ReadItem): MessageField {
  const fields = budget.fields;
  let firstEnd = bytes.length;
  const first: MessageField = readTree(name, bytes, budget, (cursor, root) => {
    readItem(cursor, root);
    firstEnd = cursor.at;
  });
  if (firstEnd === bytes.length) return first;
  budget.fields = fields;
  return readTree(name, bytes, budget, (cursor, root: MessageField) => {
    root.kind = 'sequence';
    for (let done = 0; cursor.remaining > 0; done++) cursor.field(String(done), (item) => readItem(cursor, item));
  });
}

/** "CBOR map of 5 entries". It holds none of the message's own text. */
export function summaryOf(root: MessageField): string {
  return `${root.name} ${nounOf(root)}`.trimEnd() + faultSuffix(root);
}

function nounOf(root: MessageField): string {
  const { kind, summary, value } = root;
  if (kind === 'sequence') return `sequence of ${countOf(root, 'item')}`;
  if (kind === 'text') return `text of ${count(value!.length, 'character')}`;
  if (kind === 'bytes') return `string of ${summary}`;
  return kind === 'constant' ? value! : (summary ?? kind ?? '');
}
