import type { FileType } from '../bytes/file-types';
import type { NoteCode } from '../notes';
import type { Credential } from './credential';
import type { Budget } from './field';
import type { Content, Decoded, Field, Options, OptionValue, Typing, Value } from './model';
import type { Recognition, Span } from './recognition';
import type { Repair } from './text/input/repairs';
import type { Wrapping } from './text/input/wrapping';

export type Codec = TextCodec | CompressionCodec | StructureCodec | SignatureCodec;

interface Named {
  readonly id: string;
  readonly label: string;
}

interface Telling {
  /** A document that holds such a value is summed up by that, as it is not by an id or a message. */
  readonly isNotable?: boolean;
}

export interface OptionInfo {
  readonly name: string;
  readonly description: string;
  readonly type: 'boolean' | 'number' | 'string' | 'words';
  readonly default?: OptionValue;
  readonly choices?: readonly string[];
  readonly min?: number;
  readonly max?: number;
}

export interface OptionSpec extends OptionInfo {
  /** It changes which bytes a text stands for, so a conversion gives it to the source format too. */
  readonly reads?: boolean;
  /** It is a name that only the user can give, such as a tag, so the picker asks for it. */
  readonly asked?: boolean;
  /** In a conversion it takes what the source knew of the bytes under this name, such as their charset. */
  readonly isCarried?: boolean;
  /** It only lays the digits out. */
  readonly cosmetic?: boolean;
  /** Other spellings of the `choices`: the choice that a value names, if it names one. */
  readonly canonical?: (value: string) => string | undefined;
}

export interface FormatInfo extends Named {
  readonly options: readonly OptionInfo[];
}

export interface Reader<O = Options> {
  /** The caller's options, without defaults. */
  readonly given: Partial<O>;
  /** Accepts a fault with a note, `lenient` by default, or refuses it when reading strictly. */
  readonly forgive: (fault: string, offset: number, code?: NoteCode) => void;
  readonly note: (code: NoteCode, message: string) => void;
}

/** The headings of a long list of formats, in order. */
export const FORMAT_GROUPS = ['everyday', 'escapes and mail', 'numbers', 'typed arrays', 'other bases'] as const;

/** A format with some options set, which people know by a name of its own. The pickers give it a row. */
export interface Variant<O = Options> {
  readonly label: string;
  readonly options: Partial<O>;
  readonly aliases?: readonly string[];
}

/** Text to bytes, and back. Users and the public library call it a format. */
export interface TextCodec<O = Options> extends FormatInfo, Telling {
  readonly kind: 'text';
  readonly options: readonly OptionSpec[];
  /** Tried, in order, on text that `decode` refuses as it stands. */
  readonly repairs: readonly Repair[];
  /** Without it, the format is read only when it is named. */
  readonly recognition?: Recognition<O>;
  /** Where the pickers list it. Without one, it stands last. */
  readonly group?: (typeof FORMAT_GROUPS)[number];
  /** What else people call it, for the pickers' search. */
  readonly aliases?: readonly string[];
  readonly variants?: readonly Variant<O>[];
  /** For a file that holds such text. */
  readonly extension?: string;
  /** It is recognised and edited, but no conversion offers it: bytes alone do not make a signed token. */
  readonly isUnlisted?: boolean;
  /** Its text alone does not say how many bytes there were. */
  readonly dropsLength?: boolean;
  /** For a format that leaves most characters as they are: a global pattern for all else, which is its escapes. */
  readonly escape?: RegExp;
  encode(bytes: Uint8Array, options: O): string;
  decode(text: string, reader: Reader<O>): Decoded<O>;
  /** For text that holds more than options can tell: other bytes in the spelling of `old`, if that can be done. */
  respell?(old: { text: string; bytes: Uint8Array }, bytes: Uint8Array, options: O): string | undefined;
  /** The cosmetic options that would write this wrapping. */
  optionsFor?(wrapping: Wrapping): Partial<O>;
}

export interface Inflated {
  bytes: Uint8Array;
  /** The output passed the limit and was cut there, so its checksum is unverified. */
  cut: boolean;
}

/** Bytes to fewer bytes, and back. */
export interface CompressionCodec extends Named {
  readonly kind: 'compression';
  /**
   * `magic`: its header gives it away. `trial`: it has none, and counts if what comes out is believable.
   * `request`: it is offered for a value that a user selects, and never in running text.
   */
  readonly detection: 'magic' | 'trial' | 'request';
  /** Cheap, and never throws: it runs on every candidate. */
  accepts(bytes: Uint8Array): boolean;
  /** Whether accepted bytes that fail are beyond chance, so that the failure is worth a note. */
  isLikelyIntended?(bytes: Uint8Array): boolean;
  /** All of the input must be used. The work stops soon after `limit` bytes of output. */
  decompress(bytes: Uint8Array, limit: number): Inflated;
  compress?(bytes: Uint8Array): Uint8Array;
}

/** A structure as text in some language. */
export interface Notation extends Named {
  /** For a file that holds the text. */
  readonly extension: string;
  /** `note` hears of each kind of thing that the text does not keep, as a clause: "byte strings become Base64". */
  print(bytes: Uint8Array, note: (loss: string) => void): string;
  /** With `original`, what the text leaves open, such as the width of a number, is written as it was there. */
  parse?(text: string, original?: Uint8Array): Uint8Array;
}

/** What a reader knows beside the bytes. A trial gets only a budget. */
export interface ReadContext extends Pick<Value, 'key'>, Pick<Decoded, 'mediaType'>, Pick<Content, 'typing'> {
  budget: Budget;
}

/** In pixels. */
export interface PictureSize {
  width: number;
  height: number;
}

export interface Picture {
  kind: 'picture';
  bytes: Uint8Array;
  mediaType: string;
  label: string;
  size?: PictureSize;
}

/** A glance at what some bytes hold. It is data, which each host lays out in its own way. */
export type Preview =
  { kind: 'text'; text: string; language: string } | Picture | { kind: 'table'; headings: string[]; rows: string[][] };

/** Bytes to a tree of fields. */
export interface StructureCodec extends Named, Telling {
  readonly kind: 'structure';
  /** For a file that holds such bytes. */
  readonly extension: string;
  /** For kinds of file. Such bytes are believed wherever they stand, as those with a signature are. */
  readonly typeOf?: (bytes: Uint8Array) => FileType | undefined;
  /** Some of its fields are files, which open by themselves. */
  readonly hasEntries?: boolean;
  /** Its bytes are text, and stay text in a reading: the tree only adds to it. */
  readonly isText?: boolean;
  readonly notations?: readonly Notation[];
  /** For a structure that a schema can describe: its notations once it has a type. */
  readonly typedNotations?: (typing: Typing) => readonly Notation[];
  /** Cheap, and never throws: it runs on every candidate. */
  accepts(bytes: Uint8Array): boolean;
  /** Never throws for bad input: it gives the tree so far, with a `problem` where it broke or the budget ran out. */
  read(bytes: Uint8Array, context: ReadContext): Field;
  /**
   * Bits of evidence that the bytes are this and not chance. The budget may have stopped the tree early. A plain
   * number says that `accepts` alone is proof, so that no tree is built to judge by.
   */
  readonly evidence: number | ((root: Field, bytes: Uint8Array) => number);
  /** The bytes with `held` in place of the value that a field holds at `place`. Without it, such values are read-only. */
  putBack?(bytes: Uint8Array, place: Span, held: Uint8Array): Uint8Array;
  /** The keys and certificates that the bytes are, in order. Never throws. */
  readonly credentials?: (bytes: Uint8Array) => Credential[];
  /** For bytes whose content is the answer. It is given zeros in place of the secret ones. */
  preview?(root: Field, bytes: Uint8Array): Preview | undefined;
}

/** Bytes to a name, by how they start. It is the weakest verdict: a structure with more evidence wins over it. */
export interface SignatureCodec extends Named {
  readonly kind: 'signature';
  /** Cheap, and never throws: it runs on every candidate. */
  typeOf(bytes: Uint8Array): FileType | undefined;
  /** Whether the file ends as its type does, where that can be told. */
  isWhole?(bytes: Uint8Array): boolean | undefined;
}

export function notationsOf({ notations = [], typedNotations }: StructureCodec, typing?: Typing): readonly Notation[] {
  return typing && typedNotations ? typedNotations(typing) : notations;
}

/** A reader for a format inside another: the notes are shared, the options are its own. */
export function innerReader<O>(outer: Pick<Reader, 'forgive' | 'note'>, given: Partial<O>): Reader<O> {
  return { ...outer, given };
}
