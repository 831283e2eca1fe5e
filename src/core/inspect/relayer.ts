import { equal } from '../bytes/arrays';
import { textToBytes } from '../bytes/charsets';
import type { Layer, Options, Value } from '../codecs/model';
import { pickOptions } from '../codecs/text/shared/options';
import { attempt, DecodeError } from '../errors';
import { limits } from '../limits';
import { analyse } from '../recognise/detect';
import { formatOfLayer, isCompression, peelLayer, rewrapAll } from '../recognise/layer';
import { probeBytes, valueOf } from '../recognise/probe';
import { isSure } from '../recognise/ranking';

// Taking a value's layers off, and putting them back on. A value is never changed in place.

/** The bytes under `depth` layers. */
export function bytesAt({ source, layers }: Pick<Value, 'source' | 'layers'>, depth: number): Uint8Array {
  return depth > 0 ? layers[depth - 1].bytes : typeof source === 'string' ? textToBytes(source) : source;
}

/** Text that the user points at is meant as something, so the best reading serves even if it is not sure. */
export function valueOfText(text: string, formatOptions?: Options): Value {
  return analyse(text, formatOptions).at(0) ?? valueOf(text, []);
}

/** A file, or bytes from a transfer, are taken apart only where that is sure. */
export function valueOfBytes(source: Uint8Array): Value {
  const value = probeBytes(source, limits.bytes);
  const { text, charset, structure } = value.content;
  // A JSON file that is a list of numbers stays JSON.
  const isPlainText = !isSure(value) && charset === 'utf-8' && structure === undefined;
  const best = isPlainText && source.length <= limits.hoverValueLength ? analyse(text!).at(0) : undefined;
  return best && isSure(best) ? { ...best, source } : value;
}

/** Reads the bytes at `depth` another way, or with no `id`, not at all. */
export function reread(value: Value, depth: number, id: string | undefined, formatOptions?: Options): Value {
  const kept = value.layers.slice(0, depth);
  if (id === undefined) return valueOf(value.source, kept);
  const layer = peelLayer(id, bytesAt(value, depth), limits.bytes, formatOptions);
  return valueOf(value.source, [...kept, layer, ...valueOfBytes(layer.bytes).layers].slice(0, limits.layers));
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
export function peelAll(text: string, peelings: readonly Peeling[], formatOptions?: Options): Value {
  const layers: Layer[] = [];
  for (const peeling of peelings) layers.push(peel(layers.at(-1)?.bytes ?? textToBytes(text), peeling, formatOptions));
  return valueOf(text, layers);
}

/** The value with other bytes at `depth`: outer layers are spelled anew, and inner ones stay if they still read. */
export function withBytesAt(
  { layers }: Pick<Value, 'layers'>,
  depth: number,
  bytes: Uint8Array,
  formatOptions: Options = {},
): Value & { source: Uint8Array } {
  if (layers.slice(0, depth).some((layer) => layer.cut)) throw new DecodeError('The value is too large to change');
  const changed = { source: rewrapAll(layers.slice(0, depth), bytes, formatOptions), layers: [] as Layer[] };
  for (const [i, old] of layers.entries()) {
    const layer = attempt(() => peel(bytesAt(changed, i), peelingOf(old), formatOptions));
    if (!layer) break;
    changed.layers.push(i < depth ? { ...layer, wrapping: old.wrapping } : layer);
  }
  if (changed.layers.length < depth || !equal(bytesAt(changed, depth), bytes)) {
    throw new DecodeError(`These bytes would not read back the same as ${layers[depth - 1].label}`);
  }
  return { ...valueOf(changed.source, changed.layers), source: changed.source };
}

/** What a user should know before the value is written anew. */
export function cautionsFor(value: Pick<Value, 'source' | 'layers'>, formatOptions?: Options): string[] {
  const [{ layers }, source] = [value, bytesAt(value, 0)];
  const cautions = layers.flatMap(({ caution }) => caution ?? []);
  const outer = layers.slice(0, 1).filter(({ id }) => !isCompression(id));
  if (outer.some((layer) => !equal(attempt(() => rewrapAll([layer], layer.bytes, formatOptions)) ?? source, source))) {
    cautions.push(
      `This value is spelled in a way that cannot be kept. Once it is changed, it becomes regular ${layers[0].label}.`,
    );
  }
  return cautions;
}
