import type { Budget, Field } from '../codecs/field';
import { structureById } from '../codecs/registry';
import { limits } from '../limits';
import { type Analysis, innermost } from './analysis';
import { structuresOf } from './structures';

/** A field after the probe has looked into what it holds. */
export interface Node extends Field {
  children?: Node[];
  inner?: Nested;
}

/** An encoded value inside a field, with a tree of its own if it has one. */
export interface Nested {
  analysis: Analysis;
  tree?: Node;
}

export const wholeBudget = (): Budget => ({ bytes: limits.bytes, fields: limits.treeFields });

/** The fields of a reading, placed in its innermost bytes, and the values inside them. */
export function treeOf(analysis: Analysis, budget = wholeBudget()): Node | undefined {
  const { structure } = analysis.content;
  return structure === undefined ? undefined : treeOfBytes(innermost(analysis).bytes, structure, budget);
}

/** With an id, the bytes as that structure; without, as the likeliest, if any. */
export function treeOfBytes(bytes: Uint8Array, id?: string, budget = wholeBudget()): Node | undefined {
  const codec = id === undefined ? structuresOf(bytes).at(0)?.codec : structureById(id);
  return codec?.read(bytes, budget);
}
