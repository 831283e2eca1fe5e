import { type Analysis, encodingsOf, innermost, notesOf } from './analysis';
import { treeOf } from './tree';
import type { Node } from './node';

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
  structure?: Field;
}

export interface Field {
  name: string;
  value?: string;
  /** Byte offsets into the reading's bytes. A child lies inside its parent. */
  start: number;
  end: number;
  children?: Field[];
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
export function toReading(analysis: Analysis): Reading {
  const { layers, content } = analysis;
  const hasFields = content.structure !== undefined || layers.some(({ fields }) => fields);
  if (!hasFields && (content.text ?? '').length <= LONGEST_SEARCHED_AT_ONCE)
    return withTree(analysis, treeOf(analysis));
  const reading = withTree(analysis);
  const settle = (structure: Field | undefined): Field | undefined =>
    Object.defineProperty(reading, 'structure', { value: structure, writable: true }).structure;
  return Object.defineProperty(reading, 'structure', {
    enumerable: true,
    configurable: true,
    get: () => settle(withTree(analysis, treeOf(analysis)).structure),
    set: settle,
  });
}

function withTree(analysis: Analysis, tree?: Node): Reading {
  const { text } = analysis.content;
  return {
    chain: encodingsOf(analysis).map((layer) => layer.id),
    bytes: innermost(analysis).bytes,
    ...(text !== undefined && { text }),
    notes: notesOf(analysis),
    ...(tree && { structure: toField(tree) }),
  };
}

export function toField({ name, value, start, end, summary, problem, children, inner }: Node): Field {
  const field: Field = { name, start, end };
  if (value !== undefined) field.value = value;
  if (summary !== undefined) field.summary = summary;
  if (problem) field.problem = problem.message;
  if (children) field.children = children.map(toField);
  if (inner) field.inner = withTree(inner.analysis, inner.tree);
  return field;
}
