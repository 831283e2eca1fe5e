import { prepareZXingModule } from 'zxing-wasm/reader';
import { framesInCode } from '../../src/core/fountain/wires/wires';
import { blobOf } from '../shared/platform';
import { type Pixels, readCodes } from './scanner';
import { view } from './view';

let prepared: Promise<unknown> | undefined;
/** Kept, since the pictures of a film have one size. */
let context: OffscreenCanvasRenderingContext2D | undefined;

export async function framesInPixels(pixels: Pixels, isOneOfMany: boolean): Promise<Uint8Array[]> {
  // Given the module's bytes, zxing-wasm does not fetch it from its CDN.
  await (prepared ??= view
    .readerModule()
    .then((module) => prepareZXingModule({ overrides: { wasmBinary: module.buffer }, fireImmediately: true })));
  return (await readCodes(pixels, isOneOfMany)).flatMap(framesInCode);
}

export async function pixelsOfImage(image: Uint8Array | ImageBitmap): Promise<ImageData> {
  const bitmap = image instanceof Uint8Array ? await createImageBitmap(blobOf(image)) : image;
  const { width, height } = bitmap;
  if (context?.canvas.width !== width || context.canvas.height !== height)
    context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  // A transparent background would read as black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}
