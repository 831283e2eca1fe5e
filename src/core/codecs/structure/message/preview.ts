import { shorten } from '../../../wording';
import type { Item } from './item';
import { floatLiteral, inline, layOut, type Piece, surround } from './layout';

const WIDTH = 64;
const LINES = 14;
const ITEMS = 40;
const TEXT_LENGTH = 48;
const HEX_DIGITS = 16;

interface Room {
  items: number;
  /** How a key that is text is written. */
  readonly quote: (name: string) => string;
}

const quoted = (text: string): string => JSON.stringify(shorten(text, TEXT_LENGTH));

/** The start of a message as JSON-like text, with as many items as fit in a few lines. */
export function preview(root: Item, quote = quoted): string {
  for (let items = ITEMS; ; items--) {
    const text = layOut(pieceOf(root, { items, quote }), WIDTH);
    if (items === 0 || text.split('\n').length <= LINES) return text;
  }
}

/** The name of an entry whose key has parts. */
export const keyText = (key: Item): string => shorten(inline(pieceOf(key, { items: 8, quote: quoted })), TEXT_LENGTH);

function pieceOf(item: Item, left: Room): Piece {
  if (item.isSecret) return '(secret)';
  const piece = item.literal ? shorten(item.literal, WIDTH) : barePieceOf(item, left);
  return item.isEmbedded ? surround('<<', piece, '>>') : piece;
}

function barePieceOf(item: Item, left: Room): Piece {
  const { kind, value = '', children = [] } = item;
  const hex = `h'${shorten(value, HEX_DIGITS)}'`;
  switch (kind) {
    case undefined:
      return '…';
    case 'text':
      return quoted(value);
    case 'bytes':
      return hex;
    case 'float':
      return floatLiteral(value);
    case 'tag': {
      const content = children.at(-1);
      return content ? surround(`${content.name.replace('tag ', '')}(`, pieceOf(content, left), ')') : '…';
    }
    case 'map':
      return { open: '{', close: '}', parts: partsOf(item, left) };
    case 'array':
    case 'sequence':
      return { open: '[', close: ']', parts: partsOf(item, left) };
    default:
      return item.holds ? hex : shorten(value, TEXT_LENGTH);
  }
}

function partsOf({ kind, children = [] }: Item, left: Room): Piece[] {
  const parts: Piece[] = [];
  for (const child of children) {
    if (!child.kind && !child.problem) continue;
    if (left.items-- <= 0 || !child.kind) return [...parts, '…'];
    // A key with parts was written out once already, as the name.
    const key = !child.key
      ? left.quote(child.name)
      : child.key.children
        ? shorten(child.name, TEXT_LENGTH)
        : keyText(child.key);
    parts.push(surround(kind === 'map' ? `${key}: ` : '', pieceOf(child, left)));
    if (child.problem?.code === 'cut-short') parts.push('…');
  }
  return parts;
}
