import { DecodeError } from '../../../../errors';
import { type LayoutPiece, quote } from '../../message/layout';
import type { Json } from '../../message/parse-json';
import { array, member } from '../../message/print-json';

// JSON that is made here, and so has no place in any text. Its objects keep their order, and its numbers their digits.

export const leaf = (kind: Json['kind'], value: string, offset = 0): Json => ({ kind, value, offset });
export const listOf = (children: Json[], offset = 0): Json => ({ kind: 'array', value: '', offset, children });
export const objectOf = (children: Json[], offset = 0): Json => ({ kind: 'map', value: '', offset, children });
export const named = (name: string, json: Json): Json => ({ ...json, key: leaf('text', name, json.offset) });

export const memberOf = ({ children }: Json, name: string): Json | undefined =>
  children?.find(({ key }) => key?.value === name);

export const isNull = ({ kind, value }: Json): boolean => kind === 'constant' && value === 'null';

export function isSame(a: Json | undefined, b: Json | undefined): boolean {
  if (!a || !b) return a === b;
  const [left, right] = [a.children ?? [], b.children ?? []];
  if (a.kind !== b.kind || a.value !== b.value || left.length !== right.length) return false;
  return left.every((child, i) => child.key?.value === right[i].key?.value && isSame(child, right[i]));
}

export function pieceOf({ kind, value, children = [] }: Json): LayoutPiece {
  if (kind === 'array') return array(children.map(pieceOf));
  if (kind !== 'map') return kind === 'text' ? quote(value) : value;
  return { open: '{', close: '}', parts: children.map((child) => member(child.key!.value, pieceOf(child))) };
}

export const refusalOf = ({ offset }: Json, reason: string): DecodeError => new DecodeError(reason, offset);

const NOUNS = { integer: 'a number', float: 'a number', text: 'a string', array: 'an array', map: 'an object' };

/** @param wanted With its article. */
export const wrongKind = (json: Json, subject: string, wanted: string): DecodeError =>
  refusalOf(json, `${subject} takes ${wanted}, but has ${json.kind === 'constant' ? json.value : NOUNS[json.kind]}`);
