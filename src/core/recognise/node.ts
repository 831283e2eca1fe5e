import { type Field, walk } from '../codecs/field';
import type { Analysis } from './analysis';

/** A field after the probe has looked into what it holds. */
export interface Node extends Field {
  children?: Node[];
  /** It is the root that a structure gave, among the fields of the formats around it. */
  isContent?: boolean;
  /** The reading of `holds`. */
  inner?: Nested;
  /** Where `inner` stands, if it is only a part of the field. */
  innerAt?: { start: number; end: number };
}

/** An encoded value inside a field, with a tree of its own if it has one. */
export interface Nested {
  analysis: Analysis;
  tree?: Node;
}

/** Every field of the tree and of the values inside it. */
export function* walkDeep(tree: Node): Generator<Node> {
  for (const field of walk(tree)) {
    yield field;
    if (field.inner?.tree) yield* walkDeep(field.inner.tree);
  }
}

export function holdsSecret(tree: Node | undefined): boolean {
  for (const { isSecret } of tree ? walkDeep(tree) : []) if (isSecret) return true;
  return false;
}
