import { viewOf } from '../../../bytes/arrays';
import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import { count, formatSize, hexOf, phrases } from '../../../wording';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { addRest } from '../describing';
import { fileCodec } from '../file-codec';
import { previewPicture, summarise } from './picture';

// ITU-T T.81, annex B.

const [START, END, SCAN, COMMENT, FIRST_APPLICATION, FIRST_FRAME] = [0xd8, 0xd9, 0xda, 0xfe, 0xe0, 0xc0];
const SEGMENTS: Readonly<Record<number, [name: string, purpose: string] | undefined>> = {
  [START]: ['SOI', 'start'],
  [END]: ['EOI', 'end'],
  [SCAN]: ['SOS', 'pixels'],
  [COMMENT]: ['COM', 'comment'],
  0xc4: ['DHT', 'Huffman tables'],
  0xcc: ['DAC', 'arithmetic coding'],
  0xdb: ['DQT', 'quantisation tables'],
  0xdd: ['DRI', 'restart interval'],
};
const FRAME_KINDS = ['baseline', 'extended', 'progressive', 'lossless'];

const isRestart = (marker: number): boolean => marker >> 3 === 0x1a;

export const jpeg = fileCodec({
  id: 'jpeg',
  label: 'JPEG image',
  extensions: ['jpg'],
  read(cursor, root) {
    summarise(root, cursor.bytes);
    while (cursor.field('Segment', (segment) => readSegment(cursor, segment)).name !== 'EOI');
    addRest(cursor);
  },
  preview: previewPicture,
});

function readSegment(cursor: Cursor, segment: Field): void {
  let marker = cursor.byte();
  if (marker !== 0xff) cursor.fail('malformed', `No segment starts at byte ${segment.start}`);
  while (marker === 0xff) marker = cursor.byte();
  const [name, purpose] = SEGMENTS[marker] ?? [nameOf(marker)];
  Object.assign(segment, { name, summary: purpose });
  if (marker === START || marker === END) return;

  const data = cursor.take(Math.max(0, cursor.view.getUint16(cursor.skip(2)) - 2));
  if (marker === SCAN) skipPixels(cursor);
  if (marker === COMMENT) segment.value = textOrNothing(data);
  const size = formatSize(cursor.at - segment.start);
  if (name.startsWith('SOF') && data.length >= 6) segment.summary = describeFrame(marker, data);
  else segment.summary = phrases(name.startsWith('APP') ? ownerOf(data) : purpose, size);
}

function nameOf(marker: number): string {
  if (marker >> 4 === FIRST_APPLICATION >> 4) return `APP${marker - FIRST_APPLICATION}`;
  return marker >> 4 === FIRST_FRAME >> 4 ? `SOF${marker - FIRST_FRAME}` : `Marker ${hexOf(marker, 2)}`;
}

/** Such as "JFIF" or "Exif". */
const ownerOf = (data: Uint8Array): string | undefined =>
  /^[ -~]{3,}/.exec(bytesToText(data.subarray(0, 40), 'latin1'))?.[0];

function describeFrame(marker: number, data: Uint8Array): string {
  const view = viewOf(data);
  return phrases(`${view.getUint16(3)} × ${view.getUint16(1)}`, FRAME_KINDS[marker & 3], count(data[5], 'component'));
}

/** They have no length, and run to the next marker. A byte FF among them has a zero after it. */
function skipPixels(cursor: Cursor): void {
  const { bytes } = cursor;
  let at = bytes.indexOf(0xff, cursor.at);
  while (at >= 0 && (bytes[at + 1] === 0 || isRestart(bytes[at + 1]))) at = bytes.indexOf(0xff, at + 2);
  cursor.at = at < 0 ? cursor.end : at;
  if (at < 0) cursor.fail('cut-short', `Cut short at byte ${cursor.end}, among the pixels`);
}
