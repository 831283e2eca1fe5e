import type { Typing, Value } from '../codecs/model';
import { parseJson } from '../codecs/structure/message/parse-json';
import { protobuf } from '../codecs/structure/protobuf/protobuf';
import { choosableTypes } from '../codecs/structure/protobuf/schema/files';
import { type MessageType, messageOf, type Schema } from '../codecs/structure/protobuf/schema/model';
import { fitsWholly, hasClearLead, rankTypes } from '../codecs/structure/protobuf/typed/ranking';
import { fitOf } from '../codecs/structure/protobuf/wire';
import { describe } from '../describe/describe';
import { withTyping } from '../recognise/content';

// Giving a value one of the types of a schema.

/** Enough for one line, and little enough to be spent on each type of a list. */
const PREVIEW_BUDGET = { bytes: 16 * 1024, fields: 48 };

export const isMessage = ({ content }: Value): boolean => content.structure === protobuf.id;

/** Too short a message proves nothing, but it is one if somebody names its type and nothing else claims its bytes. */
export function couldBeMessage(value: Value): boolean {
  const { layers, bytes, content } = value;
  const isClaimed = content.structure ?? content.fileType ?? layers.at(-1)?.summary;
  return isMessage(value) || (!isClaimed && protobuf.accepts(bytes));
}

/** A message of strings can pass for text, but real text is hardly ever a message that starts with a control. */
export const isRawMessage = (bytes: Uint8Array): boolean =>
  bytes[0] < 0x20 && fitOf(bytes, 0, bytes.length) === 'likely';

export const asMessage = (value: Value, typing: Typing): Value => withTyping(value, protobuf.id, typing);

export const fitsItsType = ({ bytes, content: { typing } }: Value): boolean => !!typing && fitsWholly(bytes, typing);

/** The type that fits the bytes far better than any other, if one does. */
export function clearGuess(bytes: Uint8Array, schema: Schema): Typing | undefined {
  const ranking = rankTypes(bytes, schema);
  return hasClearLead(ranking) ? { schema, type: ranking[0].type.id, isGuess: true } : undefined;
}

export function guessCautions(typing: Typing | undefined): string[] {
  if (!typing?.isGuess) return [];
  return [
    `The type ${messageOf(typing.schema, typing.type).name} is a guess. Read as Protobuf Message Type… chooses one.`,
  ];
}

/** The start of the message as that type, on one line and less any private key. */
export function previewAs(value: Value, typing: Typing): string {
  const { preview } = describe(asMessage(value, typing), { reveal: true, budget: { ...PREVIEW_BUDGET } });
  return preview?.kind === 'text' ? preview.text.replace(/(,?)\n */g, (_, comma: string) => comma && ', ') : '';
}

/** The types that have a field for each member of a JSON object, those with the fewest others first. */
export function typesTaking(text: string, schema: Schema): MessageType[] {
  const names = parseJson(text).children?.flatMap(({ key }) => key?.value ?? []) ?? [];
  const has = ({ fields }: MessageType, wanted: string): boolean =>
    [...fields.values()].some(({ name, jsonName }) => name === wanted || jsonName === wanted);
  return choosableTypes(schema)
    .filter((type) => !type.isBuiltIn && names.every((name) => has(type, name)))
    .sort((a, b) => a.fields.size - b.fields.size);
}
