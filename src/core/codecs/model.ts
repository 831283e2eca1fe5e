import type { Endian } from '../bytes/arrays';
import type { Charset } from '../bytes/charsets';
import type { ArrayType } from '../bytes/elements';
import type { FileType } from '../bytes/file-types';
import type { ErrorCode } from '../errors';
import type { Note } from '../notes';
import type { Typing } from './structure/protobuf/schema/model';
import type { Wrapping } from './text/input/wrapping';

export type { Typing };

// The one model that codecs build and every feature works on. A value has fields, and a field may hold a value.

/** Some bytes, with the layers that were taken off to get them. It is plain data, so that it can leave a worker. */
export interface Value {
  /** As it stands in its document, file or field. */
  source: string | Uint8Array;
  /** Outermost first. Each can be put back on. */
  layers: Layer[];
  bytes: Uint8Array;
  content: Content;
  /** Which reading is best: one of `Rank`, plus less than `RANK_STEP` to order the readings within it. */
  rank: number;
  /** Whether it earns a hover: bits of evidence that it is no chance. */
  confidence: number;
  /** What its document calls it. */
  key?: string;
  /** Built by `explore`, when someone looks. */
  tree?: Field;
}

/** What some bytes are: one codec's verdict, or else text or plain binary. */
export interface Content {
  /** Short and without an article: "JSON", "PNG image", "binary". */
  kind: string;
  /** For a file that holds these bytes. */
  extension: string;
  text?: string;
  charset?: Charset;
  fileType?: FileType;
  /** The id of the structure that the bytes surely are. */
  structure?: string;
  /** The type in a schema that the structure is read as. */
  typing?: Typing;
  /** Bits by which the bytes are likelier as that text or structure than as noise. */
  evidence: number;
  /** Why the bytes do not inflate, though they are meant to. */
  fault?: Note;
}

export type OptionValue = string | number | boolean | readonly string[];
export type Options = Readonly<Record<string, OptionValue | undefined>>;

/** What it takes to verify a token, or to sign it anew. */
export interface SignedToken {
  header: Readonly<Record<string, unknown>>;
  /** The text that the signature covers. */
  input: string;
  /** In Base64url. */
  signature: string;
  /** When it holds, in milliseconds since 1970. */
  from?: number;
  until?: number;
  /** `exp` or `nbf`, if it is there and is no time. */
  unreadableClaim?: string;
}

/** What a text codec makes of a text. */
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
  /** What the format declares its bytes to be. */
  mediaType?: string;
  /** The id of a compression that the format declares its bytes to be in. */
  compression?: string;
  /** Likewise, the id of their structure. */
  structure?: string;
  /** What a user should know before the value is changed. */
  caution?: string;
  signed?: SignedToken;
  /** The format declares its bytes to be the ciphertext of a private key. */
  isEncryptedKey?: boolean;
  /** The strength of the checksum that was verified. */
  checkedBits?: number;
  /** Whether its text ends where it should, if the format can tell and its bytes cannot. */
  isWhole?: boolean;
  /** For bit-packed formats: where the payload's digits start in the text, and how much each carries. */
  packing?: { start: number; bits: number };
}

/** One text codec or compression that was taken off a value, with all that is needed to put it back on. */
export interface Layer extends Decoded {
  /** That of its codec. */
  id: string;
  label: string;
  notes: Note[];
  wrapping?: Wrapping;
  /** What was inside the wrapping, for a format that can respell it. */
  text?: string;
  /** Inflating stopped at a limit. */
  cut?: boolean;
  /** Its text is not in one piece in its document, as in a patch, so it cannot be put back on. */
  isScattered?: boolean;
}

export interface BitRange {
  start: number;
  length: number;
}

export interface Problem {
  /** `mismatch`: the bytes are sound, but not what their schema declares. */
  code: ErrorCode | 'expired' | 'mismatch';
  message: string;
}

/** A file inside another: an entry of an archive or a key store, or a source of a source map. */
export interface Entry {
  /** Its number in its container, by which it is found again. */
  index: number;
  /** Anybody's text, and never a path to write to. */
  name: string;
  /** What it is declared to unpack to. `read` gives no more. */
  size: number;
  /** Reading it takes inflating. */
  isPacked?: boolean;
  /** Why it cannot be read, though nothing is wrong with it: "encrypted". */
  obstacle?: string;
  /** Throws a `DecodeError` if it is damaged. */
  read: () => Uint8Array;
}

/** A named range of bytes. Every codec gives this one tree, so display, search and nesting are written once. */
export interface Field {
  name: string;
  /** Plain and exact. What it means goes in `summary` or a child. */
  value?: string;
  /** In bytes. A child lies inside its parent, and a field that has no place in the bytes is empty. */
  start: number;
  end: number;
  /** The exact place of a field that is not whole bytes. */
  bits?: BitRange;
  children?: Field[];
  /** One line, for a folded row. That of a root is the answer that a hover leads with. */
  summary?: string;
  /** Where another reading of the bytes is likelier than `value`: what a row shows in place of both. */
  likeliest?: { value: string; summary: string };
  problem?: Problem;
  /** Text or bytes that may be an encoded value in turn. The probe looks into them. */
  holds?: string | Uint8Array;
  /** What those bytes are known to be, once any compression is off. */
  holdsAs?: { structure: string; typing: Typing };
  /** The file that it is. Its bytes are read, and become `holds`, only when someone looks. */
  entry?: Entry;
  /** One of the few facts that a hover lists. */
  isShownInHover?: boolean;
  /** Such a fact that the answer gives too, so that it is listed only where the answer is not, as in a diff. */
  isInAnswer?: boolean;
  /** Its bytes are shown only when asked for, so it has no `value` and holds nothing. */
  isSecret?: boolean;
  /** For what stops working at a date and should be warned of beforehand: milliseconds since 1970. */
  expires?: number;
  /** Beside `expires`: whom it is for. */
  holder?: string;

  // Codecs leave the rest to the probe.

  /** The reading of `holds`. */
  inner?: Value;
  /** Where `inner` stands, if it is only a part of the field. */
  innerAt?: { start: number; end: number };
  /** It is the root that a structure gave, among the fields of the formats around it. */
  isContent?: boolean;
}
