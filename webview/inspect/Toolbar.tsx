import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatSize, revealInvisible } from '../../src/core/wording';
import type { InspectState } from '../../src/panel/protocol';
import { Button, Form, Icon, Select } from '../shared/controls';
import { host } from '../shared/host';

export type Change = (request: () => Promise<InspectState | void>) => void;

interface Props {
  state: InspectState;
  change: Change;
  onCopy: () => void;
  onCopyAs: () => void;
}

export function Toolbar({ state, change, onCopy, onCopyAs }: Props): JSX.Element {
  const { stages, stage, readings, origin, isChanged } = state;
  const choices: [string, string][] = [
    ['', 'Read as…'],
    ['bytes', 'Nothing: leave it as it is'],
    ...readings.map(({ id, label }): [string, string] => [id, label]),
  ];
  return (
    <header class="stack">
      <div class="row">
        <h1 class="grow">
          {revealInvisible(state.name)}{' '}
          <span class="muted">
            {formatSize(state.size)}
            {isChanged && ' · changed'}
          </span>
        </h1>
        <div class="row tools">
          <Button kind="tool" label="Undo" icon="discard" disabled={!state.canUndo} onClick={() => change(host.undo)} />
          <Button kind="tool" label="Redo" icon="redo" disabled={!state.canRedo} onClick={() => change(host.redo)} />
          <Button kind="tool" label="Copy as shown" icon="copy" onClick={onCopy} />
          <Button kind="tool" label="Copy as…" icon="export" onClick={onCopyAs} />
          <Button kind="tool" label="Save as file…" icon="save-as" onClick={() => change(host.saveStage)} />
          {origin && (
            <Button kind="primary" label="Write Back" disabled={!isChanged} onClick={() => change(host.writeBack)} />
          )}
        </div>
      </div>
      <div class="row">
        <nav class="crumbs grow" aria-label="Layers">
          {stages.map((label, index) => (
            <span key={index}>
              {index > 0 && <Icon name="chevron-right" />}
              <button aria-current={index === stage} onClick={() => change(() => host.showStage(index))}>
                {label}
              </button>
            </span>
          ))}
        </nav>
        {readings.length > 0 && (
          <ReadAs choices={choices} onChoose={(id) => change(() => host.readAs(id === 'bytes' ? undefined : id))} />
        )}
      </div>
    </header>
  );
}

/** Arrow keys change a closed list at once, so a choice takes effect only through the button. */
function ReadAs({ choices, onChoose }: { choices: [string, string][]; onChoose: (id: string) => void }): JSX.Element {
  const [id, setId] = useState('');
  const submit = (): void => {
    onChoose(id);
    setId('');
  };
  return (
    <Form onSubmit={submit}>
      <Select label="Read this layer as" value={id} choices={choices} onChange={setId} />
      <Button kind="tool" label="Read it that way" icon="check" disabled={id === ''} />
    </Form>
  );
}
