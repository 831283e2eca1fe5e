import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Operation, type OperationId, OPERATIONS } from '../../src/core/inspect/operations';
import { count } from '../../src/core/wording';
import { Button, Form, Notice, Select } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';

const CHOICES = Object.entries(OPERATIONS).map(([id, { label }]): [OperationId, string] => [id as OperationId, label]);

export function Operations({ selection }: { selection?: [number, number] }): JSX.Element {
  const [[id, argument], setChoice] = useState<[OperationId, string]>(['slice', '']);
  const [run, error] = useAction();
  const { argument: spec, isLocal }: Operation = OPERATIONS[id];
  const usesSelection = isLocal ?? (id === 'slice' && argument === '');
  const range = usesSelection ? selection : undefined;

  const choose = (chosen: OperationId): void => {
    const { argument: next }: Operation = OPERATIONS[chosen];
    setChoice([chosen, next && 'choices' in next ? next.choices[0] : '']);
  };
  const setArgument = (text: string): void => setChoice([id, text]);
  return (
    <>
      <Form onSubmit={() => run(() => host.edit({ kind: 'operation', id, argument, selection: range }))}>
        <Select label="Operation" value={id} choices={CHOICES} onChange={choose} />
        {spec && 'choices' in spec && (
          <Select
            label="Argument"
            value={argument}
            choices={spec.choices.map((text) => [text, text])}
            onChange={setArgument}
          />
        )}
        {spec && 'hint' in spec && (
          <input
            class="grow"
            type="text"
            aria-label="Argument"
            placeholder={spec.hint}
            value={argument}
            onInput={({ currentTarget }) => setArgument(currentTarget.value)}
          />
        )}
        <Button label="Apply" />
      </Form>
      <p class="muted">Works on {range ? `the ${count(range[1] - range[0], 'selected byte')}` : 'the whole value'}.</p>
      <Notice kind="error">{error}</Notice>
    </>
  );
}
