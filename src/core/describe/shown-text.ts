import { textOrNothing } from '../bytes/charsets';
import { holdsSecret, walk } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { oneLine } from '../wording';
import { answerOf } from './answer';

/** A shorter value inside a text is left as it stands, unless it is secret. */
const LONGEST_KEPT = 120;

/** Text, and the fields that stand in place of some of it. */
export type TextPiece = string | Field;

/**
 * A value's text, less its secrets and the values inside it that are chosen. Nothing, if the bytes are no text, or
 * if a secret has no place of its own in them.
 */
export function textPiecesOf(
  { content: { text, charset }, bytes, tree }: Value,
  isChosen: (field: Field, size: number) => boolean,
): TextPiece[] | undefined {
  if (text === undefined) return undefined;
  const pieces: TextPiece[] = [];
  let at = 0;
  for (const field of tree ? walk(tree) : []) {
    const { start, end } = field.innerAt ?? field;
    const hasPlace = start >= at && start < end;
    if (field.isSecret && !hasPlace) return undefined;
    if (!hasPlace || !(field.isSecret || holdsSecret(field.inner?.tree) || isChosen(field, end - start))) continue;
    pieces.push(textOrNothing(bytes.subarray(at, start), charset) ?? '…', field);
    at = end;
  }
  return at === 0 ? [text] : [...pieces, textOrNothing(bytes.subarray(at), charset) ?? '…'];
}

/**
 * A value's text as it is shown unasked: a long or secret value inside it gives way to its name, in ‹these›.
 * Nothing, if the bytes are no text or nothing else is left.
 */
export function shownText(value: Value): string | undefined {
  const pieces = textPiecesOf(value, ({ inner }, size) => size > LONGEST_KEPT && answerOf(inner?.tree) !== undefined);
  if (!pieces || (pieces.length > 1 && pieces.every(isBlankOrField))) return undefined;
  return pieces.map((piece) => (typeof piece === 'string' ? piece : `‹${standIn(piece)}›`)).join('');
}

const isBlankOrField = (piece: TextPiece): boolean => typeof piece !== 'string' || piece.trim() === '';

function standIn({ name, isSecret, inner }: Field): string {
  return isSecret ? `secret:${oneLine(name, 20)}` : inner!.tree!.name;
}
