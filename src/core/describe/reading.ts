import type { Budget } from '../codecs/field';
import type { Field, Value } from '../codecs/model';
import { explore, exploreEntry, wholeBudget } from '../recognise/tree';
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

/** Entries are left closed by this, and all of them then draw on it as they are looked at. */
export const listingBudget = (): Budget => ({ ...wholeBudget(), opens: 'none' });

/** A tree that takes work is built when someone looks at it. */
export function toReading(value: Value): Reading {
  const { layers, content } = value;
  const budget = listingBudget();
  const whole = (): Reading => readingOf(explore(value, budget), budget, 0);
  const hasFields = content.structure !== undefined || layers.some(({ fields }) => fields);
  if (!hasFields && (content.text ?? '').length <= LONGEST_SEARCHED_AT_ONCE) return whole();
  return withLazy(readingOf(value, budget, 0), 'structure', () => whole().structure);
}

function readingOf(value: Value, budget: Budget, depth: number): Reading {
  const { layers, bytes, content, tree } = value;
  return {
    chain: layers.map(({ id }) => id),
    bytes,
    ...(content.text !== undefined && { text: content.text }),
    notes: notesOf(value),
    ...(tree && { structure: toPublicField(tree, budget, depth) }),
  };
}

export function toPublicField(given: Field, budget: Budget, depth = 0): PublicField {
  const { name, value, start, end, summary, problem, children, inner, entry, isSecret } = given;
  const field: PublicField = { name, start, end };
  if (value !== undefined) field.value = value;
  if (summary !== undefined) field.summary = summary;
  if (problem) field.problem = problem.message;
  if (children) field.children = children.map((child) => toPublicField(child, budget, depth));
  if (inner) field.inner = readingOf(inner, budget, depth + 1);
  // The value of a source map's entry is its text already.
  if (!entry || entry.obstacle || inner || isSecret || value !== undefined) return field;

  const opened = (): Field => (given.inner || given.problem ? given : exploreEntry(given, budget, depth));
  withLazy(field, 'inner', () => opened().inner && readingOf(given.inner!, budget, depth + 1));
  return withLazy(field, 'problem', () => opened().problem?.message);
}

/** The property is worked out when it is first read, and is an ordinary one from then on. */
function withLazy<T extends object, Key extends keyof T>(owner: T, key: Key, workOut: () => T[Key]): T {
  const settle = (value: T[Key]): T[Key] => Object.defineProperty(owner, key, { value, writable: true })[key];
  return Object.defineProperty(owner, key, {
    enumerable: true,
    configurable: true,
    get: () => settle(workOut()),
    set: settle,
  });
}
