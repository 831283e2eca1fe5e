import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Move } from '../../src/core/inspect/outline';
import { count } from '../../src/core/wording';
import type { TreeState } from '../../src/panel/protocol';
import { Button } from '../shared/controls';
import type { Run } from '../shared/hooks';
import { host } from '../shared/host';
import { dispatch } from '../shared/keys';
import { FieldCard } from './FieldCard';
import type { Pointing } from './pointing';
import { Tree } from './Tree';

interface Props extends Pointing {
  tree: TreeState;
  place: string;
  run: Run;
}

/** The pane of the field tree: its filter, its rows and the selected field. */
export function Fields({ tree, place, run, onSelect, onHighlight }: Props): JSX.Element {
  const { fieldCount, matchCount, isReading, selection } = tree;
  // The host's copy lags behind typing, so it is taken over only when the box is not in use.
  const [filter, setFilter] = useState(tree.filter);
  useLayoutEffect(() => {
    if (document.activeElement?.id !== 'filter' || !document.hasFocus()) setFilter(tree.filter);
  }, [place, tree.filter]);
  const applyFilter = (text: string): void => {
    setFilter(text);
    run(() => host.filterTree(text));
  };
  const move = (to: Move): void =>
    run(async () => {
      const range = await host.moveInTree(to);
      if (range) onSelect(range);
    });
  const enterTree = (): void => {
    document.getElementById('tree')!.focus();
    move({ kind: 'nextMatch' });
  };

  const size = count(fieldCount, 'field');
  return (
    <section class="fields" aria-label="Fields" aria-busy={isReading}>
      <div class="row bar">
        <input
          id="filter"
          class="grow"
          type="text"
          aria-label="Filter fields"
          placeholder="Filter by name or value"
          spellcheck={false}
          value={filter}
          onInput={({ currentTarget }) => applyFilter(currentTarget.value)}
          onKeyDown={(event) =>
            dispatch(event, {
              ArrowDown: enterTree,
              Enter: () => move({ kind: 'nextMatch' }),
              Escape: filter === '' ? undefined : () => applyFilter(''),
            })
          }
        />
        <span class="muted tally" role="status">
          {isReading ? 'Reading…' : matchCount === undefined ? size : `${matchCount.toLocaleString('en')} of ${size}`}
        </span>
        <div class="row tools">
          <Button kind="tool" label="Expand all" icon="expand-all" onClick={() => move({ kind: 'unfoldAll' })} />
          <Button kind="tool" label="Collapse all" icon="collapse-all" onClick={() => move({ kind: 'foldAll' })} />
        </div>
      </div>
      <Tree tree={tree} place={place} run={run} onMove={move} onHighlight={onHighlight} />
      {selection && <FieldCard field={selection} run={run} />}
    </section>
  );
}
