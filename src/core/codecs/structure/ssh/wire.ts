import { textOrNothing } from '../../../bytes/charsets';
import type { Field } from '../../model';
import { bytesValue, type Cursor } from '../cursor';
import { refuseRest } from '../describing';

// The data types of RFC 4251, section 5.

/** That of an algorithm: at most 64 printable characters (RFC 4251, section 6). */
const NAME = /^[!-~]{1,64}$/;

export const takeUint32 = (cursor: Cursor): number => cursor.view.getUint32(cursor.skip(4));
export const takeUint64 = (cursor: Cursor): bigint => cursor.view.getBigUint64(cursor.skip(8));
export const takeString = (cursor: Cursor): Uint8Array => cursor.take(takeUint32(cursor));

export function takeText(cursor: Cursor): string {
  const bytes = takeString(cursor);
  return textOrNothing(bytes) ?? bytesValue(bytes);
}

export function takeName(cursor: Cursor): string {
  const { at } = cursor;
  const name = textOrNothing(takeString(cursor)) ?? '';
  return NAME.test(name) ? name : cursor.fail('malformed', `A name belongs at byte ${at}`);
}

export function valueField(cursor: Cursor, name: string, take: (cursor: Cursor) => string | number): Field {
  return cursor.field(name, (field) => (field.value = String(take(cursor))));
}

export function bytesField(cursor: Cursor, name: string): Field {
  return valueField(cursor, name, () => bytesValue(takeString(cursor)));
}

/** Reads a string that has parts of its own, as far as the bytes go. */
export function within<T>(cursor: Cursor, read: () => T): T {
  const outerEnd = cursor.end;
  const end = takeUint32(cursor) + cursor.at;
  cursor.end = Math.min(end, outerEnd);
  const result = read();
  refuseRest(cursor);
  cursor.end = outerEnd;
  cursor.skip(end - cursor.at);
  return result;
}

/** Reads a string that is a list. */
export function eachWithin<T>(cursor: Cursor, read: () => T): T[] {
  return within(cursor, () => {
    const items: T[] = [];
    while (cursor.remaining > 0) items.push(read());
    return items;
  });
}
