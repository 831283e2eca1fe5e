import { bytesToText, textToBytes } from '../bytes/charsets';
import { compress, type Compression, COMPRESSIONS, decompressUpTo } from '../compression';
import { read, write } from '../formats/codec';
import type { Decoded, Format, Options } from '../formats/format';
import { pickOptions, withDefaults } from '../formats/options';
import { formatById } from '../formats/registry';
import { applyWrapping, type Wrapping, wrappingOf } from '../input/wrapping';
import { formatSize } from '../wording';
import { limits } from '../limits';
import { cid } from './cid';
import { jwt } from './jwt';

/** One encoding that was taken off a value, with all that is needed to put it back on. */
export interface Layer extends Decoded {
  /** A format id, a compression, `jwt` or `cid`. */
  id: string;
  label: string;
  notes: string[];
  wrapping?: Wrapping;
  /** What was inside the wrapping, for a format that can respell it. */
  text?: string;
  /** Inflating stopped at a limit. */
  cut?: boolean;
}

export function isCompression(id: string): id is Compression {
  return COMPRESSIONS.includes(id as Compression);
}

export function formatOfLayer(id: string): Format {
  return ([jwt, cid] as Format[]).find((format) => format.id === id) ?? formatById(id);
}

export function textLayer(format: Format, text: string, options?: Options): Layer {
  const { source, ...decoded } = read(format, text, options);
  const kept = format.respell && { text: source.text };
  return { ...decoded, ...kept, id: format.id, label: format.label, wrapping: wrappingOf(source) };
}

export function inflatedLayer(method: Compression, input: Uint8Array, limit: number): Layer {
  const { bytes, cut } = decompressUpTo(method, input, limit);
  const notes = cut ? [`Inflating was cut at ${formatSize(bytes.length)}; there is more.`] : [];
  return { id: method, label: method, bytes, options: {}, notes, cut };
}

/** Takes the layer `id` off `bytes`, whether it is a compression or a text format. */
export function peelLayer(id: string, bytes: Uint8Array, limit: number, options?: Options): Layer {
  return isCompression(id)
    ? inflatedLayer(id, bytes, limit)
    : textLayer(formatOfLayer(id), bytesToText(bytes), options);
}

/** What the layer would have been read from, had it held `bytes`. */
function rewrap(layer: Layer, bytes: Uint8Array, extra: Options = {}): Uint8Array {
  if (isCompression(layer.id)) return compress(layer.id, bytes);
  const format = formatOfLayer(layer.id);
  // The wrapping restores line breaks and separators, so the options must not add them as well.
  const options = pickOptions(format, { ...layer.options, ...extra }, (spec) => !spec.cosmetic);
  // Respelling spends a JavaScript value on each byte.
  const old = bytes.length <= limits.listedBytes && { text: layer.text!, bytes: layer.bytes };
  const respelled = old ? format.respell?.(old, bytes, withDefaults(format, options)) : undefined;
  return textToBytes(applyWrapping(respelled ?? write(format, bytes, options), layer.wrapping!));
}

/** Puts every layer back on, innermost first. */
export function rewrapAll(layers: readonly Layer[], bytes: Uint8Array, extra?: Options): Uint8Array {
  return layers.reduceRight((inner, layer) => rewrap(layer, inner, extra), bytes);
}
