import { spells } from '../../../bytes/arrays';
import { crc32 } from '../../../bytes/checksums';
import { DecodeError } from '../../../errors';
import { formatSize } from '../../../wording';
import type { CompressionCodec } from '../../codec';
import { deflate } from '../../compression/deflate';
import { zstd } from '../../compression/zstd';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { fileCodec } from '../file-codec';
import { addEntry, previewEntries, summarise } from './archive';
import { CENTRAL, directoryOf, LOCAL, readRecord, type ZipRecord } from './zip-records';

// It is read here, and not by a package, so that each entry has its place and its date, and a damaged one spoils no other.

const STORED = 0;
const METHODS: Readonly<Record<number, CompressionCodec | undefined>> = { 8: deflate, 93: zstd };
const UNREAD_METHODS: Readonly<Record<number, string | undefined>> = {
  9: 'Deflate64',
  12: 'bzip2',
  14: 'LZMA',
  95: 'xz',
};
const FLAG = { isEncrypted: 1, hasSizesAfterData: 8 };
const DESCRIPTOR = { mark: 'PK\x07\x08', size: 16 };

export const zip = fileCodec({
  id: 'zip',
  label: 'ZIP archive',
  extensions: ['zip'],
  hasEntries: true,
  read(cursor, root) {
    const directory = directoryOf(cursor);
    try {
      if (directory) readDirectory(cursor, root, directory);
      else readFromStart(cursor, root);
    } finally {
      summarise(root, directory?.count);
    }
  },
  preview: previewEntries,
});

function readDirectory(cursor: Cursor, root: Field, { start, count }: { start: number; count: number }): void {
  cursor.at = start;
  for (let left = count; left > 0; left--) {
    if (!spells(cursor.bytes, CENTRAL.mark, cursor.at))
      cursor.fail('malformed', `The list of entries is damaged at byte ${cursor.at}`);
    addRecord(cursor, root, readRecord(cursor, CENTRAL));
  }
}

/** An archive without its end still has a header before each entry. */
function readFromStart(cursor: Cursor, root: Field): void {
  while (spells(cursor.bytes, LOCAL.mark, cursor.at)) {
    const record = readRecord(cursor, LOCAL);
    const hasDescriptor = record.flags & FLAG.hasSizesAfterData;
    const sizes = hasDescriptor ? descriptorAfter(cursor) : record;
    if (!sizes) break;
    addRecord(cursor, root, { ...record, ...sizes });
    cursor.skip(sizes.packedSize + (hasDescriptor ? DESCRIPTOR.size : 0));
  }
  cursor.fail('cut-short', `Cut short at byte ${cursor.end}: the list of entries that ends a ZIP is missing`);
}

/** It is known by giving its own distance from the start of the data. */
function descriptorAfter({
  bytes,
  view,
  at: start,
}: Cursor): Pick<ZipRecord, 'checksum' | 'packedSize' | 'size'> | undefined {
  for (let at = start; at + DESCRIPTOR.size <= bytes.length; at++) {
    if (spells(bytes, DESCRIPTOR.mark, at) && view.getUint32(at + 8, true) === at - start)
      return { checksum: view.getUint32(at + 4, true), packedSize: at - start, size: view.getUint32(at + 12, true) };
  }
  return undefined;
}

function addRecord(cursor: Cursor, root: Field, record: ZipRecord): void {
  const { bytes, view } = cursor;
  const { name, date, offset, size, packedSize, method } = record;
  const hasHeader = spells(bytes, LOCAL.mark, offset) && offset + LOCAL.size <= bytes.length;
  const start = hasHeader
    ? offset + LOCAL.size + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true)
    : offset;
  const read = (): Uint8Array => {
    if (!hasHeader) throw new DecodeError(`Its header at byte ${offset} is damaged`);
    return contentOf(record, bytes.subarray(start, start + packedSize));
  };
  const isFolder = /[/\\]$/.test(name) && size === 0;
  const file = { size, read, isPacked: method !== STORED, obstacle: obstacleTo(record) };
  addEntry(cursor, root, {
    name,
    date,
    start: offset,
    end: start + packedSize,
    ...(isFolder ? { other: 'folder' } : { file }),
  });
}

function obstacleTo({ flags, method }: ZipRecord): string | undefined {
  if (flags & FLAG.isEncrypted) return 'encrypted';
  if (method === STORED || METHODS[method]) return undefined;
  return `packed with ${UNREAD_METHODS[method] ?? `method ${method}`}, which Decant does not read`;
}

function contentOf({ method, size, packedSize, checksum }: ZipRecord, data: Uint8Array): Uint8Array {
  if (data.length < packedSize) throw new DecodeError('The archive ends before this entry does').as('cut-short');
  const { bytes, cut } = (packedSize > 0 && METHODS[method]?.decompress(data, size)) || { bytes: data, cut: false };
  if (cut || bytes.length !== size)
    throw new DecodeError(`It does not unpack to the ${formatSize(size)} that it declares`);
  if (crc32(bytes) !== checksum) throw new DecodeError('Its checksum is wrong, so it is damaged').as('checksum');
  return bytes;
}
