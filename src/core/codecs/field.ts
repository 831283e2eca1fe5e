import type { ErrorCode } from '../errors';

// Every codec describes its bytes with this one tree, so display, search and nesting are written once.

export interface BitRange {
  start: number;
  length: number;
}

export interface Problem {
  code: ErrorCode | 'expired';
  message: string;
}

/** A named range of bytes. It is plain data, so that it can leave a worker. */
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
  problem?: Problem;
  /** Text or bytes that may be an encoded value in turn. The probe looks into them. */
  holds?: string | Uint8Array;
  /** One of the few facts that a hover lists. */
  isKey?: boolean;
  /** Its bytes are shown only when asked for, so it has no `value` and holds nothing. */
  isSecret?: boolean;
  /** For what stops working at a date and should be warned of beforehand: milliseconds since 1970. */
  expires?: number;
}

/** What one descent may still spend. Readers and the probe count it down. */
export interface Budget {
  /** Bytes of output from decompression, and of nested values that are looked into. */
  bytes: number;
  fields: number;
}

/** A field that tells something of a value, but lies in none of its bytes. */
export function fact(name: string, value: string): Field {
  return { name, value, start: 0, end: 0, isKey: true };
}

export function byteField(name: string, value: string, start: number, size: number): Field {
  return { name, value, start, end: start + size, isKey: true };
}

export function bitField(name: string, value: string, bits: BitRange): Field {
  const [start, end] = [Math.floor(bits.start / 8), Math.ceil((bits.start + bits.length) / 8)];
  return { name, value, start, end, bits, isKey: true };
}

export function bitsOf({ bits, start, end }: Field): BitRange {
  return bits ?? { start: 8 * start, length: 8 * (end - start) };
}

/** The field and all below it, parents first. */
export function* walk<F extends { children?: F[] }>(root: F): Generator<F> {
  const waiting = [root];
  for (let field = waiting.pop(); field; field = waiting.pop()) {
    yield field;
    for (let i = (field.children?.length ?? 0) - 1; i >= 0; i--) waiting.push(field.children![i]);
  }
}
