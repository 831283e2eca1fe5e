import { bitsOf } from '../codecs/field';
import type { BitRange, Field, Problem, Value } from '../codecs/model';
import { answerOf } from '../describe/answer';
import { chainOf } from '../describe/layers';

/**
 * A field tree as columns, parents first, so that a field is an index. A million objects would take seconds to
 * leave a worker; these few arrays take milliseconds, and one search of `text` filters them all.
 */
export interface FieldTable {
  /** -1 for the root. */
  parent: Int32Array;
  /** The first field after all those below this one. */
  next: Int32Array;
  /** In bits. */
  start: Float64Array;
  length: Float64Array;
  flags: Uint8Array;
  /** From 1, for the fields that the grid colours: the undivided ones. Neighbours differ. */
  colours: Uint8Array;
  /** The name, value and summary of each field, a line feed apart. */
  text: string;
  textStarts: Uint32Array;
  problems: Map<number, Problem>;
  /** The bytes of fields whose value is too short to spell them all. */
  held: Map<number, Uint8Array>;
  nested: Map<number, Value>;
  /** For the fields that are files, their index in the value that they lie in. */
  entries: Map<number, number>;
  secrets: BitRange[];
}

export const Flag = {
  hasValue: 1,
  /** It lies in the bytes of a nested value, so its place here is that of the field that holds them. */
  isForeign: 2,
  /** Fields below it have places of their own. */
  isDivided: 4,
  /** It is a secret, or an encoding of something with a secret in it. */
  isSecret: 8,
  hasProblemBelow: 16,
} as const;

/** Where the offsets of some fields point: `shift` bits into the bytes on show, or into what `holder` encodes. */
interface Frame {
  shift: number;
  holder?: BitRange;
}

const LONGEST_SPELLED_BYTES = 64;
const COLOURS = 4;

export function tableOf(root: Field | undefined, bytes: Uint8Array): FieldTable {
  const [parent, next, start, length, flags, colours]: number[][] = [[], [], [], [], [], []];
  const texts: string[] = [];
  const problems = new Map<number, Problem>();
  const held = new Map<number, Uint8Array>();
  const nested = new Map<number, Value>();
  const entries = new Map<number, number>();
  const secrets: BitRange[] = [];
  let leafCount = 0;

  /** @param inside The frame of its children, if they lie in other bytes than it does. */
  function add(field: Field, above: number, frame: Frame, inside = frame): number {
    const id = parent.push(above) - 1;
    const range = placeIn(frame, field);
    start.push(range.start);
    length.push(range.length);
    next.push(0);
    colours.push(0);
    flags.push((field.value === undefined ? 0 : Flag.hasValue) | (frame.holder ? Flag.isForeign : 0));
    const { value = '', summary = '' } = field.likeliest ?? field;
    texts.push(field.name, value, summary);
    if (field.problem) problems.set(id, field.problem);
    if (field.entry) entries.set(id, field.entry.index);
    if (field.holds instanceof Uint8Array && field.holds.length > LONGEST_SPELLED_BYTES) held.set(id, field.holds);

    const secretsBefore = secrets.length;
    if (field.isSecret) secrets.push(range);
    for (const child of field.children ?? []) (isNameless(child) ? addNested : add)(child, id, inside);
    if (field.inner) addNested(field, id, inside);
    if (secrets.length > secretsBefore && (field.isSecret || field.holds !== undefined)) flags[id] |= Flag.isSecret;

    next[id] = parent.length;
    if (above < 0) return id;
    if (!frame.holder && range.length > 0) {
      flags[above] |= Flag.isDivided;
      if (!(flags[id] & Flag.isDivided)) colours[id] = 1 + (leafCount++ % COLOURS);
    }
    if (field.problem || flags[id] & Flag.hasProblemBelow) flags[above] |= Flag.hasProblemBelow;
    return id;
  }

  /** A row for the value that a field holds, with that value's own fields below it. */
  function addNested(field: Field, above: number, frame: Frame): void {
    const { tree, ...value } = field.inner!;
    const [{ start, end }, inner] = [field.innerAt ?? field, value.bytes];
    const row = { ...(tree ?? { value: value.content.text }), name: chainOf(value), start, end };
    // Bytes that stand in the value as they are keep their exact places.
    const offset = inner.byteOffset - bytes.byteOffset;
    const isInPlace = inner.buffer === bytes.buffer && offset >= 0 && offset + inner.length <= bytes.length;
    const inside = isInPlace ? { shift: 8 * offset } : { shift: 0, holder: placeIn(frame, row) };
    nested.set(add(row, above, frame, inside), value);
  }

  if (root) add({ ...root, summary: root.summary ?? answerOf(root) }, -1, { shift: 0 });
  const textStarts = new Uint32Array(texts.length + 1);
  for (let i = 0; i < texts.length; i++) textStarts[i + 1] = textStarts[i] + texts[i].length + 1;
  return {
    parent: new Int32Array(parent),
    next: new Int32Array(next),
    start: new Float64Array(start),
    length: new Float64Array(length),
    flags: new Uint8Array(flags),
    colours: new Uint8Array(colours),
    text: texts.join('\n'),
    textStarts,
    secrets,
    problems,
    held,
    nested,
    entries,
  };
}

function placeIn({ shift, holder }: Frame, field: Field): BitRange {
  const { start, length } = bitsOf(field);
  return holder ?? { start: start + shift, length };
}

/** A value that was found in running text with no key before it, such as a certificate of a bundle. */
function isNameless({ name, value, children, inner }: Field): boolean {
  return inner !== undefined && value === undefined && !children && name === inner.layers.at(0)?.label;
}

export function textsOf(
  { text, textStarts, flags }: FieldTable,
  id: number,
): Pick<Field, 'name' | 'value' | 'summary'> {
  const column = (n: number): string => text.slice(textStarts[3 * id + n], textStarts[3 * id + n + 1] - 1);
  return { name: column(0), value: flags[id] & Flag.hasValue ? column(1) : undefined, summary: column(2) || undefined };
}

/** Nothing, for a field that has no place in the bytes. */
export function placeOf({ start, length }: FieldTable, id: number): BitRange | undefined {
  return length[id] > 0 ? { start: start[id], length: length[id] } : undefined;
}

export function childrenOf({ next }: FieldTable, id: number): number[] {
  const children: number[] = [];
  for (let child = id + 1; child < next[id]; child = next[child]) children.push(child);
  return children;
}

/** Nearest first. */
export function ancestorsOf({ parent }: FieldTable, id: number): number[] {
  const ancestors: number[] = [];
  for (let above = parent[id]; above >= 0; above = parent[above]) ancestors.push(above);
  return ancestors;
}

/** The undivided fields that touch a range, in the order of the table. */
export function leavesIn({ next, start, length, flags, colours }: FieldTable, range: BitRange): number[] {
  const leaves: number[] = [];
  for (let id = 0; id < next.length;) {
    const touches = length[id] > 0 && start[id] < range.start + range.length && range.start < start[id] + length[id];
    if (touches && colours[id] > 0) leaves.push(id);
    id = touches && flags[id] & Flag.isDivided ? id + 1 : next[id];
  }
  return leaves;
}

/** The narrowest field that holds the bit. */
export function fieldAt({ next, start, length, flags, nested }: FieldTable, bit: number): number | undefined {
  let found: number | undefined;
  for (let id = 0; id < next.length;) {
    const holds = start[id] <= bit && bit < start[id] + length[id] && !(flags[id] & Flag.isForeign);
    const isNarrower = found === undefined || length[id] < length[found] || (id < next[found] && !nested.has(id));
    if (holds && isNarrower) found = id;
    id = holds ? id + 1 : next[id];
  }
  return found;
}

/** As jq and JavaScript write it: `users[2]["first name"]`. The roots have no part in it. */
export function pathOf(table: FieldTable, id: number): string {
  const steps = [id, ...ancestorsOf(table, id)].filter((step) => step > 0);
  return steps
    .reverse()
    .map((step) => {
      if (table.nested.has(step)) {
        const siblings = childrenOf(table, table.parent[step]);
        return siblings.length > 1 ? `[${siblings.indexOf(step)}]` : '';
      }
      const { name } = textsOf(table, step);
      if (/^[A-Za-z_]\w*$/.test(name)) return `.${name}`;
      return /^\[\d+\]$/.test(name) ? name : `[${/^-?\d+$/.test(name) ? name : JSON.stringify(name)}]`;
    })
    .join('')
    .replace(/^\./, '');
}
