import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import { fileTypeOf } from '../../../bytes/file-types';
import { DecodeError, refusalOr } from '../../../errors';
import { formatSize, oneLine, phrases } from '../../../wording';
import { zlib } from '../../compression/deflate';
import { fact } from '../../field';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { fileCodec } from '../file-codec';
import { type FontNames, namesIn } from './names';
import { readWoff2 } from './woff2';

/** The sizes of a header and of a row of its directory, and where those keep their numbers. */
const SFNT = { header: 12, count: 4, row: 16, offset: 8, size: 12, originalSize: 12 };
const WOFF = { header: 44, count: 12, row: 20, offset: 4, size: 8, originalSize: 12 };
const EOT_NAMES_AT = 80;

type Found = (names: FontNames) => void;

const READERS: Readonly<Record<string, (cursor: Cursor, found: Found) => void>> = {
  ttf: (cursor, found) => readTables(cursor, SFNT, found),
  otf: (cursor, found) => readTables(cursor, SFNT, found),
  woff: (cursor, found) => readTables(cursor, WOFF, found),
  woff2: (cursor, found) => found(namesIn(readWoff2(cursor) ?? new Uint8Array())),
  eot: readEot,
};

export const font = fileCodec({
  id: 'font',
  label: 'Font',
  extensions: Object.keys(READERS),
  read(cursor, root) {
    root.summary = root.name;
    const read = READERS[fileTypeOf(cursor.bytes)!.extension];
    const outcome = refusalOr(() => read(cursor, (names) => describe(root, names)));
    if (outcome instanceof DecodeError) cursor.fail('malformed', `Its names do not inflate. ${outcome.reason}`);
  },
});

function describe(root: Field, { family, style, version }: FontNames): void {
  root.summary = phrases(root.name, family && oneLine(family), family && style && oneLine(style));
  const names = Object.entries({ Family: family, Style: style, Version: version?.replace(/^Version /i, '') });
  const facts = names.flatMap(([name, value]) =>
    value ? { ...fact(name, value), isShownInHover: name === 'Version' } : [],
  );
  root.children?.unshift(...facts);
}

function readTables(cursor: Cursor, layout: typeof SFNT, found: Found): void {
  const { view, bytes, budget } = cursor;
  cursor.field('Directory', () => {
    cursor.skip(layout.header);
    cursor.skip(layout.row * view.getUint16(layout.count));
  });
  const tables = Array.from({ length: view.getUint16(layout.count) }, (_, i) => {
    const row = layout.header + layout.row * i;
    const [offset, size, originalSize] = [layout.offset, layout.size, layout.originalSize].map((at) =>
      view.getUint32(row + at),
    );
    return { tag: bytesToText(bytes.subarray(row, row + 4), 'latin1'), offset, size, originalSize };
  });
  const nameTable = tables.find(({ tag }) => tag === 'name');
  for (const table of tables.sort((a, b) => a.offset - b.offset)) {
    const { tag, offset, size, originalSize } = table;
    cursor.at = Math.min(offset, cursor.end);
    const { start, end } = cursor.field(tag, (field) => {
      field.summary = formatSize(originalSize);
      cursor.skip(offset + size - cursor.at);
    });
    if (table !== nameTable) continue;
    const stored = bytes.subarray(start, end);
    if (size === originalSize) found(namesIn(stored));
    else if (originalSize <= budget.bytes) {
      budget.bytes -= originalSize;
      found(namesIn(zlib.decompress(stored, originalSize).bytes));
    }
  }
}

function readEot(cursor: Cursor, found: Found): void {
  const { view } = cursor;
  const readName = (): string | undefined => {
    const size = view.getUint16(cursor.skip(4) + 2, true);
    return textOrNothing(cursor.take(size), 'utf-16le')?.replace(/\0+$/, '');
  };
  let names: FontNames = {};
  cursor.field('Header', () => {
    cursor.skip(EOT_NAMES_AT);
    names = { family: readName(), style: readName(), version: readName() };
    cursor.skip(Math.max(0, Math.min(view.getUint32(0, true) - view.getUint32(4, true), cursor.end) - cursor.at));
  });
  found(names);
  cursor.field('Font data', (data) => (data.summary = formatSize(cursor.take(view.getUint32(4, true)).length)));
}
