import type { JSX } from 'preact';
import type { SelectedField } from '../../src/panel/protocol';
import { Button, Icon } from '../shared/controls';
import type { Run } from '../shared/hooks';
import { host } from '../shared/host';
import { describePlace } from './cursor';
import { MASKED_VALUE } from './TreeRow';

/** The selected field in full. It keeps its height, so that no row moves away under the pointer. */
export function FieldCard({ field, run }: { field: SelectedField; run: Run }): JSX.Element {
  const { name, fullName, place, longValue, summary, problem } = field;
  const value = field.isMasked ? MASKED_VALUE : longValue;
  const setValue = (input: HTMLInputElement): void => {
    const text = input.value;
    // A value that is refused must not stay on show.
    input.value = longValue!;
    run(() => host.setValue(text));
  };
  return (
    <div class="card" role="group" aria-label="Selected field">
      <div class="row">
        <span class="grow one-line path" title={fullName}>
          <bdi>{fullName}</bdi>
        </span>
        {place && <span class="muted tally">{describePlace(place)}</span>}
        <div class="row tools">
          {field.canOpen && (
            <Button kind="tool" label="Open entry" icon="go-to-file" onClick={() => run(host.openEntry)} />
          )}
          {field.canStepIn && (
            <Button kind="tool" label="Step in" icon="debug-step-into" onClick={() => run(host.stepIn)} />
          )}
          <Button kind="tool" label="Copy value" icon="copy" onClick={() => run(() => host.copyField('value'))} />
          <Button kind="tool" label="Copy path" icon="list-tree" onClick={() => run(() => host.copyField('path'))} />
        </div>
      </div>
      <div class="card-text" tabIndex={0}>
        {problem && (
          <p>
            <span class="problem">
              <Icon name="warning" />
            </span>{' '}
            {problem.message}
          </p>
        )}
        {field.isEditable ? (
          <input
            key={field.id}
            class="code wide"
            type="text"
            aria-label={`Value of ${name}`}
            value={longValue}
            onChange={({ currentTarget }) => setValue(currentTarget)}
          />
        ) : (
          <p>
            {value && <span class="code">{value} </span>}
            <span class="muted">{summary}</span>
          </p>
        )}
      </div>
    </div>
  );
}
