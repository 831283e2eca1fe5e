import type { JSX } from 'preact';
import { wireById } from '../../src/core/fountain/wires/wires';
import { Button, Notice, Section } from '../shared/controls';
import { useAction } from '../shared/hooks';
import { host } from '../shared/host';
import type { SendSettings } from '../worker/sending';

/** What the receiver has to do. A phone's own camera app reads one code, which is not enough. */
export function OtherDevice({ settings: { wire, grid } }: { settings: SendSettings }): JSX.Element {
  const [run, error] = useAction();
  return (
    <Section title="On the other device">
      <ul>
        {!grid && <li>Open {wireById(wire).scanner}, and point the camera at this code.</li>}
        <li>
          {grid ? 'Copy' : 'Or copy'} Decant's receiver there and open it. It is one web page, and needs no network.
        </li>
      </ul>
      <div class="row">
        <Button label="Export Offline Receiver…" onClick={() => run(() => host.exportReceiver())} />
      </div>
      <p class="muted">Stop when the other device says that it has the file. Anyone who sees the codes can read it.</p>
      <Notice kind="error">{error}</Notice>
    </Section>
  );
}
