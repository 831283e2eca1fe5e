import type { Value } from '../../core/codecs/model';
import { hasOwnTypes, typeNamed } from '../../core/codecs/structure/protobuf/schema/files';
import { describeFault, type Schema } from '../../core/codecs/structure/protobuf/schema/model';
import { asMessage, clearGuess, couldBeMessage, isMessage, isRawMessage } from '../../core/convert/message-types';
import { DecodeError, outcomeOf } from '../../core/errors';
import { warn } from '../shared/messages';
import { NO_TYPE } from './choices';
import { namedType, type Site } from './named-type';
import { awaitedSchema, workspaceSchema } from './workspace-schema';

export interface Typed {
  value: Value;
  /** It is a message for which the user could choose a type. */
  hasChoice?: boolean;
  /** Why it has no type. */
  note?: string;
}

const NAMERS = {
  comment: 'its comment',
  header: "the comment at the file's head",
  choice: 'your earlier choice',
  setting: 'decant.protobuf.types',
};
/** A large workspace takes seconds to read, and a hover does not wait that long. */
const HOVER_PATIENCE = 2000;

/** For a hover. */
export function withType(value: Value, site: Site): Promise<Typed> {
  const inTime = (): Promise<Schema | undefined> =>
    Promise.race([
      workspaceSchema(),
      new Promise<undefined>((done) => setTimeout(() => done(undefined), HOVER_PATIENCE)),
    ]);
  return typed(value, site, inTime);
}

/** For a command, which waits, and tells of a type that is not found. */
export async function typedValue(given: Value, site: Site): Promise<Value> {
  const { value, note } = await typed(given, site, awaitedSchema);
  if (note) warn(note);
  return value;
}

/** A message with the type that is named for it, or else with a clear guess. No other value asks for the schemas. */
async function typed(value: Value, site: Site, getSchema: () => Thenable<Schema | undefined>): Promise<Typed> {
  const named = couldBeMessage(value) ? namedType(site) : undefined;
  // A type for all of a file's messages is not meant for a word such as "hi", which is one by chance.
  const isWords = value.content.text !== undefined && !isRawMessage(value.bytes);
  if (!isMessage(value) && (!named || (isWords && !named.isSpecific))) return { value };
  if (named?.name === NO_TYPE) return { value, hasChoice: true };
  const schema = await getSchema();
  if (!schema) return { value, note: 'Decant is still looking for protobuf schemas in the workspace.' };
  const hasFaults = schema.faults.length > 0;
  const hasChoice = named?.by !== 'comment' && (named !== undefined || hasFaults || hasOwnTypes(schema));
  if (!named) {
    const guess = clearGuess(value.bytes, schema);
    return { value: guess ? asMessage(value, guess) : value, hasChoice };
  }
  const type = outcomeOf(() => typeNamed(schema, named.name));
  if (!(type instanceof DecodeError)) return { value: asMessage(value, { schema, type }), hasChoice };
  const fault = hasFaults ? ` The first fault in the schemas is ${describeFault(schema.faults[0])}` : '';
  return { value, hasChoice, note: `${type.reason}, which ${NAMERS[named.by]} names.${fault}` };
}
