import type { DescriptorProto, FeatureSet, FieldDescriptorProto, FileDescriptorProto } from '@bufbuild/protobuf/wkt';
import { load } from '../../../../packages/load';
import { hasLabel, isGroup, oneofIndexOf, REPEATED, REQUIRED, typeNameOf } from '../descriptor/parts';
import { emptyFile, type Features, featuresOf, type FieldDeclaration, type SchemaFile } from './declarations';
import { within } from './names';

type Container = Pick<DescriptorProto, 'nestedType' | 'enumType' | 'extension'>;

// By the numbers of FeatureSet's enums, in which 0 is "not set".
const PRESENCES = [undefined, 'explicit', 'implicit', 'required'] as const;
const IS_PACKED = [undefined, true, false];
const IS_DELIMITED = [undefined, false, true];

export function fromDescriptor(descriptor: FileDescriptorProto, set?: string): SchemaFile {
  const { name, dependency, syntax, options, messageType } = descriptor;
  const file = { ...emptyFile(name), set, imports: dependency };
  const features = featuresIn(options, featuresOf(syntax || 'proto2'));
  declareNested(file, { ...descriptor, nestedType: messageType }, descriptor.package, features);
  return file;
}

function declareNested(file: SchemaFile, parent: Container, scope: string, outer: Features): void {
  for (const { name, value } of parent.enumType)
    file.enums.push({ name: within(scope, name), values: value.map(({ name, number }) => [name, number]) });
  for (const field of parent.extension)
    file.extensions.push({ scope, extendee: field.extendee, field: fieldOf(field, outer) });
  for (const message of parent.nestedType) {
    const name = within(scope, message.name);
    const features = featuresIn(message.options, outer);
    const fields = message.field.map((field) => fieldOf(field, features, message));
    file.messages.push({ name, fields, isMapEntry: message.options?.mapEntry ?? false });
    declareNested(file, message, name, features);
  }
}

function featuresIn(options: { features?: FeatureSet } | undefined, outer: Features): Features {
  const { fieldPresence = 0, repeatedFieldEncoding = 0, messageEncoding = 0 } = options?.features ?? {};
  return {
    presence: PRESENCES[fieldPresence] ?? outer.presence,
    isPacked: IS_PACKED[repeatedFieldEncoding] ?? outer.isPacked,
    isDelimited: IS_DELIMITED[messageEncoding] ?? outer.isDelimited,
  };
}

function fieldOf(field: FieldDescriptorProto, outer: Features, message?: DescriptorProto): FieldDeclaration {
  const { name, jsonName, number, options, proto3Optional } = field;
  const { presence, isPacked, isDelimited } = featuresIn(options, outer);
  const oneof = message?.oneofDecl[oneofIndexOf(field) ?? -1]?.name;
  const { isFieldSet, FieldOptionsSchema } = load('descriptors');
  return {
    name,
    jsonName: jsonName || undefined,
    number,
    type: typeNameOf(field),
    isRepeated: hasLabel(field, REPEATED),
    oneof,
    presence: hasLabel(field, REQUIRED) ? 'required' : proto3Optional || oneof !== undefined ? 'explicit' : presence,
    isPacked: options && isFieldSet(options, FieldOptionsSchema.field.packed) ? options.packed : isPacked,
    isDelimited: isDelimited || isGroup(field),
  };
}
