import { hexOf } from '../../../wording';

/** Text that is not yet broken into lines. */
export type LayoutPiece = string | Group;

export interface Group {
  open: string;
  close: string;
  parts: LayoutPiece[];
}

const INDENT = '  ';

export function surround(before: string, piece: LayoutPiece, after = ''): LayoutPiece {
  if (typeof piece === 'string') return before + piece + after;
  return { open: before + piece.open, close: piece.close + after, parts: piece.parts };
}

/** A group stays on one line if it fits in `width`. Otherwise each of its parts gets a line. */
export function layOut(piece: LayoutPiece, width: number, indent = ''): string {
  if (typeof piece === 'string') return piece;
  if (piece.parts.length === 0 || roomAfter(piece, width - indent.length) >= 0) return inline(piece);
  const inner = indent + INDENT;
  const lines = piece.parts.map((part) => inner + layOut(part, width, inner));
  return `${piece.open.trimEnd()}\n${lines.join(',\n')}\n${indent}${piece.close}`;
}

export function inline(piece: LayoutPiece): string {
  return typeof piece === 'string' ? piece : piece.open + piece.parts.map(inline).join(', ') + piece.close;
}

/** Negative as soon as the piece does not fit, so that a large one is not measured whole. */
function roomAfter(piece: LayoutPiece, room: number): number {
  if (typeof piece === 'string') return room - piece.length;
  let left = room - piece.open.length - piece.close.length + ', '.length;
  for (let i = 0; i < piece.parts.length && left >= 0; i++) left = roomAfter(piece.parts[i], left - ', '.length);
  return left;
}

/** A float keeps its point, so that it is not read back as an integer. */
export const floatLiteral = (value: string): string => (/^-?\d+$/.test(value) ? `${value}.0` : value);

/** JSON allows these as they are, but an editor would drop them or offer to. */
const FRAGILE = /[\x7f-\x9f\u2028\u2029\ufeff]/g;

export function quote(text: string): string {
  return JSON.stringify(text).replace(FRAGILE, (character) => `\\u${hexOf(character.charCodeAt(0), 4)}`);
}
