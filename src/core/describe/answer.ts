import { walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { layerCodecById, structureById } from '../codecs/registry';

/** A line end and a blank line. */
const WIDEST_GAP = 4;

/** The trees of the values inside this one that have an answer of their own, outermost ones only. */
export function answeredIn(tree: Field): Field[] {
  return [...walk(tree)].flatMap(({ inner }) => {
    if (!inner?.tree) return [];
    return inner.tree.summary === undefined ? answeredIn(inner.tree) : [inner.tree];
  });
}

/** Likewise, those that are worth telling of a document: certificates, keys and tokens, at any depth. */
function notableIn(tree: Field): Field[] {
  return [...walk(tree)].flatMap(({ inner }) => {
    if (!inner?.tree) return [];
    return inner.tree.summary !== undefined && isNotable(inner) ? [inner.tree] : notableIn(inner.tree);
  });
}

/** The answer of an entry, if that is worth telling of the archive around it. */
export function notableAnswerOf(value: Value): string | undefined {
  const { tree } = value;
  return tree && (isNotable(value) || notableIn(tree).length > 0) ? answerOf(tree) : undefined;
}

function isNotable({ layers, content: { structure }, tree }: Value): boolean {
  const codecs = [...layers.map(({ id }) => layerCodecById(id)), ...(structure ? [structureById(structure)] : [])];
  return (
    codecs.some((codec) => 'isNotable' in codec && codec.isNotable) || [...walk(tree!)].some(({ isSecret }) => isSecret)
  );
}

/** As a PEM bundle is. A value that is only a part of a field, as in JSON, has a document around it. */
function isOnlyValues({ start, end, children = [] }: Field): boolean {
  const values = children.filter(({ inner, innerAt }) => inner && !innerAt);
  return values.reduce((size, value) => size + value.end - value.start + WIDEST_GAP, 0) >= end - start;
}

/** What a value is, in one line: its own summary, that of the values that it consists of, or what it holds. */
export function answerOf(tree: Field | undefined): string | undefined {
  if (!tree || tree.summary !== undefined) return tree?.summary;
  const [lead, inside] = isOnlyValues(tree) ? ['', answeredIn(tree)] : ['Holds: ', notableIn(tree)];
  if (inside.length === 0) return undefined;
  return lead + inside[0].summary! + (inside.length > 1 ? ` (and ${inside.length - 1} more)` : '');
}

/** Where a value's text is shown, the answer of a value inside it would only mislead. */
export function leadingAnswer({ tree }: Value, shownText: string | undefined): string | undefined {
  return shownText === undefined ? answerOf(tree) : tree?.summary;
}
