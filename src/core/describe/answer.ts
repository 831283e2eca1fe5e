import { walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';

/** The trees of the values inside this one that have an answer of their own, outermost ones only. */
export function answeredIn(tree: Field): Field[] {
  return [...walk(tree)].flatMap(({ inner }) => {
    if (!inner?.tree) return [];
    return inner.tree.summary === undefined ? answeredIn(inner.tree) : [inner.tree];
  });
}

/** What a value is, in one line: its own summary, or else that of the first value inside it. */
export function answerOf(tree: Field | undefined): string | undefined {
  if (!tree || tree.summary !== undefined) return tree?.summary;
  const [first, ...others] = answeredIn(tree) as [Field | undefined, ...Field[]];
  return first && first.summary + (others.length > 0 ? ` (and ${others.length} more)` : '');
}

/** Where a value's text is shown, the answer of a value inside it would only mislead. */
export function leadingAnswer({ tree }: Value, shownText: string | undefined): string | undefined {
  return shownText === undefined ? answerOf(tree) : tree?.summary;
}
