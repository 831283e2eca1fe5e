import type { Budget } from '../../field';
import { type Cursor, readTree } from '../cursor';
import { faultOf, type MessageField } from '../message/item';
import { readItem } from './reader';

/** The bytes that a tree was read from, for reading on inside its byte strings. */
export interface CborContext {
  bytes: Uint8Array;
  budget: Budget;
  /** How many byte strings the item lies in. */
  depth: number;
}

/** A signed token in a signed document needs three. The probe reads whatever lies deeper. */
const DEEPEST = 4;

/** Reads the content of a byte string where it lies, so that its fields have their places in the whole. */
export function readInside(
  string: MessageField,
  { bytes, budget, depth }: CborContext,
  read: (cursor: Cursor, inside: MessageField) => void,
): MessageField | undefined {
  // One in chunks does not lie in one place.
  if (string.kind !== 'bytes' || string.children || !string.holds?.length || depth >= DEEPEST) return undefined;
  return readTree('', bytes, budget, (cursor, inside) => {
    [cursor.at, cursor.end] = [string.end - string.holds!.length, string.end];
    read(cursor, inside);
    if (cursor.remaining > 0) cursor.fail('malformed', `It should end at byte ${cursor.at}, but goes on`);
  });
}

/** Turns a byte string into the item that it holds, if it holds exactly one. */
export function embed(
  string: MessageField,
  source: CborContext,
  isWanted: (inside: MessageField) => boolean = () => true,
): boolean {
  const { fields } = source.budget;
  const inside = readInside(string, source, readItem);
  if (!inside || faultOf(inside) || !isWanted(inside)) {
    source.budget.fields = fields;
    return false;
  }
  const { name, start, end, ...content } = inside;
  delete string.value;
  delete string.holds;
  Object.assign(string, content, { isEmbedded: true, summary: `${inside.summary ?? inside.kind} in a byte string` });
  return true;
}
