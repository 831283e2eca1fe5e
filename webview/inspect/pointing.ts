import type { BitRange } from '../../src/core/codecs/model';

/** How the side tables act on the grid. */
export interface Pointing {
  onSelect: (range: BitRange) => void;
  onHighlight: (range: BitRange | undefined) => void;
}

type Handlers = Record<'onMouseEnter' | 'onMouseLeave' | 'onFocusIn' | 'onFocusOut', () => void>;

/** Highlights `range` while the pointer or the keyboard's focus is on an element. */
export function highlighting({ onHighlight }: Pointing, range: BitRange | undefined): Handlers {
  const [on, off] = [() => onHighlight(range), () => onHighlight(undefined)];
  return { onMouseEnter: on, onFocusIn: on, onMouseLeave: off, onFocusOut: off };
}
