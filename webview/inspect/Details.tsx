import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { InspectState } from '../../src/panel/protocol';
import { Button } from '../shared/controls';
import { Tabs } from '../shared/Tabs';
import { type GridCursor, rangeOf, selectedBytes } from './cursor';
import { LayoutForm } from './LayoutForm';
import { Operations } from './Operations';
import { Picture } from './Picture';
import type { Pointing } from './pointing';
import { SourceStrip } from './SourceStrip';
import { Summary } from './Summary';
import { Values } from './Values';

const TITLES = {
  picture: 'Picture',
  values: 'Values',
  source: 'Source',
  layout: 'Layout',
  operations: 'Operations',
  summary: 'Summary',
};
type Detail = keyof typeof TITLES;

export function Details({
  state,
  cursor,
  ...pointing
}: Pointing & { state: InspectState; cursor: GridCursor }): JSX.Element {
  const { revision, hasSource, hasPicture, size, tree } = state;
  const [picked, pick] = useState<Detail | 'none'>();
  const tabs = (Object.entries(TITLES) as [Detail, string][]).filter(
    ([id]) => (id !== 'source' || (hasSource && size > 0)) && (id !== 'picture' || hasPicture),
  );
  // Until the user has chosen, a picture or a tree gets the room.
  const wanted = picked ?? (hasPicture ? 'picture' : tree.fieldCount > 0 || tree.isReading ? 'none' : 'values');
  const current = wanted === 'none' ? undefined : (tabs.find(([id]) => id === wanted) ?? tabs[0])[0];

  const selection = rangeOf(cursor);
  const contents: Record<Detail, JSX.Element> = {
    picture: <Picture revision={revision} />,
    values: <Values revision={revision} selection={selection} {...pointing} />,
    source: <SourceStrip revision={revision} selection={selection} onSelect={pointing.onSelect} />,
    layout: <LayoutForm key={state.place} layout={state.layout} cursorBit={selection.start} />,
    operations: <Operations selection={selectedBytes(cursor)} />,
    summary: <Summary state={state} />,
  };
  return (
    <section class={current ? 'details open' : 'details'} aria-label="Details">
      <Tabs label="Details" tabs={tabs} current={current} onPick={pick}>
        <Button
          kind="tool"
          label={current ? 'Hide details' : 'Show details'}
          icon={current ? 'chevron-down' : 'chevron-up'}
          onClick={() => pick(current ? 'none' : tabs[0][0])}
        />
      </Tabs>
      {current && (
        <div class="stack" role="tabpanel" tabIndex={0} aria-labelledby={`${current}-tab`}>
          {contents[current]}
        </div>
      )}
    </section>
  );
}
