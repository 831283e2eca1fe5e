import { count, phrases } from '../../../../wording';
import type { StructureCodec } from '../../../codec';
import { countOf, faultSuffix, type MessageField } from '../../message/item';
import { BARE, readFramed } from '../framing';
import { jsonByNumber } from '../json';
import { builtInSchema } from '../schema/link';
import { typedReader } from '../typed/reader';
import { descriptorsIn } from './parts';
import { printProto } from './print';
import { descriptorShapeOf } from './shape';

/** More than any message has without its schema. */
const DESCRIPTOR_BITS = 128;
const NAMED_MESSAGES = 3;

const DECLARATIONS = { message_type: 'message', enum_type: 'enum', service: 'service', extension: 'extension' };

const isSet = (bytes: Uint8Array): boolean => descriptorShapeOf(bytes) === 'set';

/** A compiled .proto file, as generated code embeds it, or a set of them. */
export const protobufDescriptor: StructureCodec = {
  kind: 'structure',
  id: 'protobuf-descriptor',
  label: 'Protobuf descriptor',
  extension: 'binpb',
  notations: [
    {
      id: 'proto',
      label: '.proto',
      extension: 'proto',
      print: (bytes, note) => printProto(descriptorsIn(bytes, isSet(bytes)), note),
    },
    jsonByNumber,
  ],
  accepts: (bytes) => descriptorShapeOf(bytes) !== undefined,
  evidence: DESCRIPTOR_BITS,
  read(bytes, { budget }) {
    const type = `google.protobuf.${isSet(bytes) ? 'FileDescriptorSet' : 'FileDescriptorProto'}`;
    const root = readFramed(BARE, bytes, budget, typedReader({ schema: builtInSchema(), type }));
    root.name = 'Protobuf descriptor';
    root.summary = (isSet(bytes) ? setSummary(root) : fileSummary(root)) + faultSuffix(root);
    return root;
  },
  preview(root: MessageField) {
    const files = named(root, 'file');
    if (files.length > 0)
      return {
        kind: 'table',
        headings: ['File', 'Messages'],
        rows: files.map((file) => [nameOf(file), messagesOf(file)]),
      };
    const rows = Object.entries(DECLARATIONS).flatMap(([field, noun]) =>
      named(root, field).map((each) => [noun, nameOf(each), partsOf(each)]),
    );
    return rows.length > 0 ? { kind: 'table', headings: ['Declares', 'Name', 'With'], rows } : undefined;
  },
};

const named = ({ children = [] }: MessageField, wanted: string): MessageField[] =>
  children.filter(({ name }) => name === wanted);

const nameOf = (field: MessageField): string => named(field, 'name').at(0)?.value ?? '…';

function listed(fields: readonly MessageField[]): string {
  const more = fields.length > NAMED_MESSAGES ? ` and ${fields.length - NAMED_MESSAGES} more` : '';
  return fields.slice(0, NAMED_MESSAGES).map(nameOf).join(', ') + more;
}

const messagesOf = (file: MessageField): string => listed(named(file, 'message_type'));

const fileSummary = (file: MessageField): string => phrases(`Protobuf descriptor of ${nameOf(file)}`, messagesOf(file));

function setSummary(set: MessageField): string {
  const files = named(set, 'file');
  return `Protobuf descriptor set of ${countOf(set, 'file', files)} · ${listed(files)}`;
}

function partsOf(declaration: MessageField): string {
  const noun = ['field', 'value', 'method'].find((each) => named(declaration, each).length > 0);
  return noun ? count(named(declaration, noun).length, noun) : '';
}
