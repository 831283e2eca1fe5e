import { textOrNothing } from '../bytes/charsets';
import { holdsSecret, walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { oneLine } from '../wording';
import { answerOf } from './answer';

/** A shorter value inside a text is left as it stands, unless it is secret. */
const LONGEST_KEPT = 120;

/**
 * A value's text as it is shown unasked: a long or secret value inside it gives way to its name, in ‹these›.
 * Nothing, if the bytes are no text or nothing else is left.
 */
export function shownText({ content: { text, charset }, bytes, tree }: Value): string | undefined {
  if (text === undefined || !tree) return text;
  const pieces: string[] = [];
  const names: string[] = [];
  let at = 0;
  for (const field of walk(tree)) {
    const { start, end } = field.innerAt ?? field;
    const name = standIn(field, end - start);
    if (field.isSecret && (start < at || start === end)) return undefined;
    if (name === undefined || start < at || start === end) continue;
    pieces.push(textOrNothing(bytes.subarray(at, start), charset) ?? '…');
    names.push(`‹${name}›`);
    at = end;
  }
  if (at === 0) return text;
  pieces.push(textOrNothing(bytes.subarray(at), charset) ?? '…');
  return pieces.every((piece) => piece.trim() === '')
    ? undefined
    : pieces.map((piece, i) => piece + (names[i] ?? '')).join('');
}

function standIn({ name, isSecret, inner }: Field, size: number): string | undefined {
  if (isSecret) return `secret:${oneLine(name, 20)}`;
  const isLong = size > LONGEST_KEPT && answerOf(inner?.tree) !== undefined;
  return isLong || holdsSecret(inner?.tree) ? inner!.tree!.name : undefined;
}
