import { equal } from '../bytes/arrays';
import { textToBytes } from '../bytes/charsets';
import { attempt, DecodeError } from '../errors';
import type { Options } from '../codecs/codec';
import { pickOptions } from '../codecs/text/shared/options';
import { limits } from '../limits';
import { encodingsOf, isSure } from '../recognise/analysis';
import { analyse } from '../recognise/detect';
import { formatOfLayer, isCompression, type Layer, peelLayer, rewrapAll } from '../recognise/layer';
import { probeBytes } from '../recognise/probe';

/** A value as it stands in its source, and the layers that were taken off it. It is never changed in place. */
export interface Layered {
  root: Uint8Array;
  layers: Layer[];
}

/** The bytes under `depth` layers. */
export function bytesAt({ root, layers }: Layered, depth: number): Uint8Array {
  return depth === 0 ? root : layers[depth - 1].bytes;
}

/** Text that the user points at is meant as something, so the best reading serves even if it is not sure. */
export function layersOfText(text: string, formatOptions?: Options): Layered {
  return { root: textToBytes(text), layers: analyse(text, formatOptions).at(0)?.layers ?? [] };
}

/** A file, or bytes from a transfer, are taken apart only where that is sure. */
export function layersOfBytes(root: Uint8Array): Layered {
  const analysis = probeBytes(root, limits.bytes);
  const { text, charset, structure } = analysis.content;
  // A JSON file that is a list of numbers stays JSON.
  const isPlainText = !isSure(analysis) && charset === 'utf-8' && structure === undefined;
  const best = isPlainText && root.length <= limits.hoverValueLength ? analyse(text!).at(0) : undefined;
  return { root, layers: encodingsOf(best && isSure(best) ? best : analysis) };
}

/** Reads the bytes at `depth` another way, or with no `id`, not at all. */
export function reread(value: Layered, depth: number, id: string | undefined, formatOptions?: Options): Layered {
  const kept = value.layers.slice(0, depth);
  if (id === undefined) return { ...value, layers: kept };
  const layer = peelLayer(id, bytesAt(value, depth), limits.bytes, formatOptions);
  return { ...value, layers: [...kept, layer, ...layersOfBytes(layer.bytes).layers].slice(0, limits.layers) };
}

/** All that is needed to take a layer off again. */
export type Peeling = Pick<Layer, 'id' | 'options'>;

export function peelingOf({ id, options }: Layer): Peeling {
  return { id, options: isCompression(id) ? {} : pickOptions(formatOfLayer(id), options, (spec) => spec.reads) };
}

function peel(bytes: Uint8Array, { id, options }: Peeling, formatOptions?: Options): Layer {
  return peelLayer(id, bytes, limits.bytes, { ...options, ...formatOptions });
}

/** Takes off layers that are known, with no need to recognise them. */
export function peelAll(root: Uint8Array, peelings: readonly Peeling[], formatOptions?: Options): Layered {
  const layers: Layer[] = [];
  for (const peeling of peelings) layers.push(peel(layers.at(-1)?.bytes ?? root, peeling, formatOptions));
  return { root, layers };
}

/** The value with other bytes at `depth`: outer layers are spelled anew, and inner ones stay if they still read. */
export function withBytesAt(value: Layered, depth: number, bytes: Uint8Array, formatOptions: Options = {}): Layered {
  if (value.layers.slice(0, depth).some((layer) => layer.cut))
    throw new DecodeError('The value is too large to change');
  const root = rewrapAll(value.layers.slice(0, depth), bytes, formatOptions);
  const changed: Layered = { root, layers: [] };
  for (const [i, old] of value.layers.entries()) {
    const layer = attempt(() => peel(bytesAt(changed, i), peelingOf(old), formatOptions));
    if (!layer) break;
    changed.layers.push(i < depth ? { ...layer, wrapping: old.wrapping } : layer);
  }
  if (changed.layers.length < depth || !equal(bytesAt(changed, depth), bytes)) {
    throw new DecodeError(`These bytes would not read back the same as ${value.layers[depth - 1].label}`);
  }
  return changed;
}

/** What a user should know before the value is written anew. */
export function cautionsFor({ root, layers }: Layered, formatOptions?: Options): string[] {
  const cautions = layers.flatMap(({ caution }) => caution ?? []);
  const outer = layers.slice(0, 1).filter(({ id }) => !isCompression(id));
  if (outer.some((layer) => !equal(attempt(() => rewrapAll([layer], layer.bytes, formatOptions)) ?? root, root))) {
    cautions.push(
      `This value is spelled in a way that cannot be kept. Once it is changed, it becomes regular ${layers[0].label}.`,
    );
  }
  return cautions;
}
