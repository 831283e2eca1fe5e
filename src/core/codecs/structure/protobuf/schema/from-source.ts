import type { FieldBase, IParserResult, NamespaceBase, ReflectionObject } from 'protobufjs';
import { bisect } from '../../../../bisect';
import { messageOf } from '../../../../errors';
import { load } from '../../../../packages/load';
import { oneLine } from '../../../../wording';
import { emptyFile, type Features, featuresOf, type FieldDeclaration, type SchemaFile } from './declarations';
import { MAP_KEY, MAP_VALUE, type SchemaFault } from './model';
import { camelCase, within } from './names';

const PLACE = / \(line (\d+)\)$/;
const PRESENCES: Readonly<Record<string, Features['presence'] | undefined>> = {
  EXPLICIT: 'explicit',
  IMPLICIT: 'implicit',
  LEGACY_REQUIRED: 'required',
};

/** The declarations of a .proto file, or its fault. */
export function fromSource(path: string, source: string): SchemaFile {
  const parsed = parse(source);
  if (typeof parsed === 'string') return { ...emptyFile(path), fault: faultOf(path, source, parsed) };
  const file = { ...emptyFile(path), source, imports: [...(parsed.imports ?? []), ...(parsed.weakImports ?? [])] };
  declareNested(file, parsed.root, '', featuresOf(syntaxOf(source)));
  return file;
}

/** Or the parser's complaint. */
function parse(source: string): IParserResult | string {
  const parser = load('protoParser');
  try {
    return parser.parse(source, { keepCase: true });
  } catch (error) {
    return messageOf(error);
  }
}

function faultOf(file: string, source: string, complaint: string): SchemaFault {
  const reason = oneLine(complaint.replace(PLACE, '').replace(/ 'null'/, ' at the end of the file'), 200);
  const named = PLACE.exec(complaint)?.[1];
  if (named) return { file, line: Number(named), reason };
  // A complaint such as "duplicate id" has no place. It is at the end of the shortest start of the file that earns it.
  const lines = source.split('\n');
  const line = 1 + bisect(lines.length - 1, (i) => parse(lines.slice(0, i + 1).join('\n')) === complaint);
  return { file, line, reason };
}

/** The parser keeps this to itself. It can only be the first statement. */
function syntaxOf(source: string): string {
  const tokens = load('protoParser').tokenize(source, false);
  const [keyword, , , value] = [tokens.next(), tokens.next(), tokens.next(), tokens.next()];
  return keyword === 'syntax' || keyword === 'edition' ? value! : 'proto2';
}

function declareNested(file: SchemaFile, parent: NamespaceBase, scope: string, outer: Features): void {
  const { Enum, Field, Namespace, Type } = load('protoParser');
  for (const nested of parent.nestedArray) {
    const name = within(scope, nested.name);
    if (nested instanceof Enum) {
      file.enums.push({ name, values: Object.entries(nested.values) });
    } else if (nested instanceof Field) {
      file.extensions.push({ scope, extendee: nested.extend!, field: fieldOf(nested, outer) });
    } else if (nested instanceof Type) {
      const features = featuresIn(nested, outer);
      // The parser copies an extension into its message, if that is in the same file.
      const own = nested.fieldsArray.filter(({ declaringField }) => !declaringField);
      const fields = own.map((field) => mapOf(file, field, name) ?? fieldOf(field, features));
      file.messages.push({ name, fields, isMapEntry: false });
      declareNested(file, nested, name, features);
    } else if (nested instanceof Namespace) {
      declareNested(file, nested, name, outer);
    }
  }
}

function featuresIn({ options }: ReflectionObject, outer: Features): Features {
  if (!options) return outer;
  const features = (options.features ?? {}) as Partial<Record<string, string>>;
  const { field_presence: presence = '', repeated_field_encoding: lists, message_encoding: messages } = features;
  return {
    presence: PRESENCES[presence] ?? outer.presence,
    isPacked: (options.packed as boolean | undefined) ?? (lists ? lists === 'PACKED' : outer.isPacked),
    isDelimited: messages ? messages === 'DELIMITED' : outer.isDelimited,
  };
}

function fieldOf(field: FieldBase, outer: Features): FieldDeclaration {
  const { name, id, type, repeated, partOf, options, parent } = field;
  const { presence, isPacked, isDelimited } = featuresIn(field, outer);
  const isGroup = (parent!.get(type) as { group?: boolean } | null)?.group === true;
  return {
    name: isGroup ? name.toLowerCase() : name,
    jsonName: options?.json_name as string | undefined,
    number: id,
    type,
    isRepeated: repeated,
    oneof: options?.proto3_optional ? undefined : partOf?.name,
    presence: (field as { rule?: string }).rule === 'required' ? 'required' : partOf ? 'explicit' : presence,
    isPacked,
    isDelimited: isDelimited || isGroup,
  };
}

/** A map is a list of messages, each with a key and a value. Nothing, for any other field. */
function mapOf(file: SchemaFile, field: FieldBase, scope: string): FieldDeclaration | undefined {
  if (!(field instanceof load('protoParser').MapField)) return undefined;
  const plain = featuresOf('proto2');
  const name = within(scope, `${camelCase(`_${field.name}`)}Entry`);
  const fields = [
    { ...plain, name: 'key', number: MAP_KEY, type: field.keyType, isRepeated: false },
    { ...plain, name: 'value', number: MAP_VALUE, type: field.type, isRepeated: false },
  ];
  file.messages.push({ name, fields, isMapEntry: true });
  return { ...fieldOf(field, plain), type: `.${name}`, isRepeated: true };
}
