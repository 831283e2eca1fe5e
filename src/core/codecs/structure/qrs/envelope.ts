import { concat, viewOf } from '../../../bytes/arrays';
import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { mediaTypeOf } from '../../../bytes/file-types';
import { DecodeError } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import { formatSize, hexOf, oneLine } from '../../../wording';
import { byteField } from '../../field';
import type { Field } from '../../model';

// luby-transform's meta envelope: two sections, JSON then content, each after its length as a u32be.

/** Anything that JSON can hold. Qrs needs `filename` and `contentType`. */
export type Meta = Readonly<Record<string, unknown>>;

export interface Message {
  bytes: Uint8Array;
  meta?: Meta;
  /** The type of a UR, such as `bytes` or `crypto-psbt`. */
  type?: string;
}

/** A file's meta as Qrs writes it, with its two keys in either order and anything at all for the name. */
const FILE_META =
  /^\{(?:"contentType":"(?<before>[^"]*)",)?"filename":"(?<name>.{0,4096}?)"(?:,"contentType":"(?<after>[^"]*)")?\}$/s;
const CONTROLS = /[\0-\x1f]/g;

export function fileMeta(filename: string, bytes: Uint8Array): Meta {
  return { filename, contentType: mediaTypeOf(bytes) };
}

export function seal(bytes: Uint8Array, meta: Meta): Uint8Array {
  // The original reads the JSON as Latin-1, so only escapes carry other characters through it.
  const json = JSON.stringify(meta).replace(/[\u0080-\uffff]/g, (unit) => `\\u${hexOf(unit.charCodeAt(0), 4)}`);
  return concat(lengthField(json.length), textToBytes(json), lengthField(bytes.length), bytes);
}

/** No flag marks an envelope, so all must agree: both lengths to the byte, and a JSON object between them. */
export function unseal(message: Uint8Array): Message {
  const view = viewOf(message);
  const contentStart = message.length < 8 ? Infinity : 8 + view.getUint32(0);
  if (contentStart > message.length || view.getUint32(contentStart - 4) !== message.length - contentStart) {
    return { bytes: message };
  }
  const meta = readMeta(bytesToText(message.subarray(4, contentStart - 4), 'latin1'));
  return meta ? { bytes: message.subarray(contentStart), meta } : { bytes: message };
}

/**
 * Qrs keeps only the low byte of each character, which can turn a letter into a control character, a quote or a
 * backslash. What the letter was cannot be known, so each of those becomes "_".
 */
function readMeta(json: string): Meta | undefined {
  const meta = parseJsonObject(json);
  if (meta || !json.startsWith('{"')) return meta;
  const { name, before, after } = FILE_META.exec(json)?.groups ?? {};
  if (name === undefined) return parseJsonObject(json.replace(CONTROLS, '_'));
  return { filename: name.replace(/[\p{Cc}"/\\]/gu, '_'), contentType: before ?? after };
}

export function fieldsOfEnvelope(message: Uint8Array): Field[] {
  const { bytes, meta } = unseal(message);
  if (!meta) throw new DecodeError('The two lengths of an envelope do not add up');
  const metaSize = message.length - bytes.length - 8;
  return [
    byteField('Meta length', String(metaSize), 0, 4),
    byteField('Meta', oneLine(bytesToText(message.subarray(4, 4 + metaSize), 'latin1'), 200), 4, metaSize),
    byteField('Content length', String(bytes.length), 4 + metaSize, 4),
    byteField('Content', formatSize(bytes.length), 8 + metaSize, bytes.length),
  ];
}

function lengthField(length: number): Uint8Array {
  const field = new Uint8Array(4);
  viewOf(field).setUint32(0, length);
  return field;
}
