import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from '../shared/hooks';
import type { Frame } from '../worker/sending';

const [WHITE, BLACK] = [0xffffffff, 0xff000000];

export function QrCanvas({ frame }: { frame: Frame }): JSX.Element {
  const room = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width } = useSize(room);
  const { size, modules } = frame.picture;

  useLayoutEffect(() => {
    const image = new ImageData(size, size);
    new Uint32Array(image.data.buffer).set(Uint32Array.from(modules, (dark) => (dark ? BLACK : WHITE)));
    canvas.current!.getContext('2d')!.putImageData(image, 0, 0);
  }, [frame]);

  // A whole number of device pixels to a module keeps every edge sharp.
  const available = Math.min(width, Math.max(300, window.innerHeight - 170)) * devicePixelRatio;
  const side = (Math.max(1, Math.floor(available / size)) * size) / devicePixelRatio;
  return (
    <div class="qr" ref={room}>
      <canvas
        ref={canvas}
        width={size}
        height={size}
        style={{ width: `${side}px`, height: `${side}px` }}
        role="img"
        aria-label="QR code of the current frame"
      />
    </div>
  );
}
