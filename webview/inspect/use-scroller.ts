import type { RefObject } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';

export const ROW_HEIGHT = 20;
/** Browsers cap the height of an element, and 100 MB is far more rows than that. */
const TALLEST_SPACER = 4_000_000;

export interface Scroller {
  topRow: number;
  /** How much the scroll bar has to travel. */
  spacerHeight: number;
  reveal: (row: number) => void;
  onScroll: () => void;
  onWheel: (event: WheelEvent) => void;
}

/** The top row is the truth. The scroll bar follows it, and sets it only when it is dragged. */
export function useScroller(element: RefObject<HTMLElement | null>, rowCount: number, visibleRows: number): Scroller {
  const [wanted, setWanted] = useState(0);
  const placedAt = useRef(0);
  const lastTop = Math.max(0, rowCount - visibleRows);
  const clamp = (row: number): number => Math.max(0, Math.min(lastTop, row));
  const topRow = Math.round(clamp(wanted));
  const spacerHeight = Math.min(TALLEST_SPACER, lastTop * ROW_HEIGHT);

  useLayoutEffect(() => {
    element.current!.scrollTop = lastTop === 0 ? 0 : (clamp(wanted) / lastTop) * spacerHeight;
    placedAt.current = element.current!.scrollTop;
  });

  return {
    topRow,
    spacerHeight,
    reveal(row) {
      const isFar = Math.abs(row - topRow) > 2 * visibleRows;
      if (row < topRow || row >= topRow + visibleRows)
        setWanted(isFar ? row - Math.floor(visibleRows / 2) : row < topRow ? row : row - visibleRows + 1);
    },
    onScroll() {
      const { scrollTop } = element.current!;
      if (scrollTop !== placedAt.current) setWanted((scrollTop / spacerHeight) * lastTop);
    },
    onWheel(event) {
      if (lastTop === 0 || event.deltaY === 0) return;
      event.preventDefault();
      setWanted((row) => clamp(clamp(row) + event.deltaY / ROW_HEIGHT));
    },
  };
}
