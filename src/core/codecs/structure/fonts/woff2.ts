import { bytesToText } from '../../../bytes/charsets';
import { formatSize } from '../../../wording';
import { brotli } from '../../compression/brotli';
import type { Cursor } from '../cursor';

// WOFF2 packs all tables into one brotli stream, so the names lie behind whatever comes before them.

const HEADER_SIZE = 48;
/** The tables that are named by a number, as far as their place in the stream depends on it. */
const [NAME, GLYPHS, LOCATIONS, SPELLED_OUT] = [5, 10, 11, 63];
const COLLECTION = 0x74746366;

/** The `name` table, if there is one and the budget reaches it. */
export function readWoff2(cursor: Cursor): Uint8Array | undefined {
  const { view, budget } = cursor;
  cursor.field('Header', () => cursor.skip(HEADER_SIZE));
  let name: { start: number; end: number } | undefined;
  cursor.field('Directory', () => {
    for (let left = view.getUint16(12), start = 0; left > 0; left--) {
      const flags = cursor.byte();
      const [known, transform] = [flags & 63, flags >> 6];
      const tag = known === SPELLED_OUT ? bytesToText(cursor.take(4), 'latin1') : undefined;
      const isOutline = known === GLYPHS || known === LOCATIONS || tag === 'glyf' || tag === 'loca';
      const original = readBase128(cursor);
      const size = transform === (isOutline ? 3 : 0) ? original : readBase128(cursor);
      if (known === NAME || tag === 'name') name = { start, end: start + size };
      start += size;
    }
  });
  if (view.getUint32(4) === COLLECTION) return undefined;
  const { start, end } = cursor.field('Tables', (tables) => {
    tables.summary = formatSize(cursor.take(view.getUint32(20)).length);
  });
  if (!name || name.end > budget.bytes) return undefined;
  budget.bytes -= name.end;
  return brotli.decompress(cursor.bytes.subarray(start, end), name.end).bytes.subarray(name.start);
}

function readBase128(cursor: Cursor): number {
  for (let value = 0, left = 5; left > 0; left--) {
    const byte = cursor.byte();
    value = 128 * value + (byte & 0x7f);
    if (byte < 0x80) return value;
  }
  return cursor.fail('malformed', `The size before byte ${cursor.at} is too long`);
}
