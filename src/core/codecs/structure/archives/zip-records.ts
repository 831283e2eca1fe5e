import { spells, viewOf } from '../../../bytes/arrays';
import { textOrNothing } from '../../../bytes/charsets';
import { crc32 } from '../../../bytes/checksums';
import type { Cursor } from '../cursor';
import { utcDate } from './archive';

// The records of PKWARE's APPNOTE, section 4.3, with those of ZIP64.

export interface ZipRecord {
  name: string;
  date?: string;
  flags: number;
  method: number;
  checksum: number;
  packedSize: number;
  size: number;
  /** Of its local header. */
  offset: number;
}

export const LOCAL = { mark: 'PK\x03\x04', size: 30, flags: 6 };
export const CENTRAL = { mark: 'PK\x01\x02', size: 46, flags: 8 };
const END = { mark: 'PK\x05\x06', size: 22 };
const END_64 = { mark: 'PK\x06\x06', size: 56 };
const LOCATOR_64 = { mark: 'PK\x06\x07', size: 20 };
const LONGEST_COMMENT = 0xffff;
/** In place of a number that only ZIP64 can hold. */
const TOO_LARGE = 0xffffffff;
const EXTRA = { zip64: 1, time: 0x5455, unicodeName: 0x7075 };
/** The upper half of code page 437, in which names are unless they are UTF-8. */
const OEM_LETTERS =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

/** Where the list of all entries starts, and how many it has. Nothing, if the end of the archive is missing. */
export function directoryOf({ bytes, view }: Cursor): { start: number; count: number } | undefined {
  const last = bytes.length - END.size;
  for (let at = last; at >= Math.max(0, last - LONGEST_COMMENT); at--) {
    if (!spells(bytes, END.mark, at) || at + view.getUint16(at + 20, true) > last) continue;
    const long = (offset: number): number => Number(view.getBigUint64(offset, true));
    const end64 = spells(bytes, LOCATOR_64.mark, at - LOCATOR_64.size) ? long(at - 12) : -1;
    const is64 = spells(bytes, END_64.mark, end64) && end64 + END_64.size <= at;
    const [count, size, start] = is64
      ? [32, 40, 48].map((offset) => long(end64 + offset))
      : [view.getUint16(at + 10, true), view.getUint32(at + 12, true), view.getUint32(at + 16, true)];
    // An archive that is stored in this one has an end too, but its offsets do not lead here.
    if (start + size === (is64 ? end64 : at)) return { start, count };
  }
  return undefined;
}

/** Both kinds of header have the same fields from the flags on, and the central one has more after them. */
export function readRecord(cursor: Cursor, kind: typeof LOCAL): ZipRecord {
  const { view } = cursor;
  const start = cursor.skip(kind.size);
  const short = (offset: number): number => view.getUint16(start + kind.flags + offset, true);
  const long = (offset: number): number => view.getUint32(start + kind.flags + offset, true);
  const name = cursor.take(short(20));
  const extras = extrasIn(cursor.take(short(22)));
  if (kind === CENTRAL) cursor.skip(short(24));

  const wide = viewOf(extras.get(EXTRA.zip64) ?? new Uint8Array());
  let next = 0;
  const [size, packedSize, offset] = [long(16), long(12), kind === CENTRAL ? long(34) : start].map((number) =>
    number === TOO_LARGE && (next += 8) <= wide.byteLength ? Number(wide.getBigUint64(next - 8, true)) : number,
  );
  const time = extras.get(EXTRA.time);
  const date = time && time.length >= 5 && time[0] & 1 ? utcDate(viewOf(time).getUint32(1, true)) : dosDate(long(4));
  return {
    name: nameOf(name, extras),
    date,
    flags: short(0),
    method: short(2),
    checksum: long(8),
    packedSize,
    size,
    offset,
  };
}

function extrasIn(bytes: Uint8Array): Map<number, Uint8Array> {
  const [extras, view] = [new Map<number, Uint8Array>(), viewOf(bytes)];
  for (let at = 0; at + 4 <= bytes.length;) {
    const end = at + 4 + view.getUint16(at + 2, true);
    extras.set(view.getUint16(at, true), bytes.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

/** Many writers use UTF-8 without the flag for it, and other bytes are hardly ever valid as that. */
function nameOf(bytes: Uint8Array, extras: Map<number, Uint8Array>): string {
  const unicode = extras.get(EXTRA.unicodeName);
  const isCurrent = unicode && unicode.length > 5 && viewOf(unicode).getUint32(1, true) === crc32(bytes);
  return (
    textOrNothing(isCurrent ? unicode.subarray(5) : bytes) ??
    Array.from(bytes, (byte) => (byte < 0x80 ? String.fromCharCode(byte) : OEM_LETTERS[byte - 0x80])).join('')
  );
}

/** In the time zone of whoever wrote it, which is not recorded. */
function dosDate(stamp: number): string | undefined {
  const part = (shift: number, bits: number): string => String((stamp >>> shift) % 2 ** bits).padStart(2, '0');
  if (part(16, 5) === '00') return undefined;
  return `${1980 + (stamp >>> 25)}-${part(21, 4)}-${part(16, 5)} ${part(11, 5)}:${part(5, 6)}`;
}
