import type { Pair, ParsedNode, YAMLMap } from 'yaml';
import type { Replacement } from '../../codecs/recognition';
import { DecodeError } from '../../errors';
import { load } from '../../packages/load';
import { eolOf, keyOf, type Path, placeOf, replaceAll, scalarsOf, spaced } from '../view/syntax';
import { documentKey, parseYaml, yaml } from '../view/yaml';

type Mapping = YAMLMap.Parsed<ParsedNode, ParsedNode>;
type Entry = Pair<ParsedNode, ParsedNode | null>;

/** Whole lines are moved, so that comments and every other byte stay as they are. */
export function movedInYaml(manifest: string, from: Path, to: Path, text: string): string {
  const document = parseYaml(manifest).find((_, i) => documentKey(i) === from[0])!;
  const resource = document.getIn(from.slice(1, -2), true) as Mapping;
  const [data, plain] = [entryOf(resource, from.at(-2))!, entryOf(resource, to.at(-2))];
  const encoded = data.value as Mapping;
  const entry = entryOf(encoded, from.at(-1))!;
  if (encoded.anchor ?? entry.value?.anchor) throw new DecodeError('It has an anchor, so others may depend on it');

  const scalar = scalarsOf(yaml, manifest).find(({ path }) => keyOf(path) === keyOf(from))!;
  const place = placeOf(manifest, scalar);
  const spelledAfter = (lead: string): string => spaced(manifest, scalar, yaml.spell(text, { ...place, lead }, false));
  if (encoded.items.length === 1 && !plain) {
    const renamed = { start: data.key.range[0], end: data.key.range[1], text: String(to.at(-2)) };
    return replaceAll(manifest, [renamed, { ...scalar, text: spelledAfter(place.lead) }]).text;
  }

  const others = load('yaml').isMap(plain?.value) ? (plain.value as Mapping) : undefined;
  const last = others?.items.at(-1);
  if (encoded.flow || (last && others?.flow)) throw new DecodeError('Its mapping is written in braces');
  const lines = linesOf(manifest);
  const indent = lines.indentOf(last ?? entry);
  const [key, comment] = [manifest.slice(entry.key.range[0], scalar.start), lines.restAfter(scalar.end)];
  const moved = place.eol + indent + key + spelledAfter(indent) + comment;

  // The key of a mapping that is left empty goes too, unless a dash or a comment is on its line.
  const isBare = /^ *\S+:\s+$/.test(manifest.slice(lines.startOf(data), entry.key.range[0]));
  const edits = [lines.removal(encoded.items.length === 1 && isBare ? data : entry, scalar.end)];
  if (others && !last) edits.push({ start: plain!.key.range[1], end: others.range[1], text: ':' });
  const heading = plain ? '' : `${place.eol}${lines.indentOf(data)}${to.at(-2)}:`;
  edits.push(lines.insertionAfter(last ?? plain ?? data, heading + moved));
  return replaceAll(
    manifest,
    edits.toSorted((a, b) => a.start - b.start),
  ).text;
}

function entryOf({ items }: Mapping, name: Path[number] | undefined): Entry | undefined {
  return items.find(({ key }) => load('yaml').isScalar(key) && key.source === name);
}

interface Lines {
  startOf(entry: Entry): number;
  indentOf(entry: Entry): string;
  restAfter(offset: number): string;
  /** From the line of an entry's key to that of an offset. */
  removal(entry: Entry, end: number): Replacement;
  insertionAfter(entry: Entry, text: string): Replacement;
}

function linesOf(text: string): Lines {
  const startOf = ({ key }: Entry): number => text.slice(0, key.range[0]).lastIndexOf('\n') + 1;
  const restAfter = (offset: number): string => /^[^\r\n]*/.exec(text.slice(offset))![0];
  return {
    startOf,
    restAfter,
    indentOf: (entry) => ' '.repeat(entry.key.range[0] - startOf(entry)),
    removal(entry, end) {
      // With the line end before it, or at the top of the file the one after it.
      const [start, { length }] = [startOf(entry), eolOf(text)];
      return {
        start: Math.max(0, start - length),
        end: end + restAfter(end).length + (start > 0 ? 0 : length),
        text: '',
      };
    },
    insertionAfter({ value }, inserted) {
      const end = text.slice(0, value!.range[1]).trimEnd().length;
      const at = end + restAfter(end).length;
      return { start: at, end: at, text: inserted };
    },
  };
}
