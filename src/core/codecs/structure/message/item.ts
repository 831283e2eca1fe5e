import { textOrNothing } from '../../../bytes/charsets';
import { formatFloat } from '../../../bytes/elements';
import { count, formatTime } from '../../../wording';
import type { Field, Problem } from '../../model';
import { bytesValue, type Cursor } from '../cursor';

// CBOR, MessagePack, BSON and protobuf all hold much what JSON does, so they share their printing and their evidence.

export type Kind =
  | 'integer'
  | 'float'
  /** `true`, `false` or `null`. */
  | 'constant'
  | 'text'
  | 'bytes'
  | 'array'
  /** A list of numbers, which its value spells. */
  | 'packed'
  | 'map'
  /** Its one child is the item that it qualifies. */
  | 'tag'
  /** Several messages, one after another. */
  | 'sequence'
  /** Something of the format's own, which JSON has no word for. */
  | 'other';

/** A field of a message. One without a `kind` only explains, or ended before it could have one. */
export interface MessageField extends Field {
  children?: MessageField[];
  kind?: Kind;
  /** The offset of the byte that gives its type. An entry of a map starts earlier, with its key. */
  head?: number;
  /** Its key, unless that is the text in `name`. */
  key?: MessageField;
  /** How a preview writes it, where that is not its value. */
  literal?: string;
  /** The well-known thing that it was found to be, such as a COSE key. */
  shape?: string;
  /** It was read from inside a byte string. */
  isEmbedded?: boolean;
}

/** Up to here a loop is faster than a call to TextDecoder. */
const SHORT_TEXT = 24;

export const itemsOf = ({ children }: MessageField): MessageField[] => children?.filter(({ kind }) => kind) ?? [];

export const entries = (size: number): string => (size === 1 ? '1 entry' : `${size.toLocaleString('en')} entries`);

export function textAt(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (end - start <= SHORT_TEXT) {
    let text = '';
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return textOrNothing(bytes.subarray(start, end));
}

export function setValue(item: MessageField, kind: Kind, value: string): void {
  item.kind = kind;
  item.value = value;
}

export function setFloat(item: MessageField, value: number, size: number): void {
  setValue(item, 'float', formatFloat(value));
  item.summary = size === 8 ? '64-bit float' : size === 4 ? '32-bit float' : '16-bit float';
}

export function setText(item: MessageField, text: string): void {
  setValue(item, 'text', text);
  item.holds = text;
}

export function setBytes(item: MessageField, bytes: Uint8Array): void {
  setValue(item, 'bytes', bytesValue(bytes));
  item.summary = count(bytes.length, 'byte');
  item.holds = bytes;
}

/** A string that is cut short shows as much as is there. */
export function readBytes(cursor: Cursor, item: MessageField, size: number): void {
  setBytes(item, cursor.bytes.subarray(cursor.at, Math.min(cursor.end, cursor.at + size)));
  cursor.skip(size);
}

/** Gives whether it is UTF-8. If not, the item is its bytes. */
export function readText(cursor: Cursor, item: MessageField, size: number): boolean {
  const text = textAt(cursor.bytes, cursor.at, Math.min(cursor.end, cursor.at + size));
  if (text === undefined) {
    readBytes(cursor, item, size);
    return false;
  }
  setText(item, text);
  cursor.skip(size);
  return true;
}

export const notUtf8 = (at: number): Problem => ({
  code: 'malformed',
  message: `The text at byte ${at} is not UTF-8.`,
});

/** Exact while it can be, and so a bigint only past 53 bits. */
export function readUnsigned(cursor: Cursor, size: number): number | bigint {
  const { view } = cursor;
  const at = cursor.skip(size);
  if (size < 8) return size === 1 ? view.getUint8(at) : size === 2 ? view.getUint16(at) : view.getUint32(at);
  const high = view.getUint32(at);
  return high < 2 ** 21 ? high * 2 ** 32 + view.getUint32(at + 4) : view.getBigUint64(at);
}

/** ISO 8601 with all the digits of the fraction, which `Date` would cut at three. */
export function exactTime(seconds: number, nanoseconds: number): string | undefined {
  return formatTime(1000 * seconds)?.replace('Z', `${fractionOf(nanoseconds)}Z`);
}

/** A point and three, six or nine digits, or nothing. */
export const fractionOf = (nanoseconds: number): string =>
  `.${String(nanoseconds).padStart(9, '0')}`.replace(/\.?(?:000)*$/, '');

/** From 2001 to 2100. */
export const isLikelyTime = (seconds: number): boolean => seconds > 1e9 && seconds < 4.1e9;

/** Random bits make a float of absurd size, nearly always. */
export const isLikelyFloat = (value: number): boolean => Math.abs(value) > 1e-7 && Math.abs(value) < 1e13;

/** What broke the reading or is invalid in it. A date that has passed is neither, nor is a type that does not fit. */
export function faultOf(item: MessageField): Problem | undefined {
  if (item.problem && item.problem.code !== 'expired' && item.problem.code !== 'mismatch') return item.problem;
  for (const child of item.children ?? []) {
    const fault = faultOf(child);
    if (fault) return fault;
  }
  return item.key && faultOf(item.key);
}

/** How many parts an item has, where only reading all of it would tell. */
export const countOf = (item: MessageField, noun: string, parts = itemsOf(item)): string =>
  (faultOf(item) ? 'at least ' : '') + count(parts.length, noun);

/** The end of a root's summary, so that a part is never taken for the whole. */
export function faultSuffix(root: MessageField): string {
  const code = faultOf(root)?.code;
  if (code === undefined) return '';
  return code === 'cut-short' ? ' · cut short' : code === 'limit' ? ' · read in part' : ' · malformed';
}

export function uuidOf(hex: string): string | undefined {
  return hex.length === 32 ? hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-') : undefined;
}
