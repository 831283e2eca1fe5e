import { bytesToText, textToBytes } from '../bytes/charsets';
import type { CompressionCodec, TextCodec } from '../codecs/codec';
import { compress } from '../codecs/compression/methods';
import type { Layer, Options } from '../codecs/model';
import { compressionById, compressions, layerCodecById } from '../codecs/registry';
import { applyWrapping, wrappingOf } from '../codecs/text/input/wrapping';
import { pickOptions, withDefaults } from '../codecs/text/shared/options';
import { read, type Read, readForgivingly, write } from '../codecs/text/shared/read-write';
import { attempt, DecodeError } from '../errors';
import { limits } from '../limits';
import type { Note } from '../notes';
import { formatSize } from '../wording';

export function isCompression(id: string): boolean {
  return compressions().some((method) => method.id === id);
}

export function formatOfLayer(id: string): TextCodec {
  return layerCodecById(id) as TextCodec;
}

export function textLayer(format: TextCodec, text: string, options?: Options): Layer {
  return layerOf(format, read(format, text, options));
}

/** Nothing if the text is refused, which spares the wording of an error that nobody reads. */
export function tryTextLayer(format: TextCodec, text: string, options?: Options): Layer | undefined {
  return attempt(() => layerOf(format, readForgivingly(format, text, options)));
}

function layerOf(format: TextCodec, read: Read): Layer {
  const { source, wrapping = wrappingOf(source), ...decoded } = read;
  const { id, label } = format;
  return Object.assign(decoded, format.respell && { text: source.text }, { id, label, wrapping });
}

export function inflatedLayer(method: CompressionCodec, input: Uint8Array, limit: number): Layer {
  const { bytes, cut } = method.decompress(input, limit);
  const notes: Note[] = cut
    ? [{ code: 'limit', message: `Inflating was cut at ${formatSize(bytes.length)}; there is more.` }]
    : [];
  return { id: method.id, label: method.label, bytes, options: {}, notes, cut };
}

/** Takes the layer `id` off `bytes`, whether it is a compression or a text format. */
export function peelLayer(id: string, bytes: Uint8Array, limit: number, options?: Options): Layer {
  return isCompression(id)
    ? inflatedLayer(compressionById(id), bytes, limit)
    : textLayer(formatOfLayer(id), bytesToText(bytes), options);
}

/** What the layer would have been read from, had it held `bytes`. */
function rewrap(layer: Layer, bytes: Uint8Array, extra: Options = {}): Uint8Array {
  if (layer.isScattered)
    throw new DecodeError('This value is spread over the lines of a patch, and cannot be changed there');
  if (isCompression(layer.id)) return compress(compressionById(layer.id), bytes);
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
