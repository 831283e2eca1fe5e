import type { JSX } from 'preact';
import { count, formatDuration, formatSize, hexOf } from '../../src/core/wording';
import { Button, Notice } from '../shared/controls';
import { SliceMap } from '../shared/SliceMap';
import type { ReceiveState } from '../worker/receiving';

interface Props {
  state: ReceiveState;
  /** Whether frames are being read now, so that a rate means something. */
  isLive: boolean;
  onSwitch: (index: number) => void;
}

export function Progress({ state, isLive, onSwitch }: Props): JSX.Element {
  const { decoder, pace, others, malformed, problem } = state;
  return (
    <>
      {decoder && (
        <>
          <div class="row">
            <progress class="grow" aria-label="Received" max={decoder.k} value={decoder.useful} />
            <span class="figure">{Math.floor((100 * decoder.useful) / decoder.k)}%</span>
          </div>
          <p role="status">
            Collected {decoder.useful.toLocaleString('en')} of the {count(decoder.k, 'frame')} needed
            {decoder.received > decoder.useful && (
              <span class="muted"> · {count(decoder.received - decoder.useful, 'frame')} told nothing new</span>
            )}
          </p>
          {isLive && <p class="muted pace">{describePace(pace)}</p>}
          <SliceMap decoder={decoder} />
        </>
      )}
      <Notice kind="warning">{malformed > 0 && `Skipped ${count(malformed, 'damaged frame')}. ${problem}`}</Notice>
      {others.map(({ index, stream, received }) => (
        <Notice key={index} kind="info">
          <div class="row">
            <span class="grow">
              {count(received, 'frame')} of another stream ({hexOf(stream.checksum, 8)}, {formatSize(stream.length)}).
            </span>
            <Button label="Switch to It" onClick={() => onSwitch(index)} />
          </div>
        </Notice>
      ))}
    </>
  );
}

function describePace(pace: ReceiveState['pace']): string {
  if (!pace) return 'Measuring the rate…';
  if (pace.secondsLeft === undefined) return 'Nothing new is arriving.';
  return `${formatSize(pace.bytesPerSecond)} a second · about ${formatDuration(pace.secondsLeft)} left`;
}
