import { textOrNothing } from '../../../bytes/charsets';
import { DecodeError } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import { count, nameCharacter } from '../../../wording';
import type { Reader } from '../../codec';
import { fact } from '../../field';
import type { Field } from '../../model';
import { base64url, readBase64Tail } from '../base64/base64';
import { DIGIT_REPAIRS, type Repair } from '../input/repairs';

// What tokens share: Base64url segments between dots, a header, and a signature that Decant cannot check.

export interface Segment {
  text: string;
  start: number;
}

/** `{` and then a quote or white space, in Base64. */
export const JSON_START = 'e(?:y[AIJ]|w[0klop])';
/** A token may follow a prefix such as `key_`, or an escape. */
export const TOKEN_START = String.raw`(?<=^|[^A-Za-z\d]|%[\dA-Fa-f]{2}|\\[nrt])`;
export const HEADER_LENGTHS = [12, Infinity] as const;
/** For a lookbehind. */
export const HEADER_SEGMENT = String.raw`${TOKEN_START}(?<lead>${JSON_START}[\w-]+)`;

export const TOKEN_REPAIRS: readonly Repair[] = [
  (source) => source.rewrite(/^\s*(?:Authorization: *)?Bearer /gi, '', 'Ignored "Bearer".'),
  ...DIGIT_REPAIRS,
];

/** @param from Where the first segment starts. */
export function segmentsOf(text: string, wanted: number, from = 0): Segment[] {
  const foreign = text.search(/[^\w.=-]/);
  if (foreign >= 0) throw new DecodeError(nameCharacter(text, foreign), foreign).as('foreign');
  let next = from;
  const segments = text
    .slice(from)
    .split('.', wanted + 1)
    .map((piece) => ({ text: piece, start: (next += piece.length + 1) - piece.length - 1 }));
  if (segments.length === wanted) return segments;
  const reason = `it takes ${count(wanted, 'segment')} between dots, and`;
  throw segments.length < wanted
    ? new DecodeError(`${reason} has only ${segments.length}`, text.length).as('cut-short')
    : new DecodeError(`${reason} has more`, segments[wanted].start - 1);
}

export function readSegment(text: string, segment: Segment, reader: Pick<Reader, 'forgive' | 'note'>): Uint8Array {
  return readBase64Tail(base64url, text.slice(0, segment.start + segment.text.length), segment.start, reader);
}

export interface JoseHeader {
  values: Readonly<Record<string, unknown>>;
  /** It holds the header's text, so the certificates of `x5c` are found in it. */
  field: Field;
}

export function joseHeader(bytes: Uint8Array): JoseHeader {
  const text = textOrNothing(bytes) ?? '';
  const values = parseJsonObject(text);
  if (typeof values?.alg !== 'string') throw new DecodeError('the header names no algorithm', 0);
  return { values, field: { ...fact('Header', text), holds: text } };
}

/** Whether the bytes are one JSON value, of any type. */
export function isJson(bytes: Uint8Array): boolean {
  try {
    JSON.parse(textOrNothing(bytes) ?? '');
    return true;
  } catch {
    return false;
  }
}

/** A header is anybody's text, and only a plain name from it goes into a summary. */
export function algorithmName(value: unknown): string | undefined {
  return typeof value === 'string' && /^[\w+-]{1,24}$/.test(value) ? value : undefined;
}

/** Says that the signature went unchecked, and gives the caution for an edit. */
export function unverified(noun: string, { note }: Pick<Reader, 'note'>): string {
  note('unverified', 'The signature is not verified.');
  return `This ${noun} is signed. Once it is changed, its signature no longer holds.`;
}

export const encryptedCaution = (noun: string): string =>
  `This ${noun} is encrypted. Once it is changed, it can no longer be decrypted.`;
