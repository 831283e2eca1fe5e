import { bytesToInteger } from '../../../bytes/integers';
import { spells } from '../../../bytes/arrays';
import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import { isTarHeader } from '../../../bytes/file-marks';
import { DecodeError } from '../../../errors';
import { count, oneLine } from '../../../wording';
import type { Field } from '../../model';
import type { Cursor } from '../cursor';
import { fileCodec } from '../file-codec';
import { addEntry, previewEntries, summarise, utcDate } from './archive';

// POSIX ustar, with the long names of pax and of GNU tar. It is read here, and not by a package, so that each entry
// has its place and a damaged one spoils no other.

const BLOCK = 512;
const OTHER_TYPES: Readonly<Record<string, string | undefined>> = { 3: 'device', 4: 'device', 5: 'folder', 6: 'pipe' };
const LINK_TYPES = ['1', '2'];
/** No name is longer, and no header of pax that matters here. */
const LONGEST_EXTENSION = 2 ** 16;

/** What earlier headers say of the next entry, under the keys of pax. */
type Overrides = Map<string, string>;

export const tar = fileCodec({
  id: 'tar',
  label: 'tar archive',
  extensions: ['tar'],
  hasEntries: true,
  read(cursor, root) {
    try {
      while (cursor.remaining > 0 && !isBlank(cursor.bytes.subarray(cursor.at, cursor.at + BLOCK)))
        readEntry(cursor, root);
    } finally {
      summarise(root);
    }
  },
  preview: previewEntries,
});

function readEntry(cursor: Cursor, root: Field): void {
  const start = cursor.at;
  const overrides: Overrides = new Map();
  for (;;) {
    const header = cursor.take(BLOCK);
    if (!isTarHeader(header)) return skipDamage(cursor, root, start);
    const type = String.fromCharCode(header[156]);
    if (!'xgLK'.includes(type)) return addFile(cursor, root, { header, type, start }, overrides);
    const size = numberIn(header, 124, 12);
    const data = cursor.take(padded(size)).subarray(0, Math.min(size, LONGEST_EXTENSION));
    if (type === 'g') return;
    if (type === 'x') readPaxRecords(data, overrides);
    else overrides.set(type === 'L' ? 'path' : 'linkpath', textIn(data));
  }
}

function addFile(
  cursor: Cursor,
  root: Field,
  { header, type, start }: { header: Uint8Array; type: string; start: number },
  overrides: Overrides,
): void {
  // GNU tar keeps other things where ustar has the prefix.
  const prefix = spells(header, 'ustar\0', 257) ? textIn(header.subarray(345, 500)) : '';
  const shortName = (prefix && `${prefix}/`) + textIn(header.subarray(0, 100));
  const name = overrides.get('GNU.sparse.name') ?? overrides.get('path') ?? shortName;
  const target = overrides.get('linkpath') ?? textIn(header.subarray(157, 257));
  const other = LINK_TYPES.includes(type) ? `link to ${oneLine(target)}` : OTHER_TYPES[type];
  const size = other ? 0 : (wholeNumber(overrides.get('size')) ?? numberIn(header, 124, 12));
  const data = cursor.bytes.subarray(cursor.at, cursor.at + size);
  const isSparse = type === 'S' || [...overrides.keys()].some((key) => key.startsWith('GNU.sparse.'));
  const cutShort = `Cut short at byte ${cursor.end}: ${count(size - data.length, 'more byte')} should follow`;
  const read = (): Uint8Array => {
    if (data.length < size) throw new DecodeError(cutShort).as('cut-short');
    return data;
  };
  cursor.at = Math.min(cursor.at + padded(size), cursor.end);
  const field = addEntry(cursor, root, {
    name,
    start,
    end: cursor.at,
    date: utcDate(wholeNumber(overrides.get('mtime')) ?? numberIn(header, 136, 12)),
    other,
    file: other ? undefined : { size, read, obstacle: isSparse ? 'a sparse file' : undefined },
  });
  if (data.length < size) field.problem = { code: 'cut-short', message: `${cutShort}.` };
}

/** Passes on to the next sound header. */
function skipDamage(cursor: Cursor, root: Field, start: number): void {
  const at = cursor.at - BLOCK;
  const name = textIn(cursor.bytes.subarray(at, at + 100));
  while (cursor.remaining > 0 && !isTarHeader(cursor.bytes.subarray(cursor.at, cursor.at + BLOCK)))
    cursor.skip(Math.min(BLOCK, cursor.remaining));
  const field = addEntry(cursor, root, { name, start, end: cursor.at, other: 'damaged' });
  field.problem = { code: 'checksum', message: `The header at byte ${at} is damaged.` };
}

/** Each is "LENGTH KEY=VALUE" and a line feed, and its length counts all of that. */
function readPaxRecords(data: Uint8Array, overrides: Overrides): void {
  for (let at = 0; at < data.length;) {
    const length = parseInt(bytesToText(data.subarray(at, at + 8), 'latin1'));
    if (!(length > 0)) return;
    const [, key, value] = /^\d+ ([^=]+)=([^]*)\n$/.exec(textIn(data.subarray(at, at + length))) ?? [];
    if (value) overrides.set(key, value);
    at += length;
  }
}

const padded = (size: number): number => BLOCK * Math.ceil(size / BLOCK);
const isBlank = (block: Uint8Array): boolean => block.every((byte) => byte === 0);
const wholeNumber = (digits = ''): number | undefined => (/^\d/.test(digits) ? parseInt(digits) : undefined);

/** In octal, or in binary after a set high bit. */
function numberIn(header: Uint8Array, start: number, size: number): number {
  const bytes = header.subarray(start, start + size);
  if (bytes[0] === 0x80) return Number(bytesToInteger(bytes.subarray(1)));
  return Math.max(0, parseInt(String.fromCharCode(...bytes), 8) || 0);
}

function textIn(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const text = end < 0 ? bytes : bytes.subarray(0, end);
  return textOrNothing(text) ?? bytesToText(text, 'latin1');
}
