import { walk } from '../codecs/field';
import type { Node } from './node';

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
