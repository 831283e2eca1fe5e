import { spells } from '../../../bytes/arrays';
import { bytesToText } from '../../../bytes/charsets';
import { fileTypeOf } from '../../../bytes/file-types';
import { formatSize } from '../../../wording';
import type { Cursor } from '../cursor';
import { fileCodec } from '../file-codec';
import { previewPicture, summarise } from './picture';

// These are read only as far as it takes to tell whether they are whole.

const READERS: Readonly<Record<string, (cursor: Cursor) => void>> = {
  gif: readGif,
  webp: (cursor) => void cursor.skip(8 + cursor.view.getUint32(4, true)),
  avif: readBoxes,
  bmp: readBmp,
  ico: readIcons,
};

export const picture = fileCodec({
  id: 'picture',
  label: 'GIF, WebP, AVIF, BMP or ICO image',
  extensions: Object.keys(READERS),
  read(cursor, root) {
    summarise(root, cursor.bytes);
    READERS[fileTypeOf(cursor.bytes)!.extension](cursor);
  },
  preview: previewPicture,
});

export const svg = fileCodec({
  id: 'svg',
  label: 'SVG image',
  extensions: ['svg'],
  isText: true,
  read(cursor, root) {
    const { bytes, end } = cursor;
    summarise(root, bytes);
    const tail = bytesToText(bytes.subarray(-SVG_TAIL_SIZE), 'latin1');
    if (!SVG_END.test(tail)) cursor.fail('cut-short', `Cut short at byte ${end}: "</svg>" is missing`);
  },
  preview: previewPicture,
});

/** Comments may follow the root element. */
const SVG_TAIL_SIZE = 4096;
const SVG_END = /<\/(?:[\w.-]+:)?svg\s*>|<svg\b[^<>]*\/>/;

const [GIF_EXTENSION, GIF_FRAME, GIF_END] = [0x21, 0x2c, 0x3b];

function readGif(cursor: Cursor): void {
  const skipPalette = (flags: number): number => cursor.skip(flags & 0x80 ? 6 << (flags & 7) : 0);
  skipPalette(cursor.take(13)[10]);
  let hasFrame = false;
  // Many a tracking pixel leaves its last byte out, and is shown all the same.
  while (!hasFrame || cursor.remaining > 0) {
    const block = cursor.byte();
    if (block === GIF_END) return;
    if (block === GIF_FRAME) skipPalette(cursor.take(9)[8]);
    else if (block !== GIF_EXTENSION) cursor.fail('malformed', `No block starts at byte ${cursor.at - 1}`);
    cursor.skip(1);
    for (let size = cursor.byte(); size > 0; size = cursor.byte()) cursor.skip(size);
    hasFrame ||= block === GIF_FRAME;
  }
}

function readBoxes(cursor: Cursor): void {
  while (cursor.remaining > 0) {
    cursor.field('Box', (box) => {
      const short = cursor.view.getUint32(cursor.skip(4));
      box.name = bytesToText(cursor.take(4), 'latin1');
      const size = short === 1 ? Number(cursor.view.getBigUint64(cursor.skip(8))) : short;
      cursor.skip(size === 0 ? cursor.remaining : Math.max(0, box.start + size - cursor.at));
      box.summary = formatSize(cursor.at - box.start);
    });
  }
}

/** The size in its header is often wrong, so that of plain pixels is worked out. */
function readBmp(cursor: Cursor): void {
  const { view, bytes } = cursor;
  const headerSize = bytes[14];
  cursor.skip(14 + headerSize);
  if (headerSize < 40) return;
  const isPlain = spells(bytes, '\0\0\0\0', 30) || bytes[30] === 3;
  const rowSize = 4 * Math.ceil((view.getUint32(18, true) * view.getUint16(28, true)) / 32);
  const size = isPlain ? rowSize * Math.abs(view.getInt32(22, true)) : view.getUint32(34, true);
  cursor.skip(Math.max(0, view.getUint32(10, true) + size - cursor.at));
}

function readIcons(cursor: Cursor): void {
  const { view, bytes } = cursor;
  const count = view.getUint16(4, true);
  cursor.skip(6 + 16 * count);
  for (let row = 6; row < 6 + 16 * count; row += 16) {
    cursor.at = Math.min(view.getUint32(row + 12, true), cursor.end);
    cursor.field(`${bytes[row] || 256} × ${bytes[row + 1] || 256}`, (icon) => {
      const data = cursor.take(view.getUint32(row + 8, true));
      icon.summary = formatSize(data.length);
    });
  }
}
