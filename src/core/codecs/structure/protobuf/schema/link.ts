import { load } from '../../../../packages/load';
import { oneLine } from '../../../../wording';
import { Wire } from '../wire';
import type { FieldDeclaration, SchemaFile } from './declarations';
import { fromDescriptor } from './from-descriptor';
import { endsInName, importsAmong } from './imports';
import { type FieldType, isScalar, MAP_KEY, MAP_VALUE, messageOf, SCALARS, type Schema } from './model';
import { camelCase, lookUp, within } from './names';

interface Definition {
  kind: 'enum' | 'message';
  id: string;
  file: SchemaFile;
}

let builtInFiles: SchemaFile[] | undefined;
let builtIns: Schema | undefined;

/** The well-known types alone. */
export const builtInSchema = (): Schema => (builtIns ??= link([]));

/**
 * Resolves the names in some files. A file with a fault costs only the fields that need its types.
 * @param roots The folders in which imports are known to start.
 */
export function link(given: readonly SchemaFile[], roots: readonly string[] = []): Schema {
  builtInFiles ??= load('descriptors').WELL_KNOWN_FILES.map(({ proto }) => fromDescriptor(proto));
  const files = [...builtInFiles, ...withoutCopies(given, builtInFiles)];
  const schema: Schema = { messages: new Map(), enums: new Map(), faults: files.flatMap(({ fault }) => fault ?? []) };
  const definitions = new Map<string, Definition[]>();
  const define = (kind: Definition['kind'], name: string, file: SchemaFile): string => {
    const earlier = definitions.get(name) ?? [];
    const id = earlier.length === 0 ? name : `${file.path}:${name}`;
    definitions.set(name, [...earlier, { kind, id, file }]);
    return id;
  };
  const declared = files.map((file) => {
    const isBuiltIn = builtInFiles!.includes(file);
    for (const { name, values } of file.enums) {
      const names = new Map(values.map(([name, number]) => [number, name] as const).reverse());
      schema.enums.set(define('enum', name, file), { names, numbers: new Map(values) });
    }
    return file.messages.map(({ name, fields, isMapEntry: isMarked }) => {
      const id = define('message', name, file);
      const requiredCount = fields.filter(({ presence }) => presence === 'required').length;
      // A descriptor can call anything an entry.
      const isMapEntry =
        isMarked && fields[0]?.number === MAP_KEY && isScalar(fields[0].type) && fields[1]?.number === MAP_VALUE;
      const type = { id, name, file: file.path, fields: new Map(), requiredCount, isMapEntry, isBuiltIn };
      schema.messages.set(id, type);
      return type;
    });
  });

  const visibleFrom = importsAmong(files, roots);
  files.forEach((file, i) => {
    const visible = visibleFrom(file);
    const imported = (name: string): Definition | undefined => {
      const all = definitions.get(name);
      return all?.find((each) => each.file === file) ?? all?.find((each) => visible.has(each.file));
    };
    // Where an import leads nowhere, a name that only one file defines can still mean nothing else.
    const only = (name: string): Definition | undefined =>
      definitions.get(name)?.length === 1 ? definitions.get(name)![0] : undefined;
    const resolve = (name: string, scope: string): Definition | undefined =>
      lookUp(name, scope, imported) ?? lookUp(name, scope, only);
    const missing = new Set<string>();
    const typed = (field: FieldDeclaration, scope: string, isInEntry: boolean): FieldType => {
      const definition = isScalar(field.type) ? undefined : resolve(field.type, scope);
      if (!definition && !isScalar(field.type)) missing.add(field.type);
      const isOfMap = isInEntry || (definition?.kind === 'message' && messageOf(schema, definition.id).isMapEntry);
      return fieldTypeOf(isOfMap ? { ...field, presence: 'explicit', isDelimited: false } : field, definition);
    };

    file.messages.forEach(({ name, fields }, j) => {
      const type = declared[i][j];
      for (const field of fields) type.fields.set(field.number, typed(field, name, type.isMapEntry));
    });
    for (const { scope, extendee, field } of file.extensions) {
      const target = resolve(extendee, scope);
      const fields = target?.kind === 'message' ? messageOf(schema, target.id).fields : undefined;
      const name = `[${within(scope, field.name)}]`;
      if (fields?.has(field.number) === false)
        fields.set(field.number, typed({ ...field, name, jsonName: name, presence: 'explicit' }, scope, false));
    }
    for (const name of missing) {
      const reason = `no file defines the type ${oneLine(name.replace(/^\./, ''), 200)}`;
      schema.faults.push({ file: file.set ?? file.path, line: lineUsing(name, file.source), reason });
    }
  });
  return schema;
}

/** A descriptor set often holds files that are at hand as source, and any repository may hold the well-known ones. */
function withoutCopies(files: readonly SchemaFile[], builtIn: readonly SchemaFile[]): SchemaFile[] {
  const own = files.filter(({ path }) => !builtIn.some((file) => endsInName(path, file.path)));
  const kept = own.filter(({ set }) => set === undefined);
  for (const file of own.filter(({ set }) => set !== undefined)) {
    const isCopy = ({ path, messages }: SchemaFile): boolean =>
      endsInName(path, file.path) && messages.some(({ name }) => name === file.messages.at(0)?.name);
    if (!kept.some(isCopy)) kept.push(file);
  }
  return kept;
}

function fieldTypeOf(field: FieldDeclaration, definition: Definition | undefined): FieldType {
  const { name, jsonName = camelCase(name), number, type, isRepeated, oneof } = field;
  const kind = isScalar(type) ? type : (definition?.kind ?? 'missing');
  const messageWire = field.isDelimited ? Wire.groupStart : Wire.sized;
  const wire = isScalar(kind) ? SCALARS[kind] : kind === 'enum' ? Wire.varint : messageWire;
  const isPacked = isRepeated && field.isPacked && wire !== Wire.sized && wire !== Wire.groupStart;
  const presence = field.presence === 'implicit' && (kind === 'message' || isRepeated) ? 'explicit' : field.presence;
  return { name, jsonName, number, kind, type: definition?.id ?? type, wire, isRepeated, isPacked, presence, oneof };
}

/** The parser gives no places, so this is the first line that has the name before a field's name and its "=". */
function lineUsing(type: string, source: string | undefined): number | undefined {
  const at = source?.search(new RegExp(String.raw`(?<![\w.])${type.replaceAll('.', '\\.')}[\s>]+\w+\s*=`)) ?? -1;
  return at < 0 ? undefined : source!.slice(0, at).split('\n').length;
}
