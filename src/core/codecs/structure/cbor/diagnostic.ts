import { toHex } from '../../../bytes/digits/hex';
import type { Notation } from '../../codec';
import { sizeAt } from '../message/skim';
import type { MessageField } from '../message/item';
import { floatLiteral, inline, layOut, type LayoutPiece, quote, surround } from '../message/layout';
import { readWhole } from '../message/print-json';
import { shortestFloatWidth } from './half-float';
import { INDEFINITE, shortestWidth, widthOf } from './head';
import { readCbor } from './reader';
import { isPlainBigInteger } from './tags';

const WIDTH = 80;

/** RFC 8949, section 8, with an encoding indicator wherever an item is longer than it need be. */
export const diagnostic: Notation = {
  id: 'diagnostic',
  label: 'diagnostic notation',
  extension: 'diag',
  print(bytes) {
    const root = readWhole(readCbor, bytes);
    const items = root.kind === 'sequence' ? root.children! : [root];
    return items.map((item) => layOut(pieceOf(item, bytes), WIDTH)).join(',\n');
  },
};

function pieceOf(item: MessageField, bytes: Uint8Array): LayoutPiece {
  const { kind, value = '', children = [] } = item;
  const mark = indicatorOf(item, bytes);
  const group = (open: string, close: string, parts = children.map((child) => pieceOf(child, bytes))): LayoutPiece => ({
    open: mark ? `${open}${mark} ` : open,
    close,
    parts,
  });
  switch (kind) {
    case 'array':
      return group('[', ']');
    case 'map':
      return group(
        '{',
        '}',
        children.map((entry) => surround(`${inline(pieceOf(keyOf(entry), bytes))}: `, pieceOf(entry, bytes))),
      );
    case 'tag':
      return isPlainBigInteger(item)
        ? value
        : surround(`${children[0].name.slice('tag '.length)}${mark}(`, pieceOf(children[0], bytes), ')');
    case 'text':
      return children.length > 0 ? group('(', ')') : quote(value) + mark;
    case 'bytes':
      if (children.length > 0) return group('(', ')');
      return mark === '_' ? "''_" : `h'${toHex(contentOf(item, bytes))}'${mark}`;
    case 'float':
      return floatLiteral(value).replace(/^(-?\d)e/, '$1.0e') + mark;
    default:
      return value + mark;
  }
}

const keyOf = ({ key, name, start }: MessageField): MessageField =>
  key ?? { name, kind: 'text', value: name, head: start, start, end: start };

const contentOf = ({ head = 0, end }: MessageField, bytes: Uint8Array): Uint8Array =>
  bytes.subarray(head + 1 + widthOf(bytes[head] & 31), end);

function indicatorOf({ kind, head = 0, value }: MessageField, bytes: Uint8Array): string {
  const info = bytes[head] & 31;
  if (info === INDEFINITE) return '_';
  const width = widthOf(info);
  const needed = kind === 'float' ? shortestFloatWidth(Number(value)) : shortestWidth(sizeAt(bytes, head + 1, width));
  return width > needed ? `_${Math.log2(width)}` : '';
}
