import type { Alphabet } from '../bytes/digits/alphabet';
import type { ErrorCode } from '../errors';
import type { Note } from '../notes';
import type { Decoded, Options } from './model';

// How a text codec says where its values stand in running text, and how far a reading can be believed.

export interface Span {
  start: number;
  end: number;
}

/** A change to a text. */
export interface Replacement extends Span {
  text: string;
}

/** A rule that the values of a mapping be in one format. */
export interface Demand {
  format: string;
  /** The part of that format that is accepted. */
  spelling: RegExp;
  /** The kind of resource, the key of the mapping in it, and the key of the one beside it that takes plain text. */
  kind: string;
  key: string;
  plainKey: string;
  /** Its values are passwords and the like. */
  isSecret?: boolean;
}

/** It is empty where its place holds no digits. */
export interface Declared extends Span {
  demand: Demand;
  /** All that stands in its place, and what a parser makes of that, if the document could be parsed. */
  scalar?: Replacement;
}

/** A value that is one word: letters, digits, the given punctuation, and any `=` at its end. */
export interface WordShape {
  /** Out of `+/_-`. Words are cut at the others. */
  punctuation: string;
  shortest: number;
  /** For bit-packed digits. With these, a name whose first bytes are no text is dismissed without being read. */
  digits?: Alphabet;
  /** Hashes and addresses are everywhere, so a word of hex digits alone is read only by the formats that say so. */
  mayBeHex?: boolean;
}

/** A value that is found by its punctuation. */
export interface Marker {
  /** The search stops at each of these ASCII characters, so the rarer they are in source code, the better. */
  at: string;
  /** It stops only if the next character matches this. */
  before?: RegExp;
  /** It stops only after a word of such a length, which makes even a space or a full stop affordable. */
  afterWordOf?: readonly [shortest: number, longest: number];
  /**
   * Sticky, and tried there: it must fail at once on ordinary text, and stay linear. The value is the match, after
   * whatever a group named `lead` captures in a lookbehind, as in `/(?=~\w)(?<=(?<lead>\w*))~\w+/y`. If the match ends
   * in a group named `value`, the value is that group alone.
   */
  pattern: RegExp;
  /** Where the match may run on past the value: the lengths that the value could have. */
  lengths?(value: string): number[];
}

/** A text that the codec has read without error. */
export interface Trial<O = Options> extends Decoded<O> {
  text: string;
  notes: readonly Note[];
  /** Bits by which the bytes are likelier as text or a structure than as noise: minus infinity for plain binary. */
  contentBits: number;
}

export interface Evidence {
  /**
   * `proof`: a marker or a checksum settles the format, whatever the bytes are, and weaker readings are dropped.
   * `layout`: its looks settle it once a user selects it, but in running text it needs `bits` like the next.
   * `content`: it is believed only for what lies under it.
   */
  basis: 'proof' | 'layout' | 'content';
  /** `contentBits`, less any doubt and plus any sign in the spelling. For a proof, the strength of its checksum. */
  bits: number;
  /**
   * From 0 to 80. It orders the readings that are not sure: the narrower alphabet is less likely to fit by chance.
   * Without it, such a reading is not offered.
   */
  odds?: number;
  /** What was assumed in choosing this reading's options. */
  note?: Note;
}

/** What the text before a value tells of it. */
export interface Hint {
  bits?: number;
  /** How digits that an edit brings in must be escaped in this place. */
  escapes?: Readonly<Record<string, string>>;
}

export interface Recognition<O = Options> {
  word?: WordShape;
  markers?: readonly Marker[];
  /** Its values may go on after a gap, such as a line end. Its repairs take the gaps out. */
  wraps?: boolean;
  /** It is also taken off as a further layer, when it is all the text that another layer gives. */
  nests?: boolean;
  /** What its text may hold there, beside the digits of the usual alphabets. */
  innerPunctuation?: string;
  /** It only escapes some characters, so what lies under it is judged as if it stood in its place. */
  isTransparent?: boolean;
  /** Its values are stretches of ordinary text, so any other value that stands inside one comes first. */
  yields?: boolean;
  /**
   * The options with which a text is worth reading, likeliest first: none if it cannot be this format, and several
   * if it has rival readings. It runs on every candidate and every selection, so it is cheap and never throws.
   * @param isSelected The user pointed at all of this text, so it may be tried at more cost, and in any packaging.
   */
  tries(text: string, isSelected: boolean): Partial<O>[];
  /** Nothing, if the reading is not worth offering at all. */
  evidence(trial: Trial<O>): Evidence | undefined;
  hint?: (before: string, value: string) => Hint | undefined;
  /** The values that a document itself declares to be in this format, however little they show. */
  declaredIn?(document: string): Declared[];
  /** Whether a text that fails in this way is clearly meant as this format, and so earns a warning. */
  isBroken?: (text: string, code: ErrorCode) => boolean;
  /** From 0 to 1, for the start of a text that nothing reads. The nearest format says what is wrong with it. */
  resemblance?(sample: string): number;
}
