import type { Repair } from '../input/repairs';
import type { Wrapping } from '../input/wrapping';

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
}

export interface FormatInfo {
  readonly id: string;
  readonly label: string;
  readonly options: readonly OptionInfo[];
}

/** A named piece of a value. The hover lists these, and the inspector colours those that have a place. */
export interface Part {
  label: string;
  value: string;
  /** In bits. */
  span?: { start: number; length: number };
}

export interface Decoded<O = Options> {
  bytes: Uint8Array;
  /** The spelling that was found. */
  options: Partial<O>;
  /** The payload with its header and checksum, for formats that have them. Spans lie in this, else in `bytes`. */
  packet?: { bytes: Uint8Array; payloadStart: number };
  parts?: Part[];
  /** The strength of the checksum that was verified. */
  checkedBits?: number;
  /** For bit-packed formats: where the payload's digits start in the text, and how much each carries. */
  packing?: { start: number; bits: number };
}

export interface Reader<O = Options> {
  /** The caller's options, without defaults. */
  readonly given: Partial<O>;
  /** Accepts a fault with a note, or refuses it when reading strictly. */
  readonly forgive: (fault: string, offset: number) => void;
  readonly note: (sentence: string) => void;
}

export interface Format<O = Options> extends FormatInfo {
  readonly options: readonly OptionSpec[];
  /** Tried, in order, on text that `decode` refuses as it stands. */
  readonly repairs: readonly Repair[];
  /** Its text alone does not say how many bytes there were. */
  readonly dropsLength?: boolean;
  encode(bytes: Uint8Array, options: O): string;
  decode(text: string, reader: Reader<O>): Decoded<O>;
  /** For text that holds more than options can tell: other bytes in the spelling of `old`, if that can be done. */
  respell?(old: { text: string; bytes: Uint8Array }, bytes: Uint8Array, options: O): string | undefined;
  /** The cosmetic options that would write this wrapping. */
  optionsFor?(wrapping: Wrapping): Partial<O>;
}

export function byteSpan(start: number, length: number): NonNullable<Part['span']> {
  return { start: 8 * start, length: 8 * length };
}

/** A reader for a format inside another: the notes are shared, the options are its own. */
export function innerReader<O>(outer: Pick<Reader, 'forgive' | 'note'>, given: Partial<O>): Reader<O> {
  return { ...outer, given };
}
