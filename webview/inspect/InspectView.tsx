import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { BitRange } from '../../src/core/codecs/model';
import type { InspectState } from '../../src/panel/protocol';
import { Button, EmptyState, Notice } from '../shared/controls';
import { useAction, useFirstFocus } from '../shared/hooks';
import { host, store, stored } from '../shared/host';
import { dispatch } from '../shared/keys';
import { Bytes } from './Bytes';
import { Details } from './Details';
import { Fields } from './Fields';
import { Notices } from './Notices';
import { Sash } from './Sash';
import { Toolbar } from './Toolbar';
import { clamped, type GridCursor, cursorOver, rangeOf, selectedBytes, START } from './cursor';
import type { Pointing } from './pointing';

export function NothingToInspect(): JSX.Element {
  const [run, error] = useAction();
  return (
    <EmptyState icon="file-binary" title="See what a value is made of">
      <p>
        Hover over an encoded value and choose <strong>Inspect</strong>, or start from the clipboard or a file.
      </p>
      <div class="row">
        <Button kind="primary" label="Inspect Clipboard" onClick={() => run(host.inspectClipboard)} />
        <Button label="Open a File…" onClick={() => run(host.inspectFile)} />
      </div>
      <Notice kind="error">{error}</Notice>
    </EmptyState>
  );
}

export function InspectView({ state }: { state: InspectState }): JSX.Element {
  const { size, tree, trail, place } = state;
  const [wanted, setCursor] = useState(START);
  const [highlight, onHighlight] = useState<BitRange>();
  const [showsBits, setShowsBits] = useState(stored().showsBits ?? false);
  const [run, error] = useAction();
  useLayoutEffect(() => {
    onHighlight(undefined);
    run(() => setCursor(tree.selection?.place ? cursorOver(tree.selection.place) : START));
  }, [place]);

  const hasTree = tree.fieldCount > 0 || tree.isReading;
  useFirstFocus(hasTree ? '#tree' : '.grid');

  const cursor = useMemo(() => clamped(wanted, size), [wanted, size]);
  const selection = rangeOf(cursor);
  /** The tree follows the grid, but for a selection that is being extended. */
  const moveCursor = (moved: GridCursor): void => {
    setCursor(moved);
    if (moved.anchor !== cursor.anchor || moved.anchor === moved.focus)
      void host.revealBit(rangeOf(clamped(moved, size)).start);
  };
  const pointing: Pointing = { onHighlight, onSelect: (range) => moveCursor(cursorOver(range)) };
  const showBits = (shows: boolean): void => {
    setShowsBits(shows);
    store({ showsBits: shows });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLElement;
    const focusOn = (id: string) => () => document.getElementById(id)?.focus();
    const outsideInputs = {
      'Ctrl+Z': () => run(host.undo),
      'Ctrl+Shift+Z': () => run(host.redo),
      'Ctrl+Y': () => run(host.redo),
      Backspace: trail.length > 0 ? () => run(() => host.stepOut(trail.length - 1)) : undefined,
    };
    dispatch(event, {
      'Ctrl+F': focusOn(target.closest('.fields') ? 'filter' : 'find'),
      'Ctrl+G': focusOn('go-to'),
      ...(target instanceof HTMLInputElement ? {} : outsideInputs),
    });
  };

  return (
    <div class="inspect" onKeyDown={onKeyDown}>
      <header class="stack">
        <Toolbar
          state={state}
          run={run}
          onCopy={() => run(() => host.copyRange(selection, cursor.column))}
          onCopyAs={() => run(() => host.copyAs(selectedBytes(cursor) && selection))}
        />
        <Notices state={state} run={run} error={error} />
      </header>
      <div class={`panes ${hasTree ? 'with-tree' : 'without-tree'} ${showsBits ? 'with-bits' : ''}`}>
        {hasTree && (
          <Fields
            tree={tree}
            place={place}
            run={run}
            onHighlight={onHighlight}
            onSelect={(range) => setCursor(cursorOver(range))}
          />
        )}
        {hasTree && <Sash />}
        <div class="raw">
          <Bytes
            state={state}
            cursor={cursor}
            highlight={highlight}
            showsBits={showsBits}
            run={run}
            onShowBits={showBits}
            onCursor={moveCursor}
          />
          <Details state={state} cursor={cursor} {...pointing} />
        </div>
      </div>
    </div>
  );
}
