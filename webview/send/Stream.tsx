import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../shared/controls';
import type { WorkerClient } from '../shared/worker-client';
import type { StreamFacts } from '../worker/sending';
import { BlockDetails } from './BlockDetails';
import { LiveDecoder } from './LiveDecoder';
import { QrCanvas } from './QrCanvas';
import { type Playback, PlayButton, RateSlider } from './Transport';
import { usePlayer } from './use-player';

interface Props {
  worker: WorkerClient;
  stream: StreamFacts;
  isVisible: boolean;
  playback: Playback;
  onPlayback: (playback: Playback) => void;
  /** What follows the code, and comes before the details. */
  children: ComponentChildren;
}

/** One running stream: its QR code, its controls, and what can be watched of it. */
export function Stream({ worker, stream, isVisible, playback, onPlayback, children }: Props): JSX.Element | null {
  const { isPlaying, fps } = playback;
  const [loss, setLoss] = useState(0.2);
  const { frame, simulation, setSimulation, forward, back } = usePlayer(
    worker,
    stream,
    isPlaying && isVisible ? fps : 0,
    loss,
  );
  if (!frame || !simulation) return null;

  const step = (move?: () => unknown): void => {
    onPlayback({ fps, isPlaying: false });
    move?.();
  };
  const restart = (): void => void worker.remote.restartSimulation().then(setSimulation);
  const changeLoss = (changed: number): void => {
    setLoss(changed);
    if (simulation.isVerified !== undefined) restart();
  };
  return (
    <>
      <div class="stage stack">
        <QrCanvas frame={frame} />
        <div class="row transport">
          <Button
            kind="tool"
            label="Previous block"
            icon="debug-reverse-continue"
            disabled={!back}
            onClick={() => step(back)}
          />
          <PlayButton playback={playback} onPlayback={onPlayback} />
          <Button kind="tool" label="Next block" icon="debug-continue" onClick={() => step(forward)} />
          <span class="frame-number">Frame {frame.number}</span>
          <RateSlider label="Frames a second" playback={playback} onPlayback={onPlayback} />
        </div>
      </div>
      {children}
      <LiveDecoder
        simulation={simulation}
        loss={loss}
        onLoss={changeLoss}
        onRestart={restart}
        onFinish={() => void worker.remote.finishSimulation(loss).then(setSimulation)}
      />
      <BlockDetails frame={frame} />
    </>
  );
}
