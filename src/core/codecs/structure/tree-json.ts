import { toHex } from '../../bytes/digits/hex';
import { limits } from '../../limits';
import type { Notation, StructureCodec } from '../codec';
import { walk } from '../field';
import type { Field } from '../model';

type Json = string | null | Json[] | { [name: string]: Json };

/** `named`: children are members, and those that share a name are an array. `ordered`: each is an item of an array. */
type JsonShape = 'named' | 'ordered';

const SHORTENED_BYTES = /^([\da-f]{128})…$/;
const LONGEST_HEADER = 16;

/** Any tree as JSON. Values are strings, so that a big integer stays exact in whatever reads it. */
export function treeJson(read: StructureCodec['read'], shape: JsonShape = 'named'): Notation {
  return {
    id: 'json',
    label: 'JSON',
    extension: 'json',
    print(bytes, note) {
      const root = read(bytes, { budget: { bytes: 0, fields: limits.treeFields } });
      const fields = [...walk(root)];
      if (fields.some(({ isSecret }) => isSecret)) note('secrets are left out');
      if (fields.some(({ problem }) => problem && problem.code !== 'expired')) note('what cannot be read is left out');
      const json = jsonOf(root, bytes, shape);
      return JSON.stringify(shape === 'ordered' ? { [root.name]: json } : json, undefined, 2);
    },
  };
}

function jsonOf(field: Field, bytes: Uint8Array, shape: JsonShape): Json {
  const { children, summary, problem, isSecret } = field;
  const value = wholeValue(field, bytes);
  const members: [string, Json][] = [];
  if (isSecret) members.push(['secret', 'not shown']);
  if (value !== undefined) members.push(['value', value]);
  // That of a parent only repeats its children.
  if (summary !== undefined && !children) members.push(['summary', summary]);
  if (problem) members.push(['problem', problem.message]);
  if (!children && members.length === (value === undefined ? 0 : 1)) return value ?? null;

  for (const child of children ?? []) members.push([child.name, jsonOf(child, bytes, shape)]);
  return children && shape === 'ordered' ? members.map(([name, json]) => ({ [name]: json })) : grouped(members);
}

function grouped(members: [string, Json][]): Json {
  const groups = new Map<string, Json[]>();
  for (const [name, json] of members) {
    if (!groups.get(name)?.push(json)) groups.set(name, [json]);
  }
  return Object.fromEntries([...groups].map(([name, group]) => [name, group.length > 1 ? group : group[0]]));
}

/** A tree shortens long bytes. They are those that follow the field's header. */
function wholeValue({ value, start, end, holds, children }: Field, bytes: Uint8Array): string | undefined {
  const shown = value && SHORTENED_BYTES.exec(value)?.[1];
  if (!shown) return value;
  if (holds instanceof Uint8Array) return toHex(holds);
  if (children) return undefined;
  for (let at = start; at <= start + LONGEST_HEADER; at++) {
    if (toHex(bytes.subarray(at, at + shown.length / 2)) === shown) return toHex(bytes.subarray(at, end));
  }
  return value;
}
