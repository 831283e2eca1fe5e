import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { BitField } from '../../src/core/bytes/bit-fields';
import type { InspectState } from '../../src/panel/protocol';
import { Button, EmptyState, Notice } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';
import { BitFields } from './BitFields';
import { clamped, cursorOver, overlaps, rangeOf, selectedBytes, START } from './cursor';
import { Grid } from './Grid';
import { Navigation } from './Navigation';
import { Operations } from './Operations';
import type { Pointing } from './pointing';
import { SourceStrip } from './SourceStrip';
import { placeOf, Structure } from './Structure';
import { Summary } from './Summary';
import { type Change, Toolbar } from './Toolbar';
import { Values } from './Values';
import type { BitRange } from '../../src/core/codecs/field';

const KEY_HELP = {
  hex: 'Type hex to overwrite. Enter moves to the bits.',
  bits: 'Space flips a bit. Enter moves to the text.',
  text: 'Enter moves to the hex.',
};

export function NothingToInspect(): JSX.Element {
  const [run, error] = useAction();
  const openFile = async (): Promise<unknown> =>
    Promise.all((await host.pickFiles('Inspect File', false)).map((file) => host.inspectBytes(file)));
  return (
    <EmptyState icon="file-binary" title="See what a value is made of">
      <p>
        Put the cursor in an encoded value and run <strong>Decant: Inspect</strong>, or follow the Inspect link of a
        hover.
      </p>
      <div class="row">
        <Button kind="primary" label="Inspect Clipboard" onClick={() => run(host.inspectClipboard)} />
        <Button label="Open a File…" onClick={() => run(openFile)} />
      </div>
      <Notice kind="error">{error}</Notice>
    </EmptyState>
  );
}

export function InspectView({
  state,
  onState,
}: {
  state: InspectState;
  onState: (state: InspectState) => void;
}): JSX.Element {
  const { revision, size } = state;
  const [wanted, setCursor] = useState(START);
  const [highlight, onHighlight] = useState<BitRange>();
  const [fields, setFields] = useState<readonly BitField[]>([]);
  const [run, error] = useAction();
  useLayoutEffect(() => run(() => setCursor(START)), [state.place]);

  const cursor = useMemo(() => clamped(wanted, size), [wanted, size]);
  const selection = rangeOf(cursor);
  const parts =
    fields.length > 0
      ? fields.map(({ name, value, start, width }) => ({ label: name, value, span: { start, length: width } }))
      : state.parts.filter(({ span }) => span);
  const pointing: Pointing = { onHighlight, onSelect: (range) => setCursor(cursorOver(range)) };
  const change: Change = (request) => run(() => request().then((changed) => changed && onState(changed)));
  const copy = (): void => run(() => host.copyRange(selection, cursor.column));

  const onKeyDown = (event: KeyboardEvent): void => {
    const isTyping = event.target instanceof HTMLInputElement;
    const focusOn = (id: string) => () => document.getElementById(id)!.focus();
    const history = isTyping
      ? {}
      : { z: () => change(event.shiftKey ? host.redo : host.undo), y: () => change(host.redo) };
    const action = ({ f: focusOn('find'), g: focusOn('go-to'), ...history } as Partial<Record<string, () => void>>)[
      event.key.toLowerCase()
    ];
    if (!action || !(event.ctrlKey || event.metaKey)) return;
    event.stopPropagation();
    event.preventDefault();
    action();
  };

  const partAtCursor = parts.find(({ span }) => overlaps(span, selection.start, 1));
  return (
    <div class="inspect" onKeyDown={onKeyDown}>
      <div class="bytes stack">
        <Toolbar
          state={state}
          change={change}
          onCopy={copy}
          onCopyAs={() => run(() => host.copyAs(selectedBytes(cursor) && selection))}
        />
        <Navigation size={size} cursor={cursor} onCursor={setCursor} />
        <Notice kind="error">{error}</Notice>
        {size === 0 ? (
          <p class="muted">There are no bytes here. Append some under Operations.</p>
        ) : (
          <>
            <Grid
              state={state}
              cursor={cursor}
              highlight={highlight}
              parts={parts}
              onCursor={setCursor}
              onCopy={copy}
              onEdit={(edit) => change(() => host.edit(edit))}
            />
            <p class="row status">
              <span class="grow" role="status">
                Selected: {placeOf(selection)}
                {partAtCursor && ` (${partAtCursor.label})`}
              </span>
              <span id="grid-help" class="muted">
                {KEY_HELP[cursor.column]}
              </span>
            </p>
          </>
        )}
      </div>
      <div class="details">
        {state.hasSource && size > 0 && (
          <SourceStrip revision={revision} selection={selection} onSelect={pointing.onSelect} />
        )}
        {state.parts.length > 0 && <Structure parts={state.parts} {...pointing} />}
        <BitFields state={state} cursorBit={selection.start} onState={onState} onFields={setFields} {...pointing} />
        <Operations selection={selectedBytes(cursor)} onState={onState} />
        <Values revision={revision} selection={selection} {...pointing} />
        <Summary state={state} />
      </div>
    </div>
  );
}
