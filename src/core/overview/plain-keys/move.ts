import { applyEdits, modify } from 'jsonc-parser';
import type { Demand } from '../../codecs/recognition';
import { startsAsJson } from '../../codecs/text/base64/kubernetes';
import { attempt, DecodeError } from '../../errors';
import { json } from '../view/json';
import { dataTest } from '../view/secret-data';
import { eolOf, keyOf, nameOf, type Path, type Scalar, scalarsOf } from '../view/syntax';
import { yaml } from '../view/yaml';
import { movedInYaml } from './in-yaml';

// Kubernetes takes plain text in a mapping beside the encoded one, and encodes it itself.

export interface PlainKeyMove {
  /** In the value that is to go. */
  offset: number;
  /** What the plain mapping gets in its place. */
  text: string;
  demand: Demand;
}

/** The manifest with those values moved from `data` to `stringData`, proved by reading it back. */
export function moveToPlainKeys(manifest: string, moves: readonly PlainKeyMove[]): string {
  const syntax = startsAsJson(manifest) ? json : yaml;
  const scalars = scalarsOf(syntax, manifest);
  const isData = dataTest(scalars);
  const expected = valuesOf(scalars, moves[0].demand);
  let result = manifest;
  for (const { offset, text, demand } of moves) {
    const { path } = scalars.find(({ start, end }) => start <= offset && offset <= end) ?? { path: [] };
    if (!isData(path.slice(0, -1))) throw new DecodeError(`This ${demand.kind} is itself inside a string`);
    const to = [...path.slice(0, -2), demand.plainKey, path.at(-1)!];
    if (expected.has(keyOf(to))) throw new DecodeError(`${demand.plainKey} has a ${nameOf(path)} already`);
    result = (syntax === json ? movedInJson : movedInYaml)(result, path, to, text);
    expected.delete(keyOf(path));
    expected.set(keyOf(to), text);
  }
  const read = valuesOf(attempt(() => scalarsOf(syntax, result)) ?? [], moves[0].demand);
  if (read.size !== expected.size || [...read].some(([key, value]) => expected.get(key) !== value))
    throw new DecodeError('The manifest would not read back the same');
  return result;
}

/** An empty mapping is a leaf too, but a move may make one or fill one. */
function valuesOf(scalars: readonly Scalar[], { key, plainKey }: Demand): Map<string, string> {
  const isEmptyMapping = ({ path, value }: Scalar): boolean =>
    [key, plainKey].includes(String(path.at(-1))) && /^(?:\{\s*\})?$/.test(value);
  return new Map(scalars.flatMap((scalar) => (isEmptyMapping(scalar) ? [] : [[keyOf(scalar.path), scalar.value]])));
}

function movedInJson(manifest: string, from: Path, to: Path, text: string): string {
  const indent = /\n([ \t]+)/.exec(manifest)?.[1];
  const layout = indent
    ? { insertSpaces: indent.startsWith(' '), tabSize: indent.length, eol: eolOf(manifest) }
    : undefined;
  const set = (source: string, path: Path, value?: string): string =>
    applyEdits(source, modify(source, [...path], value, { formattingOptions: layout }));
  return set(set(manifest, to, text), from);
}
