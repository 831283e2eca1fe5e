import { textToBytes } from '../bytes/charsets';
import { type Budget, type Field, walk } from '../codecs/field';
import type { Span } from '../codecs/recognition';
import { structureById } from '../codecs/registry';
import { limits } from '../limits';
import { type Analysis, encodingsOf, innermost, isSure } from './analysis';
import { type Content, contentOf } from './content';
import type { Layer } from './layer';
import { probeBytes } from './probe';
import { findValues } from './scan';
import { structuresOf } from './structures';
import { holdsSecret, type Nested, type Node } from './node';
import { privatePartsAmong, withhold, withholdInFields, withholdRange, withholdSpellingOf } from './secrets';

// The probe's way down through fields: whatever a field holds is probed in turn, on the one budget.

/** The key, tag or attribute that stands right before a value. */
const NAME_BEFORE = /([A-Za-z_][\w.:-]*?)["']?[ \t]*[:=>][\s"'[|>-]*$/;
const NAME_REACH = 80;
/** No encoded value that shows anything is shorter. */
const SHORTEST_HELD = 4;

export const wholeBudget = (): Budget => ({ bytes: limits.bytes, fields: limits.treeFields });

/** The fields of a reading, placed in its innermost bytes, and the values inside them. */
export function treeOf(analysis: Analysis, budget = wholeBudget(), depth = 0): Node | undefined {
  const layers = encodingsOf(analysis);
  const last = innermost(analysis);
  const own = layers.flatMap((layer) =>
    (layer.fields ?? []).map((field) => placed(field, layer === last ? last : undefined)),
  );
  for (const field of own) descend(field, budget, depth);
  const read = treeOfContent(last.bytes, analysis.content, budget, depth, last.declared === undefined);
  // Bytes that their format calls secret are told only by a structure that knows which part to keep back.
  const isWithheld = own.some(({ isSecret }) => isSecret) && !holdsSecret(read);
  const content = read && !isWithheld ? { ...read, isContent: true } : undefined;
  const named = layers.findLast(({ summary }) => summary !== undefined);
  if (content && !named)
    return own.length > 0 ? { ...content, children: [...(content.children ?? []), ...own] } : content;
  if (own.length === 0 && !named) return undefined;
  const { label, summary } = named ?? layers.findLast(({ fields }) => fields?.length)!;
  return { name: label, summary, start: 0, end: last.bytes.length, children: content ? [...own, content] : own };
}

/** With an id, the bytes as that structure; without, as the likeliest, if any. */
export function treeOfBytes(bytes: Uint8Array, id?: string, budget = wholeBudget()): Node | undefined {
  const content = contentOf(bytes);
  const isText = content.text !== undefined;
  const structure = id ?? content.structure ?? (isText ? undefined : structuresOf(bytes).at(0)?.codec.id);
  return treeOfContent(bytes, { ...content, structure }, budget, 0, true);
}

/** A format's field lies in its packet, or in bytes further out. Here it keeps what it has in the payload. */
function placed(field: Field, layer: Layer | undefined): Node {
  const shift = layer?.packet?.payloadStart ?? 0;
  const clamp = (at: number): number => Math.max(0, Math.min(at - shift, layer?.bytes.length ?? 0));
  const { bits, children, ...rest } = field;
  return {
    ...rest,
    start: clamp(field.start),
    end: clamp(field.end),
    ...(layer && !layer.packet && bits && { bits }),
    ...(children && { children: children.map((child) => placed(child, layer)) }),
  };
}

function treeOfContent(
  bytes: Uint8Array,
  content: Content,
  budget: Budget,
  depth: number,
  hasPlaces: boolean,
): Node | undefined {
  const codec = content.structure === undefined ? undefined : structureById(content.structure);
  if (codec && !codec.isText) return descend(codec.read(bytes, budget), budget, depth);

  // Text is searched as a whole, as any document is, and each value then goes to the field that it lies in.
  const values = content.text === undefined ? [] : valuesIn(content.text, budget, depth);
  const secrets = privatePartsAmong(content.text ?? '', values);
  if (!codec && values.length + secrets.length === 0) return undefined;
  const root: Node = codec ? codec.read(bytes, budget) : { name: content.kind, start: 0, end: bytes.length };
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

/** In order. Whatever a secret's digits happen to read as is left out. */
function withSecrets(values: Node[], secrets: readonly Span[]): Node[] {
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

function descend(root: Node, budget: Budget, depth: number): Node {
  for (const field of [...walk(root)].filter(({ holds }) => holds !== undefined)) {
    const { holds, start, end } = field;
    if (holds!.length < SHORTEST_HELD || depth >= limits.layers) continue;
    const analysis =
      typeof holds === 'string' || holds!.length > budget.bytes ? undefined : probeBytes(holds!, budget.bytes);
    if (analysis && isSure(analysis)) {
      budget.bytes -= innermost(analysis).bytes.length;
      field.inner = nest(analysis, budget, depth);
      continue;
    }
    const text = typeof holds === 'string' ? holds : (analysis?.content.text ?? '');
    const values = valuesIn(text, budget, depth);
    if (privatePartsAmong(text, values).length > 0) withhold(field);
    else for (const value of values) attach(field, { ...value, start, end }, values.length > 1);
  }
  return withholdInFields(root);
}

function valuesIn(text: string, budget: Budget, depth: number): Node[] {
  if (depth >= limits.layers || budget.bytes <= 0) return [];
  // Half is left for what the values in it decode to.
  const searched = text.slice(0, Math.floor(budget.bytes / 2));
  budget.bytes -= searched.length;
  const nodes: Node[] = [];
  for (const finding of findValues(searched, { budget })) {
    const isCutOff = finding.end === searched.length && searched.length < text.length;
    if (isCutOff || budget.fields-- <= 0) break;
    const { start, end, analysis } = finding;
    nodes.push({
      name: nameBefore(text, start) ?? analysis.layers[0].label,
      start,
      end,
      holds: text.slice(start, end),
      inner: nest(analysis, budget, depth),
    });
  }
  return nodes;
}

export function nameBefore(text: string, start: number): string | undefined {
  return NAME_BEFORE.exec(text.slice(Math.max(0, start - NAME_REACH), start))?.[1];
}

function nest(analysis: Analysis, budget: Budget, depth: number): Nested {
  return { analysis, tree: treeOf(analysis, budget, depth + 1) };
}

function fieldAround(field: Node, span: Span): Node {
  const children = field.children ?? [];
  let [low, high] = [0, children.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (children[middle].end < span.end) low = middle + 1;
    else high = middle;
  }
  return low < children.length && children[low].start <= span.start ? fieldAround(children[low], span) : field;
}

/** A plain field takes its only value as its own. Otherwise each value is a child. */
function attach(owner: Node, value: Node, hasSiblings: boolean): void {
  if (owner.isSecret) return;
  if (hasSiblings || owner.children || owner.value === undefined) (owner.children ??= []).push(value);
  else
    Object.assign(owner, { holds: value.holds, inner: value.inner, innerAt: { start: value.start, end: value.end } });
}
