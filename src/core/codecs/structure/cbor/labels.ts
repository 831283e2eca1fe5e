import type { Field } from '../../model';
import type { MessageField } from '../message/item';
import { ALGORITHMS, type Names } from './cose-names';

/** What a well-known item is, for a hover. */
export interface Meaning {
  /** The words of a summary. None is the message's own text. */
  words: (string | undefined)[];
  facts: Field[];
}

/** The entry of a map under an integer key or a text key. */
export function entryOf(map: MessageField | undefined, label: number | string): MessageField | undefined {
  if (map?.kind !== 'map') return undefined;
  const keyKind = typeof label === 'number' ? 'integer' : undefined;
  return map.children?.find(({ key, name }) => key?.kind === keyKind && name === String(label));
}

/** The name that a registry gives to an integer. */
export const nameOf = (item: MessageField | undefined, names: Names): string | undefined =>
  item?.kind === 'integer' ? names[item.value!] : undefined;

/** Says in each entry's summary what its integer key stands for. */
export function labelEntries(map: MessageField | undefined, labels: Names): void {
  if (map?.kind !== 'map') return;
  for (const entry of map.children ?? []) label(entry, nameOf(entry.key, labels));
}

export function label(item: MessageField | undefined, name: string | undefined): void {
  if (item && name) item.summary = item.summary ? `${name} · ${item.summary}` : name;
}

/** Adds the name of a labelled entry's value, and gives it. */
export function nameValue(entry: MessageField | undefined, names: Names = ALGORITHMS): string | undefined {
  const name = nameOf(entry, names);
  if (entry && name) entry.summary = entry.summary ? `${entry.summary}: ${name}` : name;
  return name;
}
