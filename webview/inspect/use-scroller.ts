import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

/** Browsers cap the height of an element, and 100 MB is far more rows than that. */
const TALLEST_SPACER = 4_000_000;

export interface Scroller {
  topRow: number;
  /** How much the scroll bar has to travel. */
  spacerHeight: number;
  /** Brings the row into view, and as much as fits of those that follow it up to `last`. */
  reveal: (row: number, last?: number) => void;
  onScroll: () => void;
  onWheel: (event: WheelEvent) => void;
}

/** The top row is the truth. The scroll bar follows it, and sets it only when it is dragged. */
export function useScroller(
  element: RefObject<HTMLElement | null>,
  rowCount: number,
  visibleRows: number,
  rowHeight: number,
): Scroller {
  const [wanted, setWanted] = useState(0);
  const placedAt = useRef(0);
  const lastTop = Math.max(0, rowCount - visibleRows);
  const clamp = (row: number): number => Math.max(0, Math.min(lastTop, row));
  const topRow = Math.round(clamp(wanted));
  const spacerHeight = Math.min(TALLEST_SPACER, lastTop * rowHeight);

  useLayoutEffect(() => {
    element.current!.scrollTop = lastTop === 0 ? 0 : (clamp(wanted) / lastTop) * spacerHeight;
    placedAt.current = element.current!.scrollTop;
  });

  return {
    topRow,
    spacerHeight,
    reveal(row, last = row) {
      const extent = Math.min(visibleRows, Math.max(0, last - row) + 1);
      setWanted((before) => {
        const top = Math.round(clamp(before));
        if (row >= top && row < top + visibleRows) return before;
        if (Math.abs(row - top) > 2 * visibleRows) return row - Math.floor((visibleRows - extent) / 2);
        return row < top ? row : row + extent - visibleRows;
      });
    },
    onScroll() {
      const { scrollTop } = element.current!;
      if (scrollTop !== placedAt.current) setWanted((scrollTop / spacerHeight) * lastTop);
    },
    onWheel(event) {
      if (lastTop === 0 || event.deltaY === 0) return;
      event.preventDefault();
      setWanted((row) => clamp(clamp(row) + event.deltaY / rowHeight));
    },
  };
}
