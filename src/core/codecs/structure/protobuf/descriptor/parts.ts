import type { FieldDescriptorProto, FileDescriptorProto } from '@bufbuild/protobuf/wkt';
import { DecodeError, messageOf } from '../../../../errors';
import { load } from '../../../../packages/load';

// The numbers are those of google/protobuf/descriptor.proto.

export const [REQUIRED, REPEATED] = [2, 3];
const GROUP = 10;

// prettier-ignore
const TYPE_NAMES = [
  '', 'double', 'float', 'int64', 'uint64', 'int32', 'fixed64', 'fixed32', 'bool', 'string', '', '', 'bytes', 'uint32', '',
  'sfixed32', 'sfixed64', 'sint32', 'sint64',
];

export const hasLabel = ({ label }: FieldDescriptorProto, wanted: number): boolean => Number(label) === wanted;
export const isGroup = ({ type }: FieldDescriptorProto): boolean => Number(type) === GROUP;

/** A scalar's name, or a full name after a dot. */
export const typeNameOf = ({ type, typeName }: FieldDescriptorProto): string => typeName || (TYPE_NAMES[type] ?? '');

/** The place of its oneof in its message. The one that stands for `optional` in proto3 does not count. */
export function oneofIndexOf(field: FieldDescriptorProto): number | undefined {
  const { isFieldSet, FieldDescriptorProtoSchema } = load('descriptors');
  const isSet = isFieldSet(field, FieldDescriptorProtoSchema.field.oneofIndex);
  return isSet && !field.proto3Optional ? field.oneofIndex : undefined;
}

export function descriptorsIn(bytes: Uint8Array, isSet: boolean): FileDescriptorProto[] {
  const { fromBinary, FileDescriptorProtoSchema, FileDescriptorSetSchema } = load('descriptors');
  try {
    return isSet ? fromBinary(FileDescriptorSetSchema, bytes).file : [fromBinary(FileDescriptorProtoSchema, bytes)];
  } catch (error) {
    throw new DecodeError(`The descriptor is damaged: ${messageOf(error)}`);
  }
}
