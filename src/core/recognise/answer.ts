import { walk } from '../codecs/field';
import type { Node } from './tree';

/** The trees of the values inside this one that have an answer of their own, outermost ones only. */
export function answeredIn(tree: Node): Node[] {
  return [...walk(tree)].flatMap(({ inner }) => {
    if (!inner?.tree) return [];
    return inner.tree.summary === undefined ? answeredIn(inner.tree) : [inner.tree];
  });
}

/** What a value is, in one line: its own summary, or else that of the first value inside it. */
export function answerOf(tree: Node | undefined): string | undefined {
  if (!tree || tree.summary !== undefined) return tree?.summary;
  const [first, ...others] = answeredIn(tree) as [Node | undefined, ...Node[]];
  return first && first.summary + (others.length > 0 ? ` (and ${others.length} more)` : '');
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
