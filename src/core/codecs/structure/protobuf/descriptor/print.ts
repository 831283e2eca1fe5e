import type { Message } from '@bufbuild/protobuf';
import type {
  DescriptorProto,
  EnumDescriptorProto,
  FieldDescriptorProto,
  FileDescriptorProto,
  ServiceDescriptorProto,
} from '@bufbuild/protobuf/wkt';
import { load } from '../../../../packages/load';
import { oneLine } from '../../../../wording';
import { fromDescriptor } from '../schema/from-descriptor';
import { camelCase, lookUp, scopeOf, within } from '../schema/names';
import { HIGHEST_NUMBER } from '../wire';
import { literal, optionsIn } from './options';
import { hasLabel, isGroup, oneofIndexOf, REPEATED, REQUIRED, typeNameOf } from './parts';

type Lines = string[];
type Note = (loss: string) => void;

/** A file or a message, with the messages that are declared right in it. */
interface Scope {
  name: string;
  messages: DescriptorProto[];
}

const HIGHEST_ENUM = 2 ** 31 - 1;
const VISIBILITIES = ['', 'local ', 'export '];

/** Descriptors as source from which protoc would make them again. */
export function printProto(files: readonly FileDescriptorProto[], note: Note): string {
  const texts = files.map((file) => new FilePrinter(file, note).print().join('\n'));
  return texts.map((text, i) => `// ${oneLine(files[i].name, 200)}\n\n${text}`).join('\n\n');
}

const block = (head: string, lines: Lines): Lines =>
  lines.length === 0 ? [`${head} {}`] : [`${head} {`, ...lines.map((line) => line && `  ${line}`), '}'];

/** With a blank line between any two. */
const paragraphs = (...all: Lines[]): Lines =>
  all.filter(({ length }) => length > 0).flatMap((lines, i) => (i === 0 ? lines : ['', ...lines]));

const bracketed = (options: string[]): string => (options.length > 0 ? ` [${options.join(', ')}]` : '');

const range = (first: number, last: number, highest: number): string =>
  first === last ? String(first) : `${first} to ${last >= highest ? 'max' : last}`;

class FilePrinter {
  private readonly syntax: string;
  /** The types that the file declares or uses, and the packages around them. */
  private readonly symbols = new Set<string>();

  constructor(
    private readonly file: FileDescriptorProto,
    private readonly note: Note,
  ) {
    this.syntax = file.syntax || 'proto2';
    const { messages, enums } = fromDescriptor(file);
    const used = messages.flatMap(({ fields }) => fields.flatMap(({ type }) => (type[0] === '.' ? type.slice(1) : [])));
    for (const name of [file.package, ...used, ...[...messages, ...enums].map(({ name }) => name)])
      for (let at = name; at !== ''; at = scopeOf(at)) this.symbols.add(at);
  }

  print(): Lines {
    const { file, syntax } = this;
    if (file.sourceCodeInfo) this.note('comments are left out');
    const edition = load('descriptors').EditionSchema.value[file.edition]?.name.replace('EDITION_', '');
    const kindOf = (i: number): string =>
      file.publicDependency.includes(i) ? 'public ' : file.weakDependency.includes(i) ? 'weak ' : '';
    return paragraphs(
      [syntax === 'editions' ? `edition = "${edition ?? file.edition}";` : `syntax = ${literal(syntax)};`],
      file.package ? [`package ${file.package};`] : [],
      [
        ...file.dependency.map((name, i) => `import ${kindOf(i)}${literal(name)};`),
        ...file.optionDependency.map((name) => `import option ${literal(name)};`),
      ],
      this.statements(file.options),
      this.declarations({ name: file.package, messages: file.messageType }, file, []),
      paragraphs(...file.service.map((service) => this.service(service))),
    );
  }

  private statements(options: Message | undefined): Lines {
    return optionsIn(options, this.note).map((option) => `option ${option};`);
  }

  private declarations(
    scope: Scope,
    { enumType, extension }: Pick<DescriptorProto, 'enumType' | 'extension'>,
    fields: FieldDescriptorProto[],
  ): Lines {
    // An entry of a map and a group are written as a part of their field.
    const inline = new Set([...fields, ...extension].map((field) => this.inlineTypeOf(field, scope)));
    return paragraphs(
      ...enumType.map((each) => this.enum(each)),
      ...scope.messages
        .filter((message) => !inline.has(message))
        .map((message) =>
          block(`${VISIBILITIES[message.visibility] ?? ''}message ${message.name}`, this.body(message, scope)),
        ),
      ...[...new Set(extension.map(({ extendee }) => extendee))].map((extendee) =>
        block(
          `extend ${this.shortName(extendee, scope.name)}`,
          extension.filter((field) => field.extendee === extendee).flatMap((field) => this.field(field, scope)),
        ),
      ),
    );
  }

  private body(message: DescriptorProto, outer: Scope): Lines {
    const scope = { name: within(outer.name, message.name), messages: message.nestedType };
    const oneofs = message.field.map(oneofIndexOf);
    const fields = message.field.flatMap((field, i) => {
      const oneof = message.oneofDecl[oneofs[i] ?? -1] as DescriptorProto['oneofDecl'][number] | undefined;
      if (!oneof) return this.field(field, scope);
      if (oneofs.indexOf(oneofs[i]) < i) return [];
      const members = message.field.filter((_, j) => oneofs[j] === oneofs[i]);
      return block(`oneof ${oneof.name}`, [
        ...this.statements(oneof.options),
        ...members.flatMap((member) => this.field(member, scope)),
      ]);
    });
    const numbers = ({ start, end }: { start: number; end: number }): string => range(start, end - 1, HIGHEST_NUMBER);
    return paragraphs(this.statements(message.options), this.declarations(scope, message, message.field), fields, [
      ...message.extensionRange.map(
        (each) => `extensions ${numbers(each)}${bracketed(optionsIn(each.options, this.note))};`,
      ),
      ...this.reserved(message.reservedRange.map(numbers), message.reservedName),
    ]);
  }

  private inlineTypeOf(field: FieldDescriptorProto, scope: Scope): DescriptorProto | undefined {
    if (field.typeName === '') return undefined;
    const type = scope.messages.find(({ name }) => field.typeName === `.${within(scope.name, name)}`);
    const isEntry = type?.options?.mapEntry === true && type.field.length === 2;
    return isEntry || (isGroup(field) && this.syntax === 'proto2') ? type : undefined;
  }

  private field(field: FieldDescriptorProto, scope: Scope): Lines {
    const { name, number, jsonName, defaultValue } = field;
    const { isFieldSet, FieldDescriptorProtoSchema } = load('descriptors');
    const typeOf = (each: FieldDescriptorProto): string => this.shortName(typeNameOf(each), scope.name);
    const type = typeOf(field);
    // The default of bytes is kept with its escapes.
    const byDefault = type === 'string' ? literal(defaultValue) : type === 'bytes' ? `"${defaultValue}"` : defaultValue;
    const tail = `= ${number}${bracketed([
      ...(isFieldSet(field, FieldDescriptorProtoSchema.field.defaultValue) ? [`default = ${byDefault}`] : []),
      ...(jsonName && jsonName !== camelCase(name) ? [`json_name = ${literal(jsonName)}`] : []),
      ...optionsIn(field.options, this.note),
    ])}`;
    const inline = this.inlineTypeOf(field, scope);
    if (!inline) return [`${this.labelOf(field)}${type} ${name} ${tail};`];
    if (isGroup(field)) return block(`${this.labelOf(field)}group ${inline.name} ${tail}`, this.body(inline, scope));
    return [`map<${inline.field.map(typeOf).join(', ')}> ${name} ${tail};`];
  }

  private labelOf(field: FieldDescriptorProto): string {
    if (hasLabel(field, REPEATED)) return 'repeated ';
    if (this.syntax !== 'proto2') return field.proto3Optional ? 'optional ' : '';
    return hasLabel(field, REQUIRED) ? 'required ' : oneofIndexOf(field) === undefined ? 'optional ' : '';
  }

  private enum({ name, value, options, reservedRange, reservedName, visibility }: EnumDescriptorProto): Lines {
    return block(`${VISIBILITIES[visibility] ?? ''}enum ${name}`, [
      ...this.statements(options),
      ...value.map((each) => `${each.name} = ${each.number}${bracketed(optionsIn(each.options, this.note))};`),
      ...this.reserved(
        reservedRange.map(({ start, end }) => range(start, end, HIGHEST_ENUM)),
        reservedName,
      ),
    ]);
  }

  private reserved(ranges: string[], names: string[]): Lines {
    const lists = [ranges, this.syntax === 'editions' ? names : names.map(literal)];
    return lists.filter(({ length }) => length > 0).map((list) => `reserved ${list.join(', ')};`);
  }

  private service({ name, method, options }: ServiceDescriptorProto): Lines {
    const side = (type: string, isStream: boolean): string =>
      `(${isStream ? 'stream ' : ''}${this.shortName(type, this.file.package)})`;
    const calls = method.flatMap((each) => {
      const head = `rpc ${each.name}${side(each.inputType, each.clientStreaming)} returns ${side(each.outputType, each.serverStreaming)}`;
      return each.options ? block(head, this.statements(each.options)) : [`${head};`];
    });
    return block(`service ${name}`, [...this.statements(options), ...calls]);
  }

  /** The shortest name that means the type in that scope. protoc goes by the first part of a name alone. */
  private shortName(type: string, scope: string): string {
    if (!type.startsWith('.')) return type;
    const parts = type.slice(1).split('.');
    const { package: own } = this.file;
    const firstInPackage = own === '' ? 0 : type.startsWith(`.${own}.`) ? own.split('.').length : parts.length;
    for (let i = parts.length - 1; i >= 0; i--) {
      if (i > 0 && i < firstInPackage) continue;
      const meant = parts.slice(0, i + 1).join('.');
      const found = lookUp(parts[i], scope, (name) => (name === meant || this.symbols.has(name) ? name : undefined));
      if (found === meant) return parts.slice(i).join('.');
    }
    return type;
  }
}
