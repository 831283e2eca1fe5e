import type { Field, Value } from '../codecs/model';
import { explore } from '../recognise/tree';
import { notesOf } from './layers';

// What the public library gives out.

/** What a value holds, once its encodings are taken off. */
export interface Reading {
  /** The ids of the encodings, outermost first. */
  chain: string[];
  bytes: Uint8Array;
  /** The bytes as text, if they are text. */
  text?: string;
  notes: string[];
  /** What the bytes mean, and the encoded values inside them. */
  structure?: PublicField;
}

export interface PublicField {
  name: string;
  value?: string;
  /** Byte offsets into the reading's bytes. A child lies inside its parent. */
  start: number;
  end: number;
  children?: PublicField[];
  /** The encoded value that this field holds. */
  inner?: Reading;
  /** One line, for a hover or a folded row. */
  summary?: string;
  /** Cut short, malformed or expired. */
  problem?: string;
}

/** Whether shorter text holds a value is found out at once, so that plain text has no `structure` at all. */
const LONGEST_SEARCHED_AT_ONCE = 256;

/** A tree that takes work is built when someone looks at it. */
export function toReading(value: Value): Reading {
  const { layers, content } = value;
  const hasFields = content.structure !== undefined || layers.some(({ fields }) => fields);
  if (!hasFields && (content.text ?? '').length <= LONGEST_SEARCHED_AT_ONCE) return readingOf(explore(value));
  const reading = readingOf(value);
  const settle = (structure: PublicField | undefined): PublicField | undefined =>
    Object.defineProperty(reading, 'structure', { value: structure, writable: true }).structure;
  return Object.defineProperty(reading, 'structure', {
    enumerable: true,
    configurable: true,
    get: () => settle(readingOf(explore(value)).structure),
    set: settle,
  });
}

function readingOf(value: Value): Reading {
  const { layers, bytes, content, tree } = value;
  return {
    chain: layers.map(({ id }) => id),
    bytes,
    ...(content.text !== undefined && { text: content.text }),
    notes: notesOf(value),
    ...(tree && { structure: toPublicField(tree) }),
  };
}

export function toPublicField({ name, value, start, end, summary, problem, children, inner }: Field): PublicField {
  const field: PublicField = { name, start, end };
  if (value !== undefined) field.value = value;
  if (summary !== undefined) field.summary = summary;
  if (problem) field.problem = problem.message;
  if (children) field.children = children.map(toPublicField);
  if (inner) field.inner = readingOf(inner);
  return field;
}
