import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { OperationInfo } from '../../src/core/inspect/operations';
import { count } from '../../src/core/wording';
import { Button, Form, Notice, Select } from '../shared/controls';
import { useAction, useQuery } from '../shared/hooks';
import { host } from '../shared/host';

export function Operations({ selection }: { selection?: [number, number] }): JSX.Element | null {
  const { value: operations } = useQuery(() => host.listOperations(), []);
  const [[chosen, argument], setChoice] = useState<[OperationInfo | undefined, string]>([undefined, '']);
  const [run, error] = useAction();
  if (!operations) return null;
  const operation = chosen ?? operations[0];
  const { id, argument: spec, isLocal } = operation;
  const usesSelection = isLocal ?? (id === 'slice' && argument === '');
  const range = usesSelection ? selection : undefined;

  const choose = (next: OperationInfo): void =>
    setChoice([next, next.argument && 'choices' in next.argument ? next.argument.choices[0] : '']);
  const setArgument = (text: string): void => setChoice([operation, text]);
  return (
    <>
      <Form onSubmit={() => run(() => host.edit({ kind: 'operation', id, argument, selection: range }))}>
        <Select
          label="Operation"
          value={operation}
          choices={operations.map((each) => [each, each.label])}
          onChange={choose}
        />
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
