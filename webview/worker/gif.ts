import { GifReader, GifWriter } from 'omggif';
import { DecodeError } from '../../src/core/errors';
import type { QrPicture } from '../../src/core/fountain/qr';
import type { Pixels } from './scanner';

const PIXELS_PER_MODULE = 4;
/** A header could claim gigabytes. */
const MOST_PIXELS = 2 ** 25;
/** GIF's ways to dispose of a frame before the next is drawn. */
const RESTORE_BACKGROUND = 2;
const RESTORE_PREVIOUS = 3;

/** A looping black-and-white GIF, built a frame at a time. */
export class QrGif {
  private readonly side: number;
  private readonly buffer: Uint8Array;
  private readonly writer: GifWriter;

  constructor(
    modulesPerSide: number,
    mostFrames: number,
    private readonly fps: number,
  ) {
    this.side = modulesPerSide * PIXELS_PER_MODULE;
    // LZW needs well under a bit and a half a pixel for blocks of this size.
    this.buffer = new Uint8Array(mostFrames * Math.ceil(this.side ** 2 / 5 + 100) + 100);
    this.writer = new GifWriter(this.buffer, this.side, this.side, { palette: [0xffffff, 0x000000], loop: 0 });
  }

  add({ size, modules }: QrPicture): void {
    const { side } = this;
    const at = (pixel: number): number => Math.floor(pixel / PIXELS_PER_MODULE);
    const pixels = new Uint8Array(side ** 2).map((_, i) => modules[at(Math.floor(i / side)) * size + at(i % side)]);
    // Browsers slow any delay under two hundredths of a second down to ten.
    const delay = Math.max(2, Math.round(100 / this.fps));
    this.writer.addFrame(0, 0, side, side, pixels as unknown as number[], { delay });
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.writer.end());
  }
}

/** Each frame as it would be seen, with how far through the file it is. The pixels are reused. */
export function* framesOfGif(bytes: Uint8Array): Generator<[pixels: Pixels, fraction: number]> {
  const reader = new GifReader(bytes);
  const { width, height } = reader;
  if (width * height > MOST_PIXELS) throw new DecodeError(`A GIF of ${width} × ${height} pixels is too large to read`);
  const canvas = { width, height, data: new Uint8ClampedArray(4 * width * height) };
  canvas.data.fill(255);
  for (let index = 0; index < reader.numFrames(); index++) {
    const frame = reader.frameInfo(index);
    // A frame states a size of its own, and is unpacked at that size.
    if (frame.x + frame.width > width || frame.y + frame.height > height)
      throw new DecodeError(`Its frame ${index + 1} reaches outside its ${width} × ${height} pixels`);
    const previous = frame.disposal === RESTORE_PREVIOUS ? canvas.data.slice() : undefined;
    reader.decodeAndBlitFrameRGBA(index, canvas.data);
    yield [canvas, (index + 1) / reader.numFrames()];
    if (previous) canvas.data.set(previous);
    for (let y = frame.y; frame.disposal === RESTORE_BACKGROUND && y < frame.y + frame.height; y++) {
      canvas.data.fill(255, 4 * (y * width + frame.x), 4 * (y * width + frame.x + frame.width));
    }
  }
}
