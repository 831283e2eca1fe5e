import { limits } from '../../../limits';
import { INTEGER, isConstructed, LONG_TAG, SEQUENCE } from './tags';

// Looks at elements without building a tree: enough to tell one structure from another.

export interface Header {
  tag: number;
  /** That of the tag, which may take more bytes than the first. */
  number: number;
  start: number;
  content: number;
  /** As declared, so it may lie past the bytes. Infinity for BER's indefinite length. */
  end: number;
}

const INDEFINITE = 0x80;
const LONGEST_TAG = 5;
const LONGEST_LENGTH = 8;
/** The most that any shape is told by: the members of a multi-prime RSA key, and one more. */
const TELLING_ELEMENTS = 11;

export function parseHeader(bytes: Uint8Array, start: number): Header | 'cut-short' | 'malformed' {
  const tag = bytes[start];
  let at = start + 1;
  let number = tag & LONG_TAG;
  if (number === LONG_TAG) {
    number = 0;
    do {
      if (at - start >= LONGEST_TAG) return 'malformed';
      number = number * 128 + (bytes[at] & 0x7f);
    } while (bytes[at++] & 0x80);
  }
  if (at >= bytes.length) return 'cut-short';

  let size = bytes[at++];
  if (size === INDEFINITE) return isConstructed(tag) ? { tag, number, start, content: at, end: Infinity } : 'malformed';
  if (size > INDEFINITE) {
    const content = at + size - INDEFINITE;
    if (content - at > LONGEST_LENGTH) return 'malformed';
    if (content > bytes.length) return 'cut-short';
    for (size = 0; at < content; at++) size = size * 256 + bytes[at];
  }
  return Number.isSafeInteger(at + size) ? { tag, number, start, content: at, end: at + size } : 'malformed';
}

export function headerAt(bytes: Uint8Array, start: number): Header | undefined {
  const header = parseHeader(bytes, start);
  return typeof header === 'string' ? undefined : header;
}

export const sizeOf = ({ content, end }: Header): number => end - content;

export function isSized(header: Header | undefined, tag: number, least: number, most = Infinity): boolean {
  return header?.tag === tag && sizeOf(header) >= least && sizeOf(header) <= most;
}

/** The first few elements that follow one another from `start`. */
export function elementsFrom(bytes: Uint8Array, start: number, end = Infinity, most = TELLING_ELEMENTS): Header[] {
  const elements: Header[] = [];
  for (let at = start; at < end && elements.length < most;) {
    const header = headerAt(bytes, at);
    if (!header) break;
    elements.push(header);
    at = header.end;
  }
  return elements;
}

/** The first few members of the SEQUENCE at `start`: none if something else is there. */
export function membersAt(bytes: Uint8Array, start: number | undefined): Header[] {
  const header = start !== undefined && bytes[start] === SEQUENCE && headerAt(bytes, start);
  return header ? elementsFrom(bytes, header.content, header.end) : [];
}

export function startsWithTags(elements: readonly Header[], ...tags: number[]): boolean {
  return tags.every((tag, i) => elements[i]?.tag === tag);
}

/** The value of an INTEGER of one byte, such as a version. */
export function smallValue(bytes: Uint8Array, header: Header | undefined): number | undefined {
  return header?.tag === INTEGER && sizeOf(header) === 1 ? bytes[header.content] : undefined;
}

/** Where the element at `start` ends, if all the lengths in it agree as far as the bytes go. */
export function soundEnd(bytes: Uint8Array, start: number, limit: number, depth = 0): number | undefined {
  const header = parseHeader(bytes, start);
  if (header === 'cut-short' && limit > bytes.length) return limit;
  if (typeof header === 'string' || header.tag === 0 || depth > limits.treeDepth) return undefined;
  const isIndefinite = header.end === Infinity;
  const end = isIndefinite ? limit : header.end;
  if (end > limit) return undefined;
  if (!isConstructed(header.tag)) return end;

  let at: number | undefined = header.content;
  while (at !== undefined && at < end) {
    if (isIndefinite && bytes[at] === 0 && bytes[at + 1] === 0) return at + 2;
    at = soundEnd(bytes, at, end, depth + 1);
  }
  return isIndefinite && end <= bytes.length ? undefined : at;
}
