import { equal } from '../../bytes/arrays';
import { type Charset, textToBytes } from '../../bytes/charsets';
import type { Options } from '../../codecs/codec';
import { pickOptions } from '../../codecs/text/shared/options';
import { attempt } from '../../errors';
import { limits } from '../../limits';
import { contentOf } from '../../recognise/content';
import { formatOfLayer, isCompression, type Layer, peelLayer } from '../../recognise/layer';

/** The text under a value's layers. */
export interface Payload {
  layers: Layer[];
  text: string;
  charset?: Charset;
}

/** An encoded value that is all of a scalar or lies inside it. Its range is in the scalar as the source spells it. */
export interface Piece extends Payload {
  start: number;
  end: number;
  /** As it stands in the scalar's value, once the language's own escapes are read. */
  encoded: string;
}

/** A scalar's value, cut into encoded pieces and the plain text between them. */
export type Parts = readonly (string | Piece)[];

export const decodedText = (parts: Parts): string =>
  parts.map((part) => (typeof part === 'string' ? part : part.text)).join('');
export const encodedText = (parts: Parts): string =>
  parts.map((part) => (typeof part === 'string' ? part : part.encoded)).join('');
export const piecesOf = (parts: Parts = []): Piece[] => parts.filter((part) => typeof part !== 'string');

/** The deepest text that can be had back byte for byte. */
export function payloadOf(all: readonly Layer[]): Payload | undefined {
  // A token inside a Secret is there to be replaced whole, and not to have its claims edited.
  const stop = all.findIndex(({ cut, caution }, i) => cut || (i > 0 && caution));
  for (let depth = stop < 0 ? all.length : stop; depth > 0; depth--) {
    const { bytes, declared } = all[depth - 1];
    const { text, charset } = declared ?? contentOf(bytes);
    const written = text === undefined ? undefined : attempt(() => textToBytes(text, charset));
    if (written && equal(written, bytes)) return { layers: all.slice(0, depth), text: text!, charset };
  }
  return undefined;
}

/** Whether taking the payload's layers off that text gives the payload. */
export function holds(encoded: string, { layers, text, charset }: Payload, formatOptions?: Options): boolean {
  const peel = (bytes: Uint8Array, { id, options }: Layer): Uint8Array => {
    const reading = isCompression(id) ? {} : pickOptions(formatOfLayer(id), options, (spec) => spec.reads);
    return peelLayer(id, bytes, limits.bytes, { ...reading, ...formatOptions }).bytes;
  };
  const read = attempt(() => layers.reduce(peel, textToBytes(encoded)));
  return read !== undefined && equal(read, textToBytes(text, charset));
}
