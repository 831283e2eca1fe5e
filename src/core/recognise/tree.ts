import { bisect } from '../bisect';
import { textToBytes } from '../bytes/charsets';
import { type Budget, holdsSecret, walk } from '../codecs/field';
import type { Field, Layer, Typing, Value } from '../codecs/model';
import type { Span } from '../codecs/recognition';
import { structureById } from '../codecs/registry';
import { DecodeError, refusalOr } from '../errors';
import { limits } from '../limits';
import { withTyping } from './content';
import { entriesToOpen, unpack } from './entries';
import { probeBytes, valueOf } from './probe';
import { isSure } from './ranking';
import { nameBefore } from './name-before';
import { findValues } from './scan';
import { privatePartsAmong, withhold, withholdInFields, withholdRange, withholdSpellingOf } from './secrets';
import { structuresOf } from './structures';

// The probe's way down through fields: whatever a field holds is probed in turn, on the one budget.

/** No encoded value that shows anything is shorter. */
const SHORTEST_HELD = 4;

export const wholeBudget = (): Budget => ({ bytes: limits.bytes, fields: limits.treeFields });

/** The value with its tree: its fields, placed in its bytes, and the values inside them. */
export function explore(value: Value, budget = wholeBudget(), depth = 0): Value {
  return { ...value, tree: treeOf(value, budget, depth) };
}

function treeOf(value: Value, budget: Budget, depth: number): Field | undefined {
  const { layers, bytes } = value;
  const own = layers.flatMap((layer) =>
    (layer.fields ?? []).map((field) => placed(field, layer === layers.at(-1) ? value : undefined)),
  );
  for (const field of own) descend(field, budget, depth);
  const read = treeOfContent(value, budget, depth);
  // Bytes that their format calls secret are told only by a structure that knows which part to keep back.
  const isWithheld = own.some(({ isSecret }) => isSecret) && !holdsSecret(read);
  const content = read && !isWithheld ? { ...read, isContent: true } : undefined;
  const named = layers.findLast(({ summary }) => summary !== undefined);
  if (content && !named)
    return own.length > 0 ? { ...content, children: [...(content.children ?? []), ...own] } : content;
  if (own.length === 0 && !named) return undefined;
  const { label, summary } = named ?? layers.findLast(({ fields }) => fields?.length)!;
  return { name: label, summary, start: 0, end: bytes.length, children: content ? [...own, content] : own };
}

/** The bytes alone: as the structure with that id, or else as the likeliest, if any. */
export function treeOfBytes(
  bytes: Uint8Array,
  id?: string,
  budget = wholeBudget(),
  typing?: Typing,
): Field | undefined {
  const value = valueOf(bytes, []);
  const { text, structure: sure } = value.content;
  const structure = id ?? sure ?? (text === undefined ? structuresOf(bytes).at(0)?.codec.id : undefined);
  return treeOfContent({ ...value, content: { ...value.content, structure, typing } }, budget, 0);
}

/** A format's field lies in its packet, or in bytes further out. Here it keeps what it has in the value's bytes. */
function placed(field: Field, value: Value | undefined): Field {
  const packet = value?.layers.at(-1)!.packet;
  const isShifted = packet !== undefined && packet.bytes !== value!.bytes;
  const shift = isShifted ? packet.payloadStart : 0;
  const clamp = (at: number): number => Math.max(0, Math.min(at - shift, value?.bytes.length ?? 0));
  const { bits, children, ...rest } = field;
  return {
    ...rest,
    start: clamp(field.start),
    end: clamp(field.end),
    ...(value && !isShifted && bits && { bits }),
    ...(children && { children: children.map((child) => placed(child, value)) }),
  };
}

function treeOfContent({ bytes, content, layers, key }: Value, budget: Budget, depth: number): Field | undefined {
  const codec = content.structure === undefined ? undefined : structureById(content.structure);
  const mediaType = layers.findLast((layer) => layer.mediaType)?.mediaType;
  const context = { budget, key, mediaType, typing: content.typing };
  const read = (): Field => excusingCut(codec!.read(bytes, context), layers.at(-1));
  if (codec && !codec.isText) return descend(read(), budget, depth);

  // Text is searched as a whole, as any document is, and each value then goes to the field that it lies in.
  const hasPlaces = layers.at(-1)?.declared === undefined;
  const values = content.text === undefined ? [] : valuesIn(content.text, budget, depth);
  const secrets = privatePartsAmong(content.text ?? '', values);
  if (!codec && values.length + secrets.length === 0) return undefined;
  const root: Field = codec ? read() : { name: content.kind, start: 0, end: bytes.length };
  if (secrets.length > 0) root.summary ??= secrets[0].summary;
  let [characters, size] = [0, 0];
  const offsetOf = (at: number): number => {
    size += textToBytes(content.text!.slice(characters, (characters = at)), content.charset).length;
    return size;
  };
  const parts = withSecrets(values, secrets).map((part) => {
    const { start, end } = hasPlaces ? { start: offsetOf(part.start), end: offsetOf(part.end) } : root;
    return { ...part, start, end };
  });
  const owners = parts.map((part) => fieldAround(root, part));
  parts.forEach((part, i) => {
    if (part.isSecret) return withholdRange(owners[i], part);
    if (codec) withholdSpellingOf(part, owners[i]);
    attach(owners[i], part, owners[i] === owners[i + 1]);
  });
  return codec ? withholdInFields(root) : root;
}

/** Bytes that a limit has cut are not at fault for ending early. */
function excusingCut(root: Field, layer: Layer | undefined): Field {
  for (const field of layer?.cut ? walk(root) : []) {
    if (field.problem?.code === 'cut-short') field.problem = { code: 'limit', message: 'Inflating was cut here.' };
  }
  return root;
}

/** In order. Whatever a secret's digits happen to read as is left out. */
export function withSecrets(values: Field[], secrets: readonly Span[]): Field[] {
  if (secrets.length === 0) return values;
  let next = 0;
  const open = values.filter(({ start, end }) => {
    while (secrets[next]?.end <= start) next++;
    return !(secrets[next]?.start < end);
  });
  return [...open, ...secrets.map(({ start, end }) => ({ name: '', start, end, isSecret: true }))].sort(
    (a, b) => a.start - b.start,
  );
}

function descend(root: Field, budget: Budget, depth: number): Field {
  const fields = [...walk(root)];
  const holders = depth < limits.layers ? fields.filter(({ holds }) => holds) : [];
  for (const field of entriesToOpen(fields, budget)) exploreEntry(field, budget, depth);
  for (const field of holders) {
    const { name, holds = '', holdsAs, start, end } = field;
    if (holds.length < SHORTEST_HELD) continue;
    const held = typeof holds === 'string' || holds.length > budget.bytes ? undefined : probeBytes(holds, budget.bytes);
    if (held && isSure(held)) {
      budget.bytes -= held.bytes.length;
      const inner = holdsAs ? withTyping(held, holdsAs.structure, holdsAs.typing) : held;
      field.inner = explore({ ...inner, key: name }, budget, depth + 1);
      continue;
    }
    const text = typeof holds === 'string' ? holds : (held?.content.text ?? '');
    const values = valuesIn(text, budget, depth);
    if (privatePartsAmong(text, values).length > 0) withhold(field);
    else for (const value of values) attach(field, { ...value, start, end }, values.length > 1);
  }
  return withholdInFields(root);
}

/** Reads an entry, which is a value in turn whatever it holds. What stops that becomes the field's problem. */
export function exploreEntry(field: Field, budget: Budget, depth: number): Field {
  const bytes = refusalOr(() => unpack(field.entry!, budget, depth));
  if (bytes instanceof DecodeError) field.problem ??= { code: bytes.code, message: bytes.message };
  else {
    const value = probeBytes(bytes, budget.bytes);
    if (value.layers.length > 0) budget.bytes -= value.bytes.length;
    field.holds = bytes;
    field.inner = explore({ ...value, key: field.entry!.name }, budget, depth + 1);
  }
  return field;
}

function valuesIn(text: string, budget: Budget, depth: number): Field[] {
  if (depth >= limits.layers || budget.bytes <= 0) return [];
  // Half is left for what the values in it decode to.
  const searched = text.slice(0, Math.floor(budget.bytes / 2));
  budget.bytes -= searched.length;
  const fields: Field[] = [];
  for (const finding of findValues(searched, { budget })) {
    const isCutOff = finding.end === searched.length && searched.length < text.length;
    if (isCutOff || budget.fields-- <= 0) break;
    const { start, end, value } = finding;
    const key = nameBefore(text, start);
    const inner = explore({ ...value, key }, budget, depth + 1);
    fields.push({ name: key ?? value.layers[0].label, start, end, holds: value.source, inner });
  }
  return fields;
}

function fieldAround(field: Field, span: Span): Field {
  const children = field.children ?? [];
  const child = children.at(bisect(children.length, (i) => children[i].end >= span.end));
  return child && child.start <= span.start ? fieldAround(child, span) : field;
}

/** A plain field takes its only value as its own. Otherwise each value is a child. */
function attach(owner: Field, value: Field, hasSiblings: boolean): void {
  if (owner.isSecret) return;
  if (hasSiblings || owner.children || owner.value === undefined) (owner.children ??= []).push(value);
  else
    Object.assign(owner, { holds: value.holds, inner: value.inner, innerAt: { start: value.start, end: value.end } });
}
