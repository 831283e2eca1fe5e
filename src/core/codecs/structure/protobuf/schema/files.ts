import { readSavedText } from '../../../../bytes/charsets';
import { DecodeError, outcomeOf } from '../../../../errors';
import { load } from '../../../../packages/load';
import { oneLine } from '../../../../wording';
import { descriptorsIn } from '../descriptor/parts';
import { descriptorShapeOf } from '../descriptor/shape';
import { emptyFile, type SchemaFile } from './declarations';
import { fromDescriptor } from './from-descriptor';
import { fromSource } from './from-source';
import { folderOf, pathIn } from './imports';
import { link } from './link';
import type { MessageType, Schema } from './model';
import { suggestionFor } from './names';

// From the files that a host has read to a schema. Each is parsed by itself, so that a change costs only that one.

export const LARGEST_SCHEMA_FILE = 16 * 2 ** 20;
/** All of their types are held in memory. */
export const MOST_SCHEMA_FILES = 10_000;

/** What descriptor sets are called. A file with such a name counts only if it is one. */
const SET_EXTENSIONS = ['binpb', 'pb', 'desc', 'dsc', 'protoset', 'fds'];
const BUF_FILES = ['buf.yaml', 'buf.work.yaml'];

const isBufFile = (path: string): boolean => BUF_FILES.includes(path.slice(path.lastIndexOf('/') + 1));

export const isSource = (path: string): boolean => path.endsWith('.proto');

export const mayHoldSchema = (path: string): boolean =>
  isSource(path) || isBufFile(path) || SET_EXTENSIONS.some((extension) => path.endsWith(`.${extension}`));

/** What one file on disk adds to a schema. */
export interface SchemaPart {
  files: SchemaFile[];
  roots: string[];
}

export function parseSchemaFile(path: string, bytes: Uint8Array): SchemaPart {
  if (isSource(path)) return { files: [fromSource(path, readSavedText(bytes).text)], roots: [] };
  if (isBufFile(path))
    return { files: [], roots: modulesIn(readSavedText(bytes).text).map((module) => pathIn(folderOf(path), module)) };
  const shape = descriptorShapeOf(bytes);
  const descriptors = outcomeOf(() => (shape ? descriptorsIn(bytes, shape === 'set') : []));
  if (descriptors instanceof DecodeError) return unreadable(path, descriptors.reason);
  return { files: descriptors.map((descriptor) => fromDescriptor(descriptor, path)), roots: [] };
}

export function unreadable(path: string, reason: string): SchemaPart {
  return { files: [{ ...emptyFile(path), fault: { file: path, reason } }], roots: [] };
}

/** Each version of Buf has its own way to list them. A file that lists none makes a module of its own folder. */
function modulesIn(text: string): string[] {
  const { isScalar, isSeq, isMap, parseAllDocuments } = load('yaml');
  const document = parseAllDocuments(text).at(0);
  const paths = [['modules'], ['directories'], ['build', 'roots']].flatMap((keys) => {
    const list = document?.getIn(keys);
    return isSeq(list) ? list.items.map((item) => (isMap(item) ? item.get('path') : isScalar(item) && item.value)) : [];
  });
  return paths.length > 0 ? paths.filter((path) => typeof path === 'string') : ['.'];
}

/** @param roots Further folders in which imports start. */
export function schemaOf(parts: readonly SchemaPart[], roots: readonly string[] = []): Schema {
  return link(
    parts.flatMap(({ files }) => files),
    [...roots, ...parts.flatMap((part) => part.roots)],
  );
}

export const choosableTypes = ({ messages }: Schema): MessageType[] =>
  [...messages.values()].filter(({ isMapEntry }) => !isMapEntry);

export const hasOwnTypes = (schema: Schema): boolean => choosableTypes(schema).some(({ isBuiltIn }) => !isBuiltIn);

/** The id of the type with that id or full name, or of the only one whose name ends so. */
export function typeNamed(schema: Schema, given: string): string {
  const name = given.replace(/^\./, '');
  if (schema.messages.has(name)) return name;
  const types = choosableTypes(schema);
  const ending = types.filter((type) => !type.isBuiltIn && type.name.endsWith(`.${name}`));
  if (ending.length === 1) return ending[0].id;
  const problem = ending.length > 1 ? 'There is more than one message type' : 'There is no message type';
  throw new DecodeError(
    `${problem} "${oneLine(name, 200)}"${suggestionFor(
      name,
      types.map(({ id }) => id),
    )}`,
  );
}
