import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { type GridPicture, type GridPreset, gridShape } from '../../src/core/fountain/grid';
import { count, formatSize } from '../../src/core/wording';
import { Button } from '../shared/controls';
import { useSize } from '../shared/hooks';
import { host } from '../shared/host';
import type { WorkerClient } from '../shared/worker-client';
import { paint, prefersReducedMotion } from './display';
import { type Playback, PlayButton, RateSlider } from './Transport';

interface Props {
  worker: WorkerClient;
  preset: GridPreset;
  sliceSize: number;
  isVisible: boolean;
  onClose: () => void;
}

/** Half a refresh at 60 Hz: a picture goes up at the refresh that is nearest to its time. */
const LEEWAY_MS = 8;

/** Covers the panel with as many codes as fit. The stream does not depend on how many that is. */
export function GridWindow({ worker, preset, sliceSize, isVisible, onClose }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [playback, setPlayback] = useState<Playback>({ isPlaying: !prefersReducedMotion(), fps: preset.fps });
  const [shown, setShown] = useState({ number: 0, width: 1, height: 1 });

  // A camera sees the whole screen, so a module takes the same share of it however fine its pixels are.
  const screenPixels = Math.min(screen.width, screen.height) * devicePixelRatio;
  const leastPixels = Math.max(2, Math.round((preset.modulePixels * screenPixels) / 1080));
  const size = useSize(room);
  const [width, height] = [size.width * devicePixelRatio, size.height * devicePixelRatio];
  const { columns, rows } = gridShape(preset.version, width / leastPixels, height / leastPixels);
  const moduleSide = Math.max(1, Math.floor(Math.min(width / shown.width, height / shown.height))) / devicePixelRatio;

  const nextPicture = (): Promise<GridPicture> => worker.remote.nextGrid({ columns, rows });
  const show = (picture: GridPicture): void => {
    if (canvas.current) paint(canvas.current, picture);
    setShown(({ number }) => ({ number: number + 1, width: picture.width, height: picture.height }));
  };
  const step = (): void => void nextPicture().then(show);

  useEffect(() => {
    if (isVisible) dialog.current!.showModal();
    else onClose();
  }, [isVisible]);
  useEffect(() => (width > 0 ? step() : undefined), [width > 0, columns, rows]);
  useEffect(() => {
    let isStopped = !playback.isPlaying;
    void (async () => {
      for (let due = performance.now(); !isStopped;) {
        due = Math.max(due + 1000 / playback.fps, performance.now());
        const picture = await nextPicture();
        while (!isStopped && (await new Promise(requestAnimationFrame)) < due - LEEWAY_MS);
        if (!isStopped) show(picture);
      }
    })();
    return () => void (isStopped = true);
  }, [playback, columns, rows]);

  return (
    <dialog class="grid-window" ref={dialog} aria-label="Fast mode" onClose={onClose}>
      <div class="row transport">
        <PlayButton playback={playback} onPlayback={setPlayback} />
        <Button
          kind="tool"
          label="Next grid"
          icon="debug-continue"
          onClick={() => {
            setPlayback({ ...playback, isPlaying: false });
            step();
          }}
        />
        <span class="frame-number">Grid {shown.number}</span>
        <RateSlider label="Grids a second" playback={playback} onPlayback={setPlayback} />
        <span class="grow muted one-line">
          {count(columns * rows, 'code')} · up to {formatSize(columns * rows * sliceSize * playback.fps)} a second
        </span>
        <Button
          kind="tool"
          label="Maximize or restore"
          icon="screen-full"
          onClick={() => void host.toggleMaximized()}
        />
        <Button kind="tool" label="Close the grid" icon="close" onClick={onClose} />
      </div>
      <div class="qr" ref={room}>
        <canvas
          ref={canvas}
          style={{ width: `${shown.width * moduleSide}px`, height: `${shown.height * moduleSide}px` }}
          role="img"
          aria-label="Grid of QR codes"
        />
      </div>
    </dialog>
  );
}
