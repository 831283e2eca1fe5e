import type { GridPicture } from '../../src/core/fountain/grid';

const [WHITE, BLACK] = [0xffffffff, 0xff000000];

/** One pixel of the canvas to a module. Its style sheet enlarges it without smoothing. */
export function paint(canvas: HTMLCanvasElement, { width, height, modules }: GridPicture): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < modules.length; i++) pixels[i] = modules[i] ? BLACK : WHITE;
  canvas.getContext('2d')!.putImageData(image, 0, 0);
}

/** VS Code marks the body when its own setting, or the system's, asks for this. */
export function prefersReducedMotion(): boolean {
  return (
    document.body.classList.contains('vscode-reduce-motion') || matchMedia('(prefers-reduced-motion: reduce)').matches
  );
}
