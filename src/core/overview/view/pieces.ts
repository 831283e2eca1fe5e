import { equal } from '../../bytes/arrays';
import { type Charset, textToBytes } from '../../bytes/charsets';
import type { Layer, Options } from '../../codecs/model';
import { attempt } from '../../errors';
import { peelAll, peelingOf } from '../../inspect/relayer';
import { contentOf } from '../../recognise/content';

/** The text under a value's layers. */
export interface TextPayload {
  layers: Layer[];
  text: string;
  charset?: Charset;
}

/** An encoded value that is all of a scalar or lies inside it. Its range is in the scalar as the source spells it. */
export interface Piece extends TextPayload {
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
export function payloadOf(all: readonly Layer[]): TextPayload | undefined {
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
export function holds(encoded: string, { layers, text, charset }: TextPayload, formatOptions?: Options): boolean {
  const read = attempt(() => peelAll(encoded, layers.map(peelingOf), formatOptions));
  return read !== undefined && equal(read.bytes, textToBytes(text, charset));
}
