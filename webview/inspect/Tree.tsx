import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Move } from '../../src/core/inspect/outline';
import type { TreeState } from '../../src/panel/protocol';
import { type Run, useQuery, useSize } from '../shared/hooks';
import { host } from '../shared/host';
import { dispatch } from '../shared/keys';
import type { Pointing } from './pointing';
import { TreeRow } from './TreeRow';
import { useScroller } from './use-scroller';

interface Props extends Pick<Pointing, 'onHighlight'> {
  tree: TreeState;
  place: string;
  run: Run;
  onMove: (move: Move) => void;
}

const ROW_HEIGHT = 22;
/** Rows are fetched by the page, with its neighbours, so that ordinary scrolling never waits. */
const PAGE = 64;

export function Tree({ tree, place, run, onMove, onHighlight }: Props): JSX.Element {
  const { rowCount, revision, selection, filter } = tree;
  const element = useRef<HTMLDivElement>(null);
  const visibleRows = Math.max(1, Math.floor(useSize(element).height / ROW_HEIGHT));
  const { topRow, spacerHeight, reveal, onScroll, onWheel } = useScroller(element, rowCount, visibleRows, ROW_HEIGHT);
  useLayoutEffect(() => reveal(0), [place, filter]);
  useLayoutEffect(() => {
    if (selection && selection.row >= 0) reveal(selection.row);
  }, [place, selection?.id, selection?.row, visibleRows]);

  const first = Math.max(0, PAGE * (Math.floor(topRow / PAGE) - 1));
  const { value: loaded } = useQuery(
    async () => ({ first, rows: await host.readRows(first, 3 * PAGE + visibleRows) }),
    [first, visibleRows, revision],
  );
  const rows =
    loaded && topRow >= loaded.first ? loaded.rows.slice(topRow - loaded.first).slice(0, visibleRows + 1) : [];

  const step = (by: number) => () => onMove({ kind: 'step', rows: by });
  const toggle = (): unknown => selection && onMove({ kind: 'toggle', id: selection.id });
  const onRow = (id: number, act: () => unknown) => () =>
    run(() => host.moveInTree({ kind: 'select', id }).then(() => act()));
  const onKeyDown = (event: KeyboardEvent): void =>
    dispatch(event, {
      ArrowUp: step(-1),
      ArrowDown: step(1),
      PageUp: step(-visibleRows),
      PageDown: step(visibleRows),
      Home: step(-Number.MAX_SAFE_INTEGER),
      End: step(Number.MAX_SAFE_INTEGER),
      ArrowLeft: () => onMove({ kind: 'out' }),
      ArrowRight: () => onMove({ kind: 'in' }),
      ' ': toggle,
      // The host knows the selection sooner than this page does.
      Enter: () => run(host.enterField),
      'Ctrl+C': () => run(() => host.copyField('value')),
      'Alt+Shift+C': () => run(() => host.copyField('path')),
    });

  return (
    <div
      ref={element}
      id="tree"
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label="Field tree"
      aria-activedescendant={rows.some(({ id }) => id === selection?.id) ? `field-${selection!.id}` : undefined}
      onScroll={onScroll}
      onWheel={onWheel}
      onKeyDown={onKeyDown}
      onMouseLeave={() => onHighlight(undefined)}
    >
      <div class="window">
        {rows.map((row) => (
          <TreeRow
            key={row.id}
            row={row}
            filter={filter}
            isSelected={row.id === selection?.id}
            onMove={onMove}
            onStepIn={onRow(row.id, host.stepIn)}
            onOpen={onRow(row.id, host.openEntry)}
            onHover={() => onHighlight(row.depth > 0 ? row.place : undefined)}
          />
        ))}
        {rowCount === 0 && filter !== '' && <p class="muted nothing">No field matches.</p>}
      </div>
      <div style={{ height: `${spacerHeight}px` }} aria-hidden="true" />
    </div>
  );
}
