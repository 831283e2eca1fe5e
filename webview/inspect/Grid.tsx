import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { BitRange } from '../../src/core/codecs/model';
import type { Edit } from '../../src/core/inspect/edits';
import { overlaps } from '../../src/core/inspect/mask';
import type { Column, InspectState } from '../../src/panel/protocol';
import { useQuery, useSize } from '../shared/hooks';
import { host } from '../shared/host';
import { dispatch } from '../shared/keys';
import { GridHeader, GridRow } from './GridRow';
import { byteOf, type GridCursor, moves } from './cursor';
import { useScroller } from './use-scroller';

interface Props {
  state: InspectState;
  cursor: GridCursor;
  /** The column that the keys act in. A selection of bits stays exact while their column is hidden. */
  column: Column;
  highlight?: BitRange;
  showsBits: boolean;
  onCursor: (cursor: GridCursor) => void;
  onEdit: (edit: Edit) => void;
  onCopy: () => void;
}

const ROW_HEIGHT = 20;
/** In characters, for each byte. */
const WIDTHS: Readonly<Record<Column, number>> = { hex: 3, bits: 9, text: 1 };
const CHUNK = 2048;

export function Grid({ state, cursor, column, highlight, showsBits, onCursor, onEdit, onCopy }: Props): JSX.Element {
  const columns: Column[] = showsBits ? ['hex', 'bits', 'text'] : ['hex', 'text'];
  const element = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLSpanElement>(null);
  const { width, height } = useSize(element);
  const characters = width / (useSize(ruler).width || 8);
  const offsetDigits = [4, 6].find((digits) => state.size <= 16 ** digits) ?? 8;
  const widthOf = (size: number): number =>
    columns.reduce((sum, name) => sum + 1 + size * WIDTHS[name], offsetDigits + 1);
  const rowSize = [16, 8, 4, 2].find((size) => widthOf(size) <= characters) ?? 1;
  const rowCount = Math.ceil(state.size / rowSize);
  const visibleRows = Math.max(1, Math.floor(height / ROW_HEIGHT));
  const { topRow, spacerHeight, reveal, onScroll, onWheel } = useScroller(element, rowCount, visibleRows, ROW_HEIGHT);
  const rowOf = (bit: number): number => Math.floor(byteOf(bit) / rowSize);
  useEffect(() => reveal(rowOf(cursor.focus), rowOf(cursor.anchor)), [cursor, rowSize]);

  // The chunk on show and its neighbours, so that ordinary scrolling never waits.
  const start = Math.max(0, CHUNK * (Math.floor((topRow * rowSize) / CHUNK) - 1));
  const { value: chunk } = useQuery(
    async () => ({ start, ...(await host.readChunk(start, start + 3 * CHUNK)) }),
    [start, state.revision],
  );
  const spans =
    chunk?.spans.filter((span) => overlaps(span, 8 * topRow * rowSize, 8 * (visibleRows + 1) * rowSize)) ?? [];

  const firstDigit = useRef<{ offset: number; value: number }>(undefined);
  const moveTo = (moved: GridCursor): void => {
    firstDigit.current = undefined;
    onCursor(moved);
  };
  const typeDigit = (digit: number): void => {
    const offset = byteOf(cursor.focus);
    const high = firstDigit.current?.offset === offset ? firstDigit.current.value : undefined;
    firstDigit.current = { offset, value: digit };
    onEdit({ kind: 'byte', offset, value: 16 * (high ?? 0) + digit });
    if (high !== undefined) moveTo({ column, anchor: 8 * (offset + 1), focus: 8 * (offset + 1) });
  };
  const flip = column === 'bits' ? () => onEdit({ kind: 'flip', bit: cursor.focus }) : undefined;

  const onKeyDown = (event: KeyboardEvent): void => {
    const bindings: Record<string, (() => void) | undefined> = {
      Enter: () => onCursor({ ...cursor, column: columns[(columns.indexOf(column) + 1) % columns.length] }),
      'Ctrl+A': () => onCursor({ column, anchor: Infinity, focus: 0 }),
      'Ctrl+C': onCopy,
      ' ': flip,
    };
    for (const [chord, moved] of moves({ ...cursor, column }, 8 * rowSize, visibleRows))
      bindings[chord] = () => moveTo(moved);
    if (column === 'hex' && /^[\da-f]$/i.test(event.key)) {
      // Some layouts need Shift for a digit.
      const key = event.key.toUpperCase();
      bindings[key] = bindings[`Shift+${key}`] = () => typeDigit(parseInt(key, 16));
    }
    dispatch(event, bindings);
  };

  const point = (event: MouseEvent, extend: boolean): void => {
    const cell = (event.target as HTMLElement).closest<HTMLElement>('[data-bit]');
    if (!cell || event.buttons !== 1) return;
    const focus = Number(cell.dataset.bit);
    const pointed = cell.closest<HTMLElement>('[data-column]')!.dataset.column as Column;
    moveTo(extend ? { ...cursor, column, focus } : { anchor: focus, focus, column: pointed });
  };

  const shape = { columns, rowSize, offsetDigits };
  const rows = Array.from({ length: Math.min(visibleRows + 1, rowCount - topRow) }, (_, i) => topRow + i);
  return (
    <>
      <GridHeader {...shape} />
      <div
        ref={element}
        class="grid code"
        role="grid"
        tabIndex={0}
        aria-label="Bytes"
        aria-rowcount={rowCount}
        aria-describedby="grid-help"
        aria-activedescendant={rows.includes(rowOf(cursor.focus)) ? 'grid-cursor' : undefined}
        onScroll={onScroll}
        onWheel={onWheel}
        onKeyDown={onKeyDown}
        onMouseDown={(event) => point(event, event.shiftKey)}
        onMouseOver={(event) => point(event, true)}
        onDblClick={flip}
      >
        <div class="window" role="rowgroup">
          {rows.map((row) => (
            <GridRow key={row} offset={row * rowSize} {...shape} {...{ chunk, spans, cursor, column, highlight }} />
          ))}
        </div>
        <div style={{ height: `${spacerHeight}px` }} aria-hidden="true">
          <span ref={ruler} class="ruler" />
        </div>
      </div>
    </>
  );
}
