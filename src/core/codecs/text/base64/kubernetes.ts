import { type Node as JsonNode, parseTree } from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { limits } from '../../../limits';
import type { Declared, Demand, Span } from '../../recognition';
import { secretsByIndentation } from './indented-secrets';
import { load } from '../../../packages/load';

// Kubernetes declares some values to be Base64, however short or binary they are.

/** Padded, in the standard alphabet. Go's reader passes over line ends. */
const BASE64 = { format: 'base64', spelling: /^[A-Za-z\d+/\r\n]*=?=?$/ };
const SECRET: Demand = { ...BASE64, kind: 'Secret', key: 'data', plainKey: 'stringData', isSecret: true };
export const DEMANDS: readonly Demand[] = [
  SECRET,
  { ...BASE64, kind: 'ConfigMap', key: 'binaryData', plainKey: 'data' },
];

const KIND = /kind["']?[ \t]*:[ \t]*["']?(?:Secret|ConfigMap)/;
const JSON_KIND = /"kind" *: *"(?:Secret|ConfigMap)/;
const DOCUMENT_START = /^(?=---)/m;
/** YAML ends a line with it too, but the parser does not. A line feed in its place moves no offset. */
const LONE_CR = /\r(?!\n)/g;
const DIGITS = /^[A-Za-z\d+/\\][A-Za-z\d+/\\\s=]{3,}$/;
/** The quote that opens a scalar, or the header line of a block scalar. */
const OPENING = /^(?:["']|[|>].*\s+)?/;

/** What this file needs of a node, from either parser. */
interface ManifestEntry extends Span {
  text?: string;
  entries?: Map<string, ManifestEntry>;
  items?: ManifestEntry[];
}

/** The digits that stand where Base64 is demanded. */
export function kubernetesValues(text: string): Declared[] {
  return kubernetesPlaces(text).map((place) => digitsOf(place, text));
}

/** Every value that must be Base64, whatever it is now, with its quotes. */
export function kubernetesPlaces(text: string): Declared[] {
  if (!KIND.test(text)) return [];
  let offset = 0;
  return text
    .replace(LONE_CR, '\n')
    .split(DOCUMENT_START)
    .flatMap((document) => {
      const start = (offset += document.length) - document.length;
      return mayDemand(document) ? shifted(valuesOfDocument(document), start) : [];
    });
}

/** Parsing is slow, and most manifests that name such a kind lack its key. */
const mayDemand = (document: string): boolean =>
  KIND.test(document) &&
  DEMANDS.some(({ kind, key }) => document.includes(kind) && new RegExp(`\\b${key}\\b`).test(document));

export const startsAsJson = (document: string): boolean => /^\s*(?:\{\s*"|\[\s*\{)/.test(document);

function valuesOfDocument(document: string): Declared[] {
  const root = document.length <= limits.parsedManifestLength ? parse(document) : undefined;
  const values = root ? valuesOf(root) : secretsByIndentation(document).map((span) => ({ ...span, demand: SECRET }));
  return [...values, ...valuesOfJsonLines(document)];
}

/** JSON on one line of other text: a log, or kubectl's annotation of what was last applied. */
function valuesOfJsonLines(document: string): Declared[] {
  return Array.from(document.matchAll(/\{".*/g)).flatMap(({ 0: line, index }) => {
    const root = line.length <= limits.parsedManifestLength && JSON_KIND.test(line) ? parseJson(line) : undefined;
    // It is a record or a sample, and nothing that will be applied, so it is not checked.
    return root ? shifted(valuesOf(root), index).map(({ scalar, ...place }) => place) : [];
  });
}

/** @param listed The kind of the items of a list such as `SecretList`, which need not repeat it. */
function valuesOf({ entries, items }: ManifestEntry, listed?: string): Declared[] {
  if (!entries) return items?.flatMap((item) => valuesOf(item, listed)) ?? [];
  const kind = entries.get('kind')?.text ?? listed ?? '';
  const demand = DEMANDS.find((known) => known.kind === kind);
  const encoded = demand && entries.get(demand.key)?.entries;
  if (encoded)
    return [...encoded.values()].flatMap(({ start, end, text }) =>
      text === undefined ? [] : { start, end, demand, scalar: { start, end, text } },
    );
  return [...entries].flatMap(([key, item]) => valuesOf(item, key === 'items' ? kind.replace(/List$/, '') : undefined));
}

function digitsOf(place: Declared, text: string): Declared {
  const { start, end } = place;
  const scalar = text.slice(start, end);
  const { length: opening } = OPENING.exec(scalar)![0];
  const digits = scalar.slice(opening).trimEnd().replace(/["']$/, '');
  return { ...place, start: start + opening, end: start + opening + (DIGITS.test(digits) ? digits.length : 0) };
}

function parse(document: string): ManifestEntry | undefined {
  return startsAsJson(document) ? parseJson(document) : parseYaml(document);
}

function parseJson(json: string): ManifestEntry | undefined {
  const toItem = ({ type, offset, length, value, children = [] }: JsonNode): ManifestEntry => {
    const span = { start: offset, end: offset + length };
    if (type === 'array') return { ...span, items: children.map(toItem) };
    if (type !== 'object') return { ...span, text: type === 'null' ? undefined : String(value) };
    const pairs = children.flatMap(({ children: pair }) => (pair?.length === 2 ? [pair] : []));
    return { ...span, entries: new Map(pairs.map(([key, item]) => [String(key.value), toItem(item)])) };
  };
  return withinStack(() => {
    const root = parseTree(json);
    return root && toItem(root);
  });
}

function parseYaml(source: string): ManifestEntry | undefined {
  const { isMap, isScalar, isSeq, parseAllDocuments } = load('yaml');
  const toItem = (node: unknown): ManifestEntry => {
    const [start, end] = (node as Yaml.Node | null)?.range ?? [0, 0];
    if (isSeq(node)) return { start, end, items: node.items.map(toItem) };
    if (!isMap(node))
      return { start, end, text: isScalar(node) && !node.tag?.startsWith('!') ? String(node.value) : undefined };
    const name = (key: unknown, i: number): string => (isScalar(key) ? String(key.value) : `#${i}`);
    return { start, end, entries: new Map(node.items.map(({ key, value }, i) => [name(key, i), toItem(value)])) };
  };
  return withinStack(() => {
    const documents = parseAllDocuments(source, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false });
    const isSound = documents.every(({ contents, errors }) => errors.length === 0 && !isScalar(contents));
    return isSound
      ? { start: 0, end: source.length, items: documents.map(({ contents }) => toItem(contents)) }
      : undefined;
  });
}

/** Both parsers recurse, and no manifest is nested deeply enough to fill the stack. */
function withinStack(parseDeeply: () => ManifestEntry | undefined): ManifestEntry | undefined {
  try {
    return parseDeeply();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function shifted(places: Declared[], by: number): Declared[] {
  const shift = <S extends Span>(span: S): S => ({ ...span, start: span.start + by, end: span.end + by });
  return places.map((place) => ({ ...shift(place), scalar: place.scalar && shift(place.scalar) }));
}
