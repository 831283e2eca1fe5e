import { textOrNothing } from '../bytes/charsets';
import { walk } from '../codecs/field';
import { type Analysis, innermost } from './analysis';
import { answerOf, holdsSecret } from './answer';
import type { Node } from './tree';

/** A shorter value inside a text is left as it stands, unless it is secret. */
const LONGEST_KEPT = 120;

/**
 * A reading's text as it is shown unasked: a long or secret value inside it gives way to its name, in ‹these›.
 * Nothing, if the bytes are no text or nothing else is left.
 */
export function shownText(analysis: Analysis, tree: Node | undefined): string | undefined {
  const { text, charset } = analysis.content;
  if (text === undefined || !tree) return text;
  const fields = [...walk(tree)];
  if (fields.some(({ isSecret }) => isSecret)) return undefined;
  const { bytes } = innermost(analysis);
  const pieces: string[] = [];
  const names: string[] = [];
  let at = 0;
  for (const field of fields) {
    const { start, end } = field.innerAt ?? field;
    const inner = field.inner?.tree;
    const isLong = end - start > LONGEST_KEPT && answerOf(inner) !== undefined;
    if (!inner || start < at || start === end || !(isLong || holdsSecret(inner))) continue;
    pieces.push(textOrNothing(bytes.subarray(at, start), charset) ?? '…');
    names.push(`‹${inner.name}›`);
    at = end;
  }
  if (at === 0) return text;
  pieces.push(textOrNothing(bytes.subarray(at), charset) ?? '…');
  return pieces.every((piece) => piece.trim() === '')
    ? undefined
    : pieces.map((piece, i) => piece + (names[i] ?? '')).join('');
}
