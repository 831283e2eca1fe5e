import type { Endian } from '../bytes/arrays';
import type { ArrayType } from '../bytes/elements';
import type { NoteCode } from '../notes';
import type { Budget, Field } from './field';
import type { Recognition } from './recognition';
import type { Repair } from './text/input/repairs';
import type { Wrapping } from './text/input/wrapping';

export type Codec = TextCodec | CompressionCodec | StructureCodec;

interface Named {
  readonly id: string;
  readonly label: string;
}

export type OptionValue = string | number | boolean | readonly string[];
export type Options = Readonly<Record<string, OptionValue | undefined>>;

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
  /** It has no natural value, so the picker asks for it. */
  readonly asked?: boolean;
  /** It only lays the digits out. */
  readonly cosmetic?: boolean;
  /** Other spellings of the `choices`: the choice that a value names, if it names one. */
  readonly canonical?: (value: string) => string | undefined;
}

export interface FormatInfo extends Named {
  readonly options: readonly OptionInfo[];
}

export interface Decoded<O = Options> {
  bytes: Uint8Array;
  /** The spelling that was found. */
  options: Partial<O>;
  /** The payload with its header and checksum, for formats that have them. `fields` lie in this, else in `bytes`. */
  packet?: { bytes: Uint8Array; payloadStart: number };
  fields?: Field[];
  /** What the value is, where the format itself tells: the answer that a hover leads with. */
  summary?: string;
  /** The bytes as text, where the format declares a charset other than UTF-8. */
  declared?: { text: string; charset: string };
  /** The bytes are the memory of a typed array. */
  elements?: { type: ArrayType; endian: Endian };
  /** The id of a compression that the format declares its bytes to be in. */
  compression?: string;
  /** Likewise, the id of their structure. */
  structure?: string;
  /** What a user should know before the value is changed. */
  caution?: string;
  /** The strength of the checksum that was verified. */
  checkedBits?: number;
  /** For bit-packed formats: where the payload's digits start in the text, and how much each carries. */
  packing?: { start: number; bits: number };
}

export interface Reader<O = Options> {
  /** The caller's options, without defaults. */
  readonly given: Partial<O>;
  /** Accepts a fault with a note, `lenient` by default, or refuses it when reading strictly. */
  readonly forgive: (fault: string, offset: number, code?: NoteCode) => void;
  readonly note: (code: NoteCode, message: string) => void;
}

/** The headings of a long list of formats, in order. */
export const FORMAT_GROUPS = ['everyday', 'escapes and mail', 'numbers', 'other bases'] as const;

/** Text to bytes, and back. Users and the public library call it a format. */
export interface TextCodec<O = Options> extends FormatInfo {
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
  /** For a file that holds such text. */
  readonly extension?: string;
  /** It is recognised and edited, but no conversion offers it: bytes alone do not make a signed token. */
  readonly isUnlisted?: boolean;
  /** Its text alone does not say how many bytes there were. */
  readonly dropsLength?: boolean;
  encode(bytes: Uint8Array, options: O): string;
  decode(text: string, reader: Reader<O>): Decoded<O>;
  /** For text that holds more than options can tell: other bytes in the spelling of `old`, if that can be done. */
  respell?(old: { text: string; bytes: Uint8Array }, bytes: Uint8Array, options: O): string | undefined;
  /** Whether a text that was read with these options left its `asked` options open, so that the picker asks. */
  leavesOpen?(found: Partial<O>): boolean;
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
  isMeant?(bytes: Uint8Array): boolean;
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

/** Bytes to a tree of fields. */
export interface StructureCodec extends Named {
  readonly kind: 'structure';
  /** For a file that holds such bytes. */
  readonly extension: string;
  /** Its bytes are text, and stay text in a reading: the tree only adds to it. */
  readonly isText?: boolean;
  readonly notations?: readonly Notation[];
  /** Cheap, and never throws: it runs on every candidate. */
  accepts(bytes: Uint8Array): boolean;
  /** Never throws for bad input: it gives the tree so far, with a `problem` where it broke or the budget ran out. */
  read(bytes: Uint8Array, budget: Budget): Field;
  /** Bits of evidence that the bytes are this and not chance. The budget may have stopped the tree early. */
  evidence(root: Field, bytes: Uint8Array): number;
  /** For a message whose content is the answer: a few lines of JSON-like text for a hover. */
  preview?(root: Field): string;
}

/** A reader for a format inside another: the notes are shared, the options are its own. */
export function innerReader<O>(outer: Pick<Reader, 'forgive' | 'note'>, given: Partial<O>): Reader<O> {
  return { ...outer, given };
}
