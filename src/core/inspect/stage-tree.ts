import { type BitField, readFields } from '../bytes/bit-fields';
import { ELEMENTS } from '../bytes/elements';
import { parseLayout } from '../bytes/layout';
import { bitField, type Budget } from '../codecs/field';
import type { Field, Problem, Typing, Value } from '../codecs/model';
import { structureById, structures } from '../codecs/registry';
import { treeBudget } from '../describe/describe';
import { elementsOf } from '../describe/preview';
import { limits } from '../limits';
import { BINARY } from '../recognise/content';
import { structuresOf } from '../recognise/structures';
import { explore, treeOfBytes } from '../recognise/tree';
import { count } from '../wording';
import { type FieldTable, tableOf } from './field-table';

export interface Layout {
  name: string;
  text: string;
  /** In bits. */
  start: number;
}

/** How the user wants some bytes read. With neither, they are read as what they surely are. */
export interface ReadAs {
  structure?: string;
  /** For that structure. */
  typing?: Typing;
  layout?: Layout;
}

export interface StageTree {
  table: FieldTable;
  /** Reading on would give more. */
  isPartial: boolean;
  /** Those of a layout, which follow the root in the table. */
  bitFields?: BitField[];
}

/** Enough for a first screen, and little enough to be read without a worker. */
const FIRST_LOOK: Readonly<Budget> = { bytes: 128 * 1024, fields: 2000, opens: 'cheap' };

export function firstTree(stage: Value, view: ReadAs): StageTree {
  const [{ bytes }, { layout }] = [stage, view];
  if (layout) return layoutTree(bytes, layout);
  // Text is decoded whole before any of it is read.
  if (bytes.length > limits.hoverValueLength && stage.content.text !== undefined)
    return { table: tableOf(undefined, bytes), isPartial: true };
  const budget = { ...FIRST_LOOK };
  const table = tableOf(rootOf(stage, view, budget), bytes);
  const isSmall = bytes.length < FIRST_LOOK.bytes / 2 || table.next.length === 0;
  const hasUnread = [...table.entries.keys()].some((id) => table.problems.get(id)?.code === 'limit');
  const isPartial = budget.fields <= 0 || budget.bytes < FIRST_LOOK.bytes / 2 || !isSmall || hasUnread;
  if (isPartial) for (const [id, { code }] of table.problems) if (code === 'limit') table.problems.delete(id);
  return { table, isPartial };
}

export function wholeTree(stage: Value, view: ReadAs = {}): StageTree {
  return {
    table: tableOf(rootOf(stage, view, treeBudget()), stage.bytes),
    isPartial: false,
  };
}

/** The structure that a file's name suggests for bytes that do not prove one, such as a short or broken message. */
export function structureByName(name: string, { bytes, content: { structure } }: Value): string | undefined {
  const named = structures().filter(
    ({ extension, isText }) =>
      !isText && extension !== BINARY.extension && name.toLowerCase().endsWith(`.${extension}`),
  );
  if (named.length === 0 || bytes.length === 0 || structure !== undefined) return undefined;
  const likeliest = structuresOf(bytes).find(({ codec }) => named.includes(codec))?.codec;
  return (likeliest ?? (named.length === 1 ? named[0] : named.findLast((codec) => codec.accepts(bytes))))?.id;
}

export function labelOf(stage: Value, { structure }: ReadAs): string {
  return structure === undefined ? stage.content.kind : structureById(structure).label;
}

/** A stage shows the fields of the layer that gave it, and not of those further out. So a worker needs no more. */
export function alone(stage: Value): Value {
  return { ...stage, source: stage.bytes, layers: stage.layers.slice(-1) };
}

function rootOf(stage: Value, { structure, typing }: ReadAs, budget: Budget): Field | undefined {
  if (structure !== undefined) return treeOfBytes(stage.bytes, structure, budget, typing);
  return elementTree(stage, budget) ?? explore(alone(stage), budget).tree;
}

/** Single bytes are in the grid already, and may spell something better. */
function elementTree({ layers, bytes }: Value, budget: Budget): Field | undefined {
  const { elements } = layers.at(-1) ?? {};
  if (!elements) return undefined;
  const { type } = elements;
  if (ELEMENTS[type].size === 1 && ELEMENTS[type].kind === 'unsigned') return undefined;
  const { size } = ELEMENTS[type];
  const children = elementsOf(bytes, elements, budget.fields).map((value, i) => ({
    name: `[${i}]`,
    value,
    start: i * size,
    end: (i + 1) * size,
  }));
  budget.fields -= children.length;
  const total = Math.floor(bytes.length / size);
  const problem: Problem | undefined =
    children.length < total
      ? { code: 'limit', message: `Only the first ${count(children.length, 'element')} are shown.` }
      : undefined;
  return { name: type, summary: count(total, 'element'), start: 0, end: bytes.length, children, problem };
}

function layoutTree(bytes: Uint8Array, { name, text, start }: Layout): StageTree {
  const { fields, stopped } = readFields(bytes, parseLayout(text), Math.min(start, 8 * bytes.length));
  const children = fields.map((field) => ({
    ...bitField(field.name, field.value, { start: field.start, length: field.width }),
    summary: field.bits,
  }));
  const root: Field = { name, start: 0, end: bytes.length, children };
  if (stopped) root.problem = { code: 'cut-short', message: stopped };
  return { table: tableOf(root, bytes), isPartial: false, bitFields: fields };
}
