import { bytesToText } from '../bytes/charsets';
import { contradictionOf, mediaTypeOf } from '../bytes/file-types';
import type { Options, Value } from '../codecs/model';
import { compressionOf } from '../codecs/registry';
import { contentOfStart } from '../recognise/content';
import { isCompression } from '../recognise/layer';
import { bytesAt, withBytesAt } from './relayer';

export interface Replaced {
  text: string;
  notes: string[];
}

/** The value with a file in the place of its content, in the same spelling. */
export function withFile(value: Pick<Value, 'source' | 'layers'>, file: Uint8Array, formatOptions?: Options): Replaced {
  const { layers } = value;
  // A file that is compressed as the value is must not be compressed once more.
  const compressedAt = layers.findIndex(({ id }) => id === compressionOf(file)?.id);
  const depth = compressedAt < 0 ? layers.length : compressedAt;
  const [before, after] = [bytesAt(value, depth), file].map((bytes) => contentOfStart(bytes));
  const isSameKind = before.kind === after.kind;

  const declared = layers[depth - 1].mediaType;
  const isUntrue = declared !== undefined && (!isSameKind || contradictionOf(declared, file) !== undefined);
  const options = { ...formatOptions, ...(isUntrue && { mediaType: mediaTypeOf(file) }) };
  const { source } = withBytesAt({ layers: layers.slice(0, depth) }, depth, file, options);
  // Whatever else in the document names the type, as a notebook's key does, is for the user to mend.
  const isSurprise = !isSameKind && declared === undefined && before.fileType !== undefined;
  const notes = isSurprise
    ? [`It was ${before.fileType!.name}, and is now ${after.fileType?.name ?? after.kind}.`]
    : [];
  const compression = layers.slice(0, depth).find(({ id }) => isCompression(id));
  if (compression && !isSameKind) notes.push(`It is under ${compression.label}, as the value was.`);
  return { text: bytesToText(source), notes };
}
