import type { JSX } from 'preact';
import { count } from '../../src/core/wording';
import { Button, Notice, Section } from '../shared/controls';
import { SliceMap } from '../shared/SliceMap';
import type { SimulationView } from '../worker/simulation';

interface Props {
  simulation: SimulationView;
  loss: number;
  onLoss: (loss: number) => void;
  onRestart: () => void;
  onFinish: () => void;
}

export function LiveDecoder({ simulation, loss, onLoss, onRestart, onFinish }: Props): JSX.Element {
  const { k, received, lost, solved, isVerified } = simulation;
  const percent = Math.round(100 * loss);
  return (
    <Section title="Simulation">
      <p class="muted">
        A decoder in this window shows how the code copes with lost frames. It knows nothing of the other device.
      </p>
      <div class="row">
        <label class="row grow">
          Loss
          <input
            class="grow"
            type="range"
            min={0}
            max={90}
            step={5}
            value={percent}
            onInput={({ currentTarget }) => onLoss(currentTarget.valueAsNumber / 100)}
          />
        </label>
        <span class="figure">{percent}%</span>
        <Button kind="tool" label="Restart the decoder" icon="debug-restart" onClick={onRestart} />
        <Button
          kind="tool"
          label="Run the decoder to the end"
          icon="run-all"
          disabled={isVerified !== undefined}
          onClick={onFinish}
        />
      </div>
      <SliceMap decoder={simulation} />
      <Plot simulation={simulation} />
      <p class="muted">
        {count(received, 'frame')} received, {lost.toLocaleString('en')} lost, {solved.toLocaleString('en')} of{' '}
        {count(k, 'slice')} solved.
        {isVerified && ` The simulation needed ${(received / k).toFixed(2)} frames a slice.`}
      </p>
      <Notice kind="error">{isVerified === false && 'The decoded bytes differ from the file.'}</Notice>
    </Section>
  );
}

function Plot({ simulation: { history, k, received } }: { simulation: SimulationView }): JSX.Element {
  const span = Math.max(Math.ceil(1.1 * k), received);
  const line = (column: 1 | 2): string =>
    history.map((point) => `${point[0] / span},${1 - point[column] / k}`).join(' ');
  return (
    <figure class="plot">
      <svg
        viewBox="0 0 1 1"
        preserveAspectRatio="none"
        role="img"
        aria-label="Useful frames and solved slices against frames received"
      >
        <line class="mark" x1={k / span} x2={k / span} y1={0} y2={1} />
        <polyline class="useful" points={line(1)} />
        <polyline class="solved" points={line(2)} />
      </svg>
      <figcaption class="row legend muted">
        <span>
          <i class="key useful" /> useful frames
        </span>
        <span>
          <i class="key solved" /> solved slices
        </span>
        <span>
          <i class="key mark" /> {count(k, 'frame')}, the fewest possible
        </span>
      </figcaption>
    </figure>
  );
}
