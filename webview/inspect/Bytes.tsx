import type { JSX } from 'preact';
import type { BitRange } from '../../src/core/codecs/model';
import type { InspectState } from '../../src/panel/protocol';
import type { Run } from '../shared/hooks';
import { host } from '../shared/host';
import { Grid } from './Grid';
import { Navigation } from './Navigation';
import { type GridCursor, describePlace, rangeOf } from './cursor';

interface Props {
  state: InspectState;
  cursor: GridCursor;
  highlight?: BitRange;
  showsBits: boolean;
  run: Run;
  onShowBits: (shows: boolean) => void;
  onCursor: (cursor: GridCursor) => void;
}

const KEY_HELP = {
  hex: 'Type hex to overwrite. Enter changes column.',
  bits: 'Space flips a bit. Enter changes column.',
  text: 'Enter changes column.',
};

/** The pane of the grid. */
export function Bytes({ state, run, onShowBits, ...grid }: Props): JSX.Element {
  const { cursor, showsBits, onCursor } = grid;
  const selection = rangeOf(cursor);
  const column = cursor.column === 'bits' && !showsBits ? 'hex' : cursor.column;
  return (
    <section class="bytes" aria-label="Byte grid">
      <Navigation size={state.size} cursor={cursor} onCursor={onCursor}>
        <button
          class="tool toggle"
          title="Show bits"
          aria-label="Show bits"
          aria-pressed={showsBits}
          onClick={() => onShowBits(!showsBits)}
        >
          Bits
        </button>
      </Navigation>
      {state.size === 0 ? (
        <p class="muted nothing">There are no bytes here. Append some under Operations.</p>
      ) : (
        <>
          <Grid
            {...grid}
            state={state}
            column={column}
            onCopy={() => run(() => host.copyRange(selection, cursor.column))}
            onEdit={(edit) => run(() => host.edit(edit))}
          />
          <p class="status">
            <span role="status">Selected: {describePlace(selection)}</span>
            <span id="grid-help" class="muted one-line">
              {KEY_HELP[column]}
            </span>
          </p>
        </>
      )}
    </section>
  );
}
