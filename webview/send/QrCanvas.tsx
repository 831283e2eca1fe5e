import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from '../shared/hooks';
import type { Frame } from '../worker/sending';
import { paint } from './display';

export function QrCanvas({ frame }: { frame: Frame }): JSX.Element {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(room);
  const { size, modules } = frame.picture;

  useLayoutEffect(() => paint(canvas.current!, { width: size, height: size, modules }), [frame]);

  // A whole number of device pixels to a module keeps every edge sharp.
  const available = Math.min(width, Math.max(300, window.innerHeight - 170)) * devicePixelRatio;
  const side = (Math.max(1, Math.floor(available / size)) * size) / devicePixelRatio;
  return (
    <div class="qr" ref={room}>
      <canvas
        ref={canvas}
        style={{ width: `${side}px`, height: `${side}px` }}
        role="img"
        aria-label="QR code of the current frame"
      />
    </div>
  );
}
