import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Value } from '../core/codecs/model';
import {
  isSource,
  LARGEST_SCHEMA_FILE,
  mayHoldSchema,
  MOST_SCHEMA_FILES,
  parseSchemaFile,
  schemaOf,
  type SchemaPart,
  typeNamed,
} from '../core/codecs/structure/protobuf/schema/files';
import { describeFault, type Schema } from '../core/codecs/structure/protobuf/schema/model';
import { hasClearLead, rankTypes, rivalIn } from '../core/codecs/structure/protobuf/typed/ranking';
import { asMessage } from '../core/convert/message-types';
import { DecodeError } from '../core/errors';
import { refuseOver } from '../core/limits';
import { walkFiles } from '../core/overview/walk';
import { count } from '../core/wording';
import type { Flags, FlagSpecs } from './arguments';
import { tell } from './io';
import { folderAt, slashed } from './scanned-files';

export const SCHEMA_FLAGS = {
  proto: { type: 'string', multiple: true },
  type: { type: 'string' },
} as const satisfies FlagSpecs;

const TOLD_FAULTS = 5;

/** Gives a value the type that the flags name, or else the likeliest. Nothing, if they name no schema and no type. */
export async function typedBy(flags: Flags): Promise<((value: Value) => Value) | undefined> {
  const { proto: paths = [], type: name } = flags as { proto?: string[]; type?: string };
  if (paths.length === 0 && name === undefined) return undefined;
  const parts: SchemaPart[] = [];
  for (const path of paths) parts.push(...(await partsAt(path)));
  const schema = schemaOf(parts, paths.map(slashed));
  const { faults } = schema;
  tell(...faults.slice(0, TOLD_FAULTS).map(describeFault));
  if (faults.length > TOLD_FAULTS) tell(`The schemas have ${count(faults.length - TOLD_FAULTS, 'more fault')}.`);
  const type = name === undefined ? undefined : typeNamed(schema, name);
  return (value) => asMessage(value, { schema, type: type ?? guess(value.bytes, schema), isGuess: type === undefined });
}

function guess(bytes: Uint8Array, schema: Schema): string {
  const ranking = rankTypes(bytes, schema);
  if (ranking.length === 0) throw new DecodeError('The schemas define no message type');
  const rival = hasClearLead(ranking) ? undefined : rivalIn(ranking);
  tell(
    `The type ${ranking[0].type.id} is a guess${rival ? `, and the next best is ${rival.type.id}` : ''}. --type names one.`,
  );
  return ranking[0].type.id;
}

async function partsAt(path: string): Promise<SchemaPart[]> {
  const files = statSync(path).isDirectory() ? await filesIn(path) : [path];
  const parts = files.flatMap((file) => {
    const { size } = statSync(file);
    // In a folder, a large file that is only named like a descriptor set is data.
    if (size > LARGEST_SCHEMA_FILE && file !== path && !isSource(file)) return [];
    refuseOver(LARGEST_SCHEMA_FILE, size, file);
    return parseSchemaFile(slashed(file), readFileSync(file));
  });
  if (parts.some(({ files }) => files.length > 0)) return parts;
  throw new DecodeError(`${path} ${files[0] === path ? 'is' : 'holds'} no .proto file and no descriptor set`);
}

async function filesIn(folder: string): Promise<string[]> {
  const files: string[] = [];
  for await (const { path, skipped } of walkFiles(folderAt(folder), { ignoreFiles: [] })) {
    if (skipped || !mayHoldSchema(path)) continue;
    if (files.push(join(folder, path)) > MOST_SCHEMA_FILES)
      throw new DecodeError(`${folder} holds over ${count(MOST_SCHEMA_FILES, 'schema file')}; name a folder inside it`);
  }
  return files;
}
