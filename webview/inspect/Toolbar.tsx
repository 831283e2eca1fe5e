import type { JSX } from 'preact';
import { formatSize, revealInvisible } from '../../src/core/wording';
import type { InspectState } from '../../src/panel/protocol';
import { Button, Icon } from '../shared/controls';
import type { Run } from '../shared/hooks';
import { host } from '../shared/host';

interface Props {
  state: InspectState;
  run: Run;
  onCopy: () => void;
  onCopyAs: () => void;
}

export function Toolbar({ state, run, onCopy, onCopyAs }: Props): JSX.Element {
  const { stages, stage, trail, storing, isChanged } = state;
  const stepOut = (index: number) => () => run(() => host.stepOut(index));
  return (
    <>
      <div class="row">
        {trail.length > 0 && <Button kind="tool" label="Back" icon="arrow-left" onClick={stepOut(trail.length - 1)} />}
        <h1 class="grow">
          {trail.map((name, index) => (
            <span key={index}>
              <button class="link action" onClick={stepOut(index)}>
                {revealInvisible(name)}
              </button>
              <Icon name="chevron-right" />
            </span>
          ))}
          {revealInvisible(state.name)}{' '}
          <span class="muted">
            {formatSize(state.size)}
            {isChanged && ' · changed'}
          </span>
        </h1>
        <div class="row tools">
          <Button kind="tool" label="Undo" icon="discard" disabled={!state.canUndo} onClick={() => run(host.undo)} />
          <Button kind="tool" label="Redo" icon="redo" disabled={!state.canRedo} onClick={() => run(host.redo)} />
          <Button kind="tool" label="Copy as shown" icon="copy" onClick={onCopy} />
          <Button kind="tool" label="Copy as…" icon="export" onClick={onCopyAs} />
          <Button kind="tool" label="Save as file…" icon="save-as" onClick={() => run(host.saveStage)} />
          {storing && <Button kind="primary" label={storing} disabled={!isChanged} onClick={() => run(host.store)} />}
        </div>
      </div>
      <div class="row">
        <nav class="crumbs" aria-label="Layers">
          {stages.map((label, index) => (
            <span key={index}>
              {index > 0 && <Icon name="chevron-right" />}
              <button aria-current={index === stage} onClick={() => run(() => host.showStage(index))}>
                {label}
              </button>
            </span>
          ))}
        </nav>
        <button class="link action read-as" onClick={() => run(() => host.readAs())}>
          Read as…
        </button>
      </div>
    </>
  );
}
