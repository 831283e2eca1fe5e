import { shorten } from '../../../wording';
import type { Preview } from '../../codec';
import type { MessageField } from './item';
import { floatLiteral, inline, layOut, type LayoutPiece, surround } from './layout';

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
export function previewWith(root: MessageField, quote: Room['quote']): Preview {
  for (let items = ITEMS; ; items--) {
    const text = layOut(pieceOf(root, { items, quote }), WIDTH);
    if (items === 0 || text.split('\n').length <= LINES) return { kind: 'text', text, language: 'javascript' };
  }
}

export const preview = (root: MessageField): Preview => previewWith(root, quoted);

/** The name of an entry whose key has parts. */
export const keyText = (key: MessageField): string =>
  shorten(inline(pieceOf(key, { items: 8, quote: quoted })), TEXT_LENGTH);

function pieceOf(item: MessageField, left: Room): LayoutPiece {
  if (item.isSecret) return '(secret)';
  const piece = item.literal ? shorten(item.literal, WIDTH) : barePieceOf(item, left);
  return item.isEmbedded ? surround('<<', piece, '>>') : piece;
}

function barePieceOf(item: MessageField, left: Room): LayoutPiece {
  const { kind, value = '', children = [] } = item;
  const hex = `h'${shorten(value, HEX_DIGITS)}'`;
  switch (kind) {
    case undefined:
      return '…';
    case 'text':
      return quoted(value);
    case 'bytes':
      return hex;
    case 'packed':
      return shorten(value, WIDTH);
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

function partsOf({ kind, children = [] }: MessageField, left: Room): LayoutPiece[] {
  const parts: LayoutPiece[] = [];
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
