import type { Typing, Value } from '../codecs/model';
import { protobuf } from '../codecs/structure/protobuf/protobuf';
import type { Schema } from '../codecs/structure/protobuf/schema/model';
import { hasClearLead, rankTypes } from '../codecs/structure/protobuf/typed/ranking';
import { withTyping } from '../recognise/content';

// Giving a value one of the types of a schema.

export const isMessage = ({ content }: Value): boolean => content.structure === protobuf.id;

export const asMessage = (value: Value, typing: Typing): Value => withTyping(value, protobuf.id, typing);

/** The type that fits the bytes far better than any other, if one does. */
export function clearGuess(bytes: Uint8Array, schema: Schema): Typing | undefined {
  const ranking = rankTypes(bytes, schema);
  return hasClearLead(ranking) ? { schema, type: ranking[0].type.id, isGuess: true } : undefined;
}
