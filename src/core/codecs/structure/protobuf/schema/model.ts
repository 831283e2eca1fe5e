import { Wire } from '../wire';

// Message types as readers and writers need them. All of it is plain data, so that it can go to a worker.

/** The wire type of each scalar. */
export const SCALARS = {
  double: Wire.fixed64,
  float: Wire.fixed32,
  int64: Wire.varint,
  uint64: Wire.varint,
  int32: Wire.varint,
  fixed64: Wire.fixed64,
  fixed32: Wire.fixed32,
  bool: Wire.varint,
  string: Wire.sized,
  bytes: Wire.sized,
  uint32: Wire.varint,
  sfixed32: Wire.fixed32,
  sfixed64: Wire.fixed64,
  sint32: Wire.varint,
  sint64: Wire.varint,
} as const;

export type Scalar = keyof typeof SCALARS;

export const isScalar = (name: string): name is Scalar => Object.hasOwn(SCALARS, name);

export interface FieldType {
  /** That of an extension is its full name in square brackets. */
  name: string;
  jsonName: string;
  number: number;
  /** `missing`: it names a type that no file defines. */
  kind: Scalar | 'enum' | 'message' | 'missing';
  /** The id of its enum or message, or else its type as it is written. */
  type: string;
  /** How one value of it is written. */
  wire: number;
  isRepeated: boolean;
  isPacked: boolean;
  /** With `implicit`, a zero or an empty string is not written. */
  presence: 'explicit' | 'implicit' | 'required';
  oneof?: string;
}

export interface MessageType {
  /** Its full name. If an earlier file has that name too, its file and a colon come first. */
  id: string;
  name: string;
  file: string;
  /** By number, in the order of their declaration. */
  fields: Map<number, FieldType>;
  requiredCount: number;
  isMapEntry: boolean;
  isBuiltIn: boolean;
}

export interface EnumType {
  /** Of a number with several names, the first. */
  names: Map<number, string>;
  numbers: Map<string, number>;
}

export interface SchemaFault {
  file: string;
  line?: number;
  reason: string;
}

/** Types by their ids. */
export interface Schema {
  messages: Map<string, MessageType>;
  enums: Map<string, EnumType>;
  faults: SchemaFault[];
}

/** The type that some bytes are to be read as. */
export interface Typing {
  schema: Schema;
  type: string;
  /** It fits best, and nobody chose it. */
  isGuess?: boolean;
}

export const MAP_KEY = 1;
export const MAP_VALUE = 2;

export const messageOf = (schema: Schema, id: string): MessageType => schema.messages.get(id)!;

export const isMap = (schema: Schema, { kind, type, isRepeated }: FieldType): boolean =>
  isRepeated && kind === 'message' && messageOf(schema, type).isMapEntry;

/** A list of numbers may come packed or not, whichever its declaration prefers. */
export const comesPacked = (field: FieldType, wire: number): boolean =>
  wire === Wire.sized && field.isRepeated && field.wire !== Wire.sized && field.kind !== 'message';

export const takesWire = (field: FieldType, wire: number): boolean => wire === field.wire || comesPacked(field, wire);

export const describeFault = ({ file, line, reason }: SchemaFault): string =>
  `${file}${line === undefined ? '' : `:${line}`}: ${reason}.`;
