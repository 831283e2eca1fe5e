import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { BitField } from '../../src/core/bytes/bit-fields';
import { shorten } from '../../src/core/wording';
import type { InspectState } from '../../src/panel/protocol';
import { Button, Notice, Section, Select } from '../shared/controls';
import { useAction, useQuery } from '../shared/hooks';
import { host } from '../shared/host';
import { PART_COLOURS } from './GridRow';
import { highlighting, type Pointing } from './pointing';

interface Props extends Pointing {
  state: InspectState;
  cursorBit: number;
  onState: (state: InspectState) => void;
  /** The grid colours the fields while there are any. */
  onFields: (fields: readonly BitField[]) => void;
}

export function BitFields({ state, cursorBit, onState, onFields, ...pointing }: Props): JSX.Element {
  const [layout, setLayout] = useState('');
  const [start, setStart] = useState(0);
  const [saved, setSaved] = useState<Record<string, string>>({});
  const [run, error] = useAction();
  const reading = useQuery(() => host.readFields(layout, start), [layout, start, state.revision]);
  const { fields = [], stopped } = reading.value ?? {};
  useEffect(() => onFields(fields), [reading]);
  useEffect(() => {
    setStart(0);
    void host.savedLayouts().then(setSaved);
  }, [state.place]);

  const write = (field: BitField, input: HTMLInputElement): void => {
    const text = input.value;
    // A value that is refused must not stay on show.
    input.value = field.value;
    run(async () => onState(await host.edit({ kind: 'field', field, text })));
  };
  const named = Object.entries(saved).map(([name, text]): [string, string] => [text, name]);
  const isSaved = named.some(([text]) => text === layout);

  return (
    <Section title="Bit fields">
      <div class="row">
        <input
          class="grow code"
          type="text"
          aria-label="Layout"
          aria-invalid={reading.error !== undefined}
          placeholder="version:4 delta:s12 size:16le item:8*4"
          spellcheck={false}
          value={layout}
          onInput={({ currentTarget }) => setLayout(currentTarget.value)}
        />
        <Button
          kind="tool"
          label="Save layout…"
          icon="save"
          disabled={fields.length === 0}
          onClick={() => run(async () => setSaved(await host.saveLayout(layout)))}
        />
      </div>
      {(layout !== '' || named.length > 0) && (
        <div class="row">
          {named.length > 0 && (
            <Select
              label="Saved layouts"
              value={layout}
              choices={isSaved ? named : [[layout, 'Saved layouts…'], ...named]}
              onChange={setLayout}
            />
          )}
          <span class="muted grow">From bit {start}</span>
          <Button label="Start at Cursor" disabled={start === cursorBit} onClick={() => setStart(cursorBit)} />
        </div>
      )}
      <Notice kind="error">{reading.error ?? error}</Notice>
      {fields.length > 0 && (
        <div class="scrolls">
          <table class="fields">
            <thead>
              <tr>
                <th>Field</th>
                <th>Bits</th>
                <th>Value</th>
              </tr>
            </thead>
            <tbody>
              {fields.map((field, index) => (
                <tr key={index} {...highlighting(pointing, { start: field.start, length: field.width })}>
                  <th scope="row">
                    <button class="link" onClick={() => pointing.onSelect({ start: field.start, length: field.width })}>
                      <i class={`swatch part-${index % PART_COLOURS}`} />
                      {field.name}
                    </button>
                  </th>
                  <td class="code">{shorten(field.bits, 64)}</td>
                  <td>
                    <input
                      class="code wide"
                      type="text"
                      aria-label={`Value of ${field.name}`}
                      value={field.value}
                      onChange={({ currentTarget }) => write(field, currentTarget)}
                    />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      <Notice kind="warning">{stopped}</Notice>
    </Section>
  );
}
