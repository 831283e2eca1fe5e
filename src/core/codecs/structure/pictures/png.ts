import { viewOf } from '../../../bytes/arrays';
import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import { crc32 } from '../../../bytes/checksums';
import { formatSize, phrases } from '../../../wording';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { addRest } from '../describing';
import { fileCodec } from '../file-codec';
import { previewPicture, summarise } from './picture';

const SIGNATURE_SIZE = 8;
const HEADER_SIZE = 13;
const INCHES_IN_METRE = 39.37;
const COLOUR_TYPES = ['grey', undefined, 'RGB', 'palette', 'grey with alpha', undefined, 'RGB with alpha'];
const PURPOSES: Readonly<Record<string, string | undefined>> = {
  PLTE: 'palette',
  IDAT: 'pixels',
  IEND: 'end',
  tRNS: 'transparency',
  gAMA: 'gamma',
  cHRM: 'chromaticities',
  sRGB: 'sRGB colours',
  iCCP: 'colour profile',
  sBIT: 'significant bits',
  bKGD: 'background',
  tIME: 'last change',
  eXIf: 'Exif',
  zTXt: 'compressed text',
  iTXt: 'compressed text',
  acTL: 'animation',
  fcTL: 'frame',
  fdAT: 'pixels of a frame',
};

export const png = fileCodec({
  id: 'png',
  label: 'PNG image',
  extensions: ['png'],
  read(cursor, root) {
    summarise(root, cursor.bytes);
    cursor.field('Signature', () => cursor.skip(SIGNATURE_SIZE));
    while (cursor.field('Chunk', (chunk) => readChunk(cursor, chunk)).name !== 'IEND');
    addRest(cursor);
  },
  preview: previewPicture,
});

function readChunk(cursor: Cursor, chunk: Field): void {
  const size = cursor.view.getUint32(cursor.skip(4));
  const type = bytesToText(cursor.take(4), 'latin1');
  if (!/^[A-Za-z]{4}$/.test(type)) cursor.fail('malformed', `No chunk starts at byte ${chunk.start}`);
  chunk.name = type;
  const data = cursor.take(size);
  const checksum = cursor.view.getUint32(cursor.skip(4));
  Object.assign(chunk, meaningOf(type, data));
  // A mere trial has no bytes to spend.
  if (size < cursor.budget.bytes && checksum !== crc32(cursor.bytes.subarray(chunk.start + 4, cursor.at - 4)))
    chunk.problem = { code: 'checksum', message: `The checksum of the ${type} chunk at byte ${chunk.start} is wrong.` };
}

function meaningOf(type: string, data: Uint8Array): Pick<Field, 'summary' | 'value'> {
  const view = viewOf(data);
  if (type === 'IHDR' && data.length === HEADER_SIZE) {
    const colours = `${data[8]}-bit ${COLOUR_TYPES[data[9]] ?? 'colours'}`;
    return { summary: phrases(`${view.getUint32(0)} × ${view.getUint32(4)}`, colours, data[12] === 1 && 'interlaced') };
  }
  if (type === 'pHYs' && data[8] === 1) return { summary: `${Math.round(view.getUint32(0) / INCHES_IN_METRE)} dpi` };
  const text = textOf(type, data);
  if (text !== undefined) return { summary: bytesToText(data.subarray(0, data.indexOf(0)), 'latin1'), value: text };
  return { summary: phrases(PURPOSES[type], data.length > 0 && formatSize(data.length)) || undefined };
}

/** It follows a keyword. International text also has a flag for compression, a method, a language and a translation. */
function textOf(type: string, data: Uint8Array): string | undefined {
  const start = type === 'tEXt' || type === 'iTXt' ? data.indexOf(0) + 1 : 0;
  if (start === 0) return undefined;
  if (type === 'tEXt') return bytesToText(data.subarray(start), 'latin1');
  return data[start] === 0
    ? textOrNothing(data.subarray(data.indexOf(0, data.indexOf(0, start + 2) + 1) + 1))
    : undefined;
}
