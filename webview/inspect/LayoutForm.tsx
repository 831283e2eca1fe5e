import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Layout } from '../../src/core/inspect/stage-tree';
import { Button, Notice, Select } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';

/** Where a bit layout is written. Its fields show in the tree. */
export function LayoutForm({ layout, cursorBit }: { layout?: Layout; cursorBit: number }): JSX.Element {
  const [text, setText] = useState(layout?.text ?? '');
  const [saved, setSaved] = useState<Record<string, string>>({});
  const [run, error] = useAction();
  useEffect(() => void host.savedLayouts().then(setSaved), []);
  // The host's copy lags behind typing, so it is taken over only when the box is not in use.
  useEffect(() => {
    if (document.activeElement?.id !== 'layout' || !document.hasFocus()) setText(layout?.text ?? '');
  }, [layout?.text]);

  const start = layout?.start ?? 0;
  const apply = (typed: string, from = start): void => {
    setText(typed);
    run(() => host.setLayout(typed, from));
  };
  const save = async (): Promise<void> => {
    setSaved(await host.saveLayout(text));
    apply(text);
  };
  const named = Object.entries(saved).map(([name, fields]): [string, string] => [fields, name]);
  const choices = named.some(([fields]) => fields === text) ? named : [[text, 'Saved layouts…'] as const, ...named];
  return (
    <>
      <div class="row">
        <input
          id="layout"
          class="grow code"
          type="text"
          aria-label="Bit fields"
          aria-invalid={error !== undefined}
          placeholder="version:4 delta:s12 size:16le item:8*4"
          spellcheck={false}
          value={text}
          onInput={({ currentTarget }) => apply(currentTarget.value)}
        />
        <Button kind="tool" label="Save layout…" icon="save" disabled={!layout} onClick={() => run(save)} />
      </div>
      <div class="row">
        {named.length > 0 && <Select label="Saved layouts" value={text} choices={choices} onChange={apply} />}
        <span class="muted grow">{layout ? `From bit ${start}` : 'Name some bits, and they show as a tree.'}</span>
        {layout && (
          <Button label="Start at Cursor" disabled={start === cursorBit} onClick={() => apply(text, cursorBit)} />
        )}
      </div>
      <Notice kind="error">{error}</Notice>
    </>
  );
}
