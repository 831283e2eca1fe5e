import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { GridPreset } from '../../src/core/fountain/grid';
import { Button, Notice } from '../shared/controls';
import type { WorkerClient } from '../shared/worker-client';
import { GridWindow } from './GridWindow';

interface Props {
  worker: WorkerClient;
  preset: GridPreset;
  sliceSize: number;
  isVisible: boolean;
}

/** Nothing flashes until the warning has been answered. */
export function FastStage(props: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="stage stack">
      <p>
        Fast mode covers this panel with QR codes, and a larger panel holds more of them. Only Decant can read them.
      </p>
      <Notice kind="warning">
        A large black and white pattern will flash {props.preset.fps} times a second. That can cause seizures in people
        with photosensitive epilepsy. Escape closes it.
      </Notice>
      <div class="row">
        <Button kind="primary" label="Show the Grid" icon="screen-full" onClick={() => setOpen(true)} />
      </div>
      {isOpen && <GridWindow {...props} onClose={() => setOpen(false)} />}
    </div>
  );
}
