import type { BitRange } from '../../src/core/codecs/model';
import type { Column } from '../../src/panel/protocol';

/** Both ends are bits, and both are inside the selection. Outside the bits column they stand for whole bytes. */
export interface GridCursor {
  anchor: number;
  focus: number;
  column: Column;
}

export const START: GridCursor = { anchor: 0, focus: 0, column: 'hex' };

export const byteOf = (bit: number): number => Math.floor(bit / 8);

export function rangeOf({ anchor, focus, column }: GridCursor): BitRange {
  const [first, last] = [Math.min(anchor, focus), Math.max(anchor, focus)];
  if (column === 'bits') return { start: first, length: last - first + 1 };
  return { start: 8 * byteOf(first), length: 8 * (byteOf(last) - byteOf(first) + 1) };
}

/** The focus goes to the start, which is where values are read. */
export function cursorOver({ start, length }: BitRange, column: Column = 'hex'): GridCursor {
  const isWholeBytes = start % 8 === 0 && length % 8 === 0;
  return { anchor: start + Math.max(1, length) - 1, focus: start, column: isWholeBytes ? column : 'bits' };
}

export function clamped(cursor: GridCursor, size: number): GridCursor {
  const clamp = (bit: number): number => Math.max(0, Math.min(8 * size - 1, bit));
  return { ...cursor, anchor: clamp(cursor.anchor), focus: clamp(cursor.focus) };
}

/** The bytes that the selection touches, if it is more than a bare cursor. */
export function selectedBytes(cursor: GridCursor): [start: number, end: number] | undefined {
  const { start, length } = rangeOf(cursor);
  return length > 8 ? [byteOf(start), byteOf(start + length - 1) + 1] : undefined;
}

export function describePlace({ start, length }: BitRange): string {
  const isWholeBytes = start % 8 === 0 && length % 8 === 0;
  const [unit, first, size] = isWholeBytes ? ['byte', start / 8, length / 8] : ['bit', start, length];
  return size === 1 ? `${unit} ${first}` : `${unit}s ${first}–${first + size - 1}`;
}

/** The keys that move the cursor, and where each takes it. With Shift, its anchor stays. */
export function moves(cursor: GridCursor, rowBits: number, pageRows: number): [chord: string, moved: GridCursor][] {
  const { focus, column } = cursor;
  const unit = column === 'bits' ? 1 : 8;
  const rowStart = focus - (focus % rowBits);
  return Object.entries({
    ArrowLeft: focus - unit,
    ArrowRight: focus + unit,
    ArrowUp: focus >= rowBits ? focus - rowBits : focus,
    ArrowDown: focus + rowBits,
    PageUp: focus - pageRows * rowBits,
    PageDown: focus + pageRows * rowBits,
    Home: rowStart,
    End: rowStart + rowBits - unit,
    'Ctrl+Home': 0,
    'Ctrl+End': Infinity,
  }).flatMap(([chord, to]): [string, GridCursor][] => [
    [chord, { column, anchor: to, focus: to }],
    [chord.replace(/\w+$/, 'Shift+$&'), { ...cursor, focus: to }],
  ]);
}
