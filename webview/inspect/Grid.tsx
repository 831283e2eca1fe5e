import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Edit } from '../../src/core/inspect/edits';
import type { Column, InspectState } from '../../src/panel/protocol';
import { useQuery, useSize } from '../shared/hooks';
import { host } from '../shared/host';
import { byteOf, COLUMNS, type Cursor, focusAfter } from './cursor';
import { GridRow, type Marks } from './GridRow';
import { ROW_HEIGHT, useScroller } from './use-scroller';

interface Props extends Marks {
  state: InspectState;
  onCursor: (cursor: Cursor) => void;
  onEdit: (edit: Edit) => void;
  onCopy: () => void;
}

/** In characters: a byte takes 3 as hex, 9 as bits and 1 as text. */
const BYTE_WIDTH = 13;
const GAPS_WIDTH = 4;
const CHUNK = 4096;

export function Grid({ state, onCursor, onEdit, onCopy, ...marks }: Props): JSX.Element {
  const { cursor } = marks;
  const element = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLSpanElement>(null);
  const { width, height } = useSize(element);
  const characters = width / (useSize(ruler).width || 8);
  const offsetDigits = [4, 6].find((digits) => state.size <= 16 ** digits) ?? 8;
  const rowSize = [16, 8, 4, 2].find((size) => offsetDigits + GAPS_WIDTH + size * BYTE_WIDTH <= characters) ?? 1;
  const rowCount = Math.ceil(state.size / rowSize);
  const visibleRows = Math.max(1, Math.floor(height / ROW_HEIGHT));
  const { topRow, spacerHeight, reveal, onScroll, onWheel } = useScroller(element, rowCount, visibleRows);
  useEffect(() => reveal(Math.floor(byteOf(cursor.focus) / rowSize)), [cursor, rowSize]);

  // The chunk on show and its neighbours, so that ordinary scrolling never waits.
  const start = Math.max(0, CHUNK * (Math.floor((topRow * rowSize) / CHUNK) - 1));
  const { value: loaded } = useQuery(
    async () => ({ start, bytes: await host.readRange(start, start + 3 * CHUNK) }),
    [start, state.revision],
  );
  const bytesAt = (offset: number): Uint8Array =>
    loaded && offset >= loaded.start
      ? loaded.bytes.subarray(offset - loaded.start, offset - loaded.start + rowSize)
      : new Uint8Array();

  const firstDigit = useRef<{ offset: number; value: number }>(undefined);
  const typeDigit = (digit: number): void => {
    const offset = byteOf(cursor.focus);
    const high = firstDigit.current?.offset === offset ? firstDigit.current.value : undefined;
    firstDigit.current = high === undefined ? { offset, value: digit } : undefined;
    if (high === undefined) return onEdit({ kind: 'byte', offset, value: digit });
    onEdit({ kind: 'byte', offset, value: 16 * high + digit });
    onCursor({ ...cursor, anchor: 8 * (offset + 1), focus: 8 * (offset + 1) });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, altKey } = event;
    const hasControl = event.ctrlKey || event.metaKey;
    const focus = focusAfter(event, cursor, 8 * rowSize, visibleRows);
    if (altKey || state.size === 0) return;
    if (focus !== undefined) onCursor({ ...cursor, focus, anchor: shiftKey ? cursor.anchor : focus });
    else if (key === 'Enter')
      onCursor({ ...cursor, column: COLUMNS[(COLUMNS.indexOf(cursor.column) + 1) % COLUMNS.length] });
    else if (hasControl && key === 'a') onCursor({ ...cursor, anchor: Infinity, focus: 0 });
    else if (hasControl && key === 'c') onCopy();
    else if (key === ' ' && cursor.column === 'bits') onEdit({ kind: 'flip', bit: cursor.focus });
    else if (!hasControl && cursor.column === 'hex' && /^[\da-f]$/i.test(key)) typeDigit(parseInt(key, 16));
    else return;
    if (focus !== undefined) firstDigit.current = undefined;
    // Or VS Code would act on the key as well.
    event.stopPropagation();
    event.preventDefault();
  };

  const point = (event: MouseEvent, extend: boolean): void => {
    const cell = (event.target as HTMLElement).closest<HTMLElement>('[data-bit]');
    if (!cell || event.buttons !== 1) return;
    const focus = Number(cell.dataset.bit);
    const column = cell.closest<HTMLElement>('[data-column]')!.dataset.column as Column;
    onCursor(extend ? { ...cursor, focus } : { anchor: focus, focus, column });
  };

  const rows = Array.from({ length: Math.min(visibleRows, rowCount - topRow) }, (_, i) => (topRow + i) * rowSize);
  const isCursorShown = rows.includes(byteOf(cursor.focus) - (byteOf(cursor.focus) % rowSize));
  return (
    <div
      ref={element}
      class="grid code"
      style={{ '--row-size': rowSize, '--rows': rowCount }}
      role="grid"
      tabIndex={0}
      aria-label="Bytes"
      aria-rowcount={rowCount}
      aria-describedby="grid-help"
      aria-activedescendant={isCursorShown ? 'grid-cursor' : undefined}
      onScroll={onScroll}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
      onMouseDown={(event) => point(event, event.shiftKey)}
      onMouseOver={(event) => point(event, true)}
      onDblClick={() => cursor.column === 'bits' && onEdit({ kind: 'flip', bit: cursor.focus })}
    >
      <div class="grid-rows" role="rowgroup">
        {rows.map((offset) => (
          <GridRow
            key={offset}
            offset={offset}
            offsetDigits={offsetDigits}
            rowSize={rowSize}
            bytes={bytesAt(offset)}
            {...marks}
          />
        ))}
      </div>
      <div style={{ height: `${spacerHeight}px` }} aria-hidden="true">
        <span ref={ruler} class="ruler" />
      </div>
    </div>
  );
}
