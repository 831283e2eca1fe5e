import { prepareZXingModule, readBarcodes } from 'zxing-wasm/reader';
import { blobOf } from '../shared/platform';
import { view } from './view';

let prepared: Promise<unknown> | undefined;

/** The text of each QR code in the picture. */
export async function readQrCodes(pixels: ImageData): Promise<string[]> {
  // Given the module's bytes, zxing-wasm does not fetch it from its CDN.
  await (prepared ??= view
    .readerModule()
    .then((module) => prepareZXingModule({ overrides: { wasmBinary: module.buffer }, fireImmediately: true })));
  const results = await readBarcodes(pixels, { formats: ['QRCode'], tryHarder: true, maxNumberOfSymbols: 64 });
  return results.map(({ text }) => text);
}

export async function pixelsOfImage(image: Uint8Array | ImageBitmap): Promise<ImageData> {
  const bitmap = image instanceof Uint8Array ? await createImageBitmap(blobOf(image)) : image;
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  // A transparent background would read as black.
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}
