import { copyOf } from '../bytes/arrays';
import { ELEMENTS, readElements } from '../bytes/elements';
import type { Preview } from '../codecs/codec';
import { holdsSecret, walk } from '../codecs/field';
import type { Field, Layer, Value } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { SURE_BITS } from '../recognise/thresholds';
import { branchesOf } from './contents';

const SHOWN_ELEMENTS = 64;

/** What an explored value is better shown as than by its text or its bytes. */
export function previewOf(value: Value): Preview | undefined {
  const { layers, bytes, content, tree } = value;
  const { structure, charset, evidence } = content;
  const codec = structure === undefined ? undefined : structureById(structure);
  const { root } = branchesOf(value);
  if (codec?.preview && root) return codec.preview(root, withoutSecrets(bytes, tree!.isContent ? tree! : root));
  if (holdsSecret(tree)) return undefined;

  const { elements } = layers.at(-1) ?? {};
  // Numbers that spell text or a structure were found for that.
  if (elements && !(codec && !codec.isText) && !(charset === 'utf-8' && evidence >= SURE_BITS)) {
    const numbers = elementsOf(bytes, elements, SHOWN_ELEMENTS + 1).fill('…', SHOWN_ELEMENTS);
    return { kind: 'text', text: `${elements.type} [${numbers.join(', ')}]`, language: 'javascript' };
  }
  return undefined;
}

/** The first numbers of a typed array. */
export function elementsOf(
  bytes: Uint8Array,
  { type, endian }: NonNullable<Layer['elements']>,
  most: number,
): string[] {
  return readElements(bytes.subarray(0, most * ELEMENTS[type].size), ELEMENTS[type], endian);
}

function withoutSecrets(bytes: Uint8Array, root: Field): Uint8Array {
  const secrets = [...walk(root)].filter(({ isSecret, inner }) => isSecret ?? holdsSecret(inner?.tree));
  const shown = secrets.length > 0 ? copyOf(bytes) : bytes;
  for (const { start, end } of secrets) shown.fill(0, start, end);
  return shown;
}
