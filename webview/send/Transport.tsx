import type { JSX } from 'preact';
import { Button } from '../shared/controls';

export interface Playback {
  isPlaying: boolean;
  fps: number;
}

interface Props {
  playback: Playback;
  onPlayback: (playback: Playback) => void;
}

export function PlayButton({ playback: { isPlaying, fps }, onPlayback }: Props): JSX.Element {
  return (
    <Button
      kind="primary"
      label={isPlaying ? 'Pause' : 'Play'}
      icon={isPlaying ? 'debug-pause' : 'play'}
      onClick={() => onPlayback({ fps, isPlaying: !isPlaying })}
    />
  );
}

export function RateSlider({
  label,
  playback: { isPlaying, fps },
  onPlayback,
}: Props & { label: string }): JSX.Element {
  return (
    <>
      <input
        class="grow"
        type="range"
        aria-label={label}
        min={1}
        max={60}
        value={fps}
        onInput={({ currentTarget }) => onPlayback({ isPlaying, fps: currentTarget.valueAsNumber })}
      />
      <span class="figure">{fps} fps</span>
    </>
  );
}
