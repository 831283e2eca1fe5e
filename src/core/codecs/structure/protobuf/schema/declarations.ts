import type { FieldType, SchemaFault } from './model';

// What one file declares, whether it came as source or as a descriptor. Its names are not yet resolved.

/** The features of editions that decide how a field is written. The older syntaxes are settings of them. */
export interface Features {
  presence: FieldType['presence'];
  isPacked: boolean;
  /** A message is written as a group. */
  isDelimited: boolean;
}

export interface FieldDeclaration extends Features {
  name: string;
  jsonName?: string;
  number: number;
  type: string;
  isRepeated: boolean;
  oneof?: string;
}

export interface MessageDeclaration {
  /** In full, as are those of enums. */
  name: string;
  fields: FieldDeclaration[];
  isMapEntry: boolean;
}

export interface SchemaFile {
  /** With "/". For a file out of a descriptor set, its name there. */
  path: string;
  /** The path of that set. */
  set?: string;
  source?: string;
  imports: string[];
  messages: MessageDeclaration[];
  enums: { name: string; values: [name: string, number: number][] }[];
  extensions: { scope: string; extendee: string; field: FieldDeclaration }[];
  /** Why it declares nothing. */
  fault?: SchemaFault;
}

export function emptyFile(path: string): SchemaFile {
  return { path, imports: [], messages: [], enums: [], extensions: [] };
}

/** @param syntax Anything but these two is an edition. */
export function featuresOf(syntax: string): Features {
  return { presence: syntax === 'proto3' ? 'implicit' : 'explicit', isPacked: syntax !== 'proto2', isDelimited: false };
}
