import type { JSX } from 'preact';
import type { InspectState } from '../../src/panel/protocol';
import { Icon, Notice } from '../shared/controls';
import type { Run } from '../shared/hooks';
import { host } from '../shared/host';

export function Notices({ state, run, error }: { state: InspectState; run: Run; error?: string }): JSX.Element {
  const { caution, notes, guesses, secrets, tree } = state;
  const isMasked = secrets === 'masked';
  return (
    <>
      <Notice kind="warning">{caution}</Notice>
      {notes.length > 0 && (
        <p class="remark">
          <Icon name="info" /> {notes.join(' ')}
        </p>
      )}
      {guesses.length > 0 && tree.fieldCount === 0 && (
        <p class="remark">
          <Icon name="lightbulb" /> Perhaps by chance, these bytes read as
          {guesses.map(({ id, label }) => (
            <button key={id} class="link action" onClick={() => run(() => host.readAs(id))}>
              {label}
            </button>
          ))}
        </p>
      )}
      {secrets && (
        <p class="remark">
          <Icon name={isMasked ? 'lock' : 'unlock'} /> Secret bytes are {isMasked ? 'masked' : 'on show'}.
          <button class="link action" onClick={() => run(() => host.showSecrets(isMasked))}>
            {isMasked ? 'Show secret bytes' : 'Mask secret bytes'}
          </button>
        </p>
      )}
      <Notice kind="warning">{tree.failure}</Notice>
      <Notice kind="error">{error}</Notice>
    </>
  );
}
