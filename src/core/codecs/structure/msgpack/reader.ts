import type { Budget } from '../../field';
import type { Cursor } from '../cursor';
import { readArray, readMap, readMessage } from '../message/containers';
import { exactTime, type MessageField, readBytes, readText, readUnsigned, setFloat, setValue } from '../message/item';
import { CONSTANTS, FORMATS } from './head';

const TIMESTAMP = -1;

export const readMsgpack = (bytes: Uint8Array, budget: Budget): MessageField =>
  readMessage('MessagePack', bytes, budget, readItem);

function readItem(cursor: Cursor, item: MessageField): void {
  item.head = cursor.at;
  const { family, width, fixed } =
    FORMATS[cursor.byte()] ?? cursor.fail('malformed', `Byte ${item.head} is c1, which starts no MessagePack item`);
  if (family === 'float') {
    const at = cursor.skip(width);
    return setFloat(item, width === 4 ? cursor.view.getFloat32(at) : cursor.view.getFloat64(at), width);
  }
  const number = width === 0 ? fixed : readUnsigned(cursor, width);
  switch (family) {
    case 'constant':
      return setValue(item, 'constant', CONSTANTS[fixed]);
    case 'unsigned':
      return setValue(item, 'integer', String(number));
    case 'signed':
      return setValue(item, 'integer', String(width === 0 ? fixed : BigInt.asIntN(8 * width, BigInt(number))));
    case 'text':
      // Before 2013 the format had one type for text and bytes, and some writers still use it so.
      if (!readText(cursor, item, Number(number))) item.summary += ', marked as text but not UTF-8';
      return;
    case 'bytes':
      return readBytes(cursor, item, Number(number));
    case 'array':
      return readArray(cursor, item, Number(number), readItem);
    case 'map':
      return readMap(cursor, item, Number(number), readItem);
    case 'extension':
      return readExtension(cursor, item, Number(number));
  }
}

function readExtension(cursor: Cursor, item: MessageField, size: number): void {
  const type = cursor.view.getInt8(cursor.skip(1));
  const start = cursor.at;
  readBytes(cursor, item, size);
  item.kind = 'other';
  item.summary = `extension of type ${type} · ${item.summary}`;
  if (type !== TIMESTAMP) return;

  const parts = timestampAt(cursor.view, start, size);
  if (!parts || parts.nanoseconds > 999_999_999) {
    item.problem = { code: 'malformed', message: `The extension at byte ${item.head} is no valid timestamp.` };
    return;
  }
  const { seconds, nanoseconds } = parts;
  item.value = item.literal = exactTime(Number(seconds), nanoseconds) ?? `${seconds} s and ${nanoseconds} ns from 1970`;
  item.summary = 'timestamp';
  delete item.holds;
}

function timestampAt(
  view: DataView,
  at: number,
  size: number,
): { seconds: number | bigint; nanoseconds: number } | undefined {
  if (size === 4) return { seconds: view.getUint32(at), nanoseconds: 0 };
  if (size === 8) return { seconds: BigInt.asUintN(34, view.getBigUint64(at)), nanoseconds: view.getUint32(at) >>> 2 };
  return size === 12 ? { seconds: view.getBigInt64(at + 4), nanoseconds: view.getUint32(at) } : undefined;
}
