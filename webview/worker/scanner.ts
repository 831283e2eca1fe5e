import { readBarcodes, type ReaderOptions } from 'zxing-wasm/reader';

/** RGBA, as in an `ImageData`. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

const THOROUGH: ReaderOptions = { formats: ['QRCode'], maxNumberOfSymbols: 255 };
const QUICK: ReaderOptions = { ...THOROUGH, tryInvert: false, tryRotate: false, tryDownscale: false };

/**
 * The content of each QR code in the picture.
 * @param isOneOfMany In a film the next picture is worth more than a second look, which it gets only if it seems empty.
 */
export async function readCodes(pixels: Pixels, isOneOfMany: boolean): Promise<Uint8Array[]> {
  const quick = isOneOfMany ? await readBarcodes(pixels as ImageData, QUICK) : [];
  const results = quick.length > 0 ? quick : await readBarcodes(pixels as ImageData, THOROUGH);
  return results.map(({ bytes }) => bytes);
}
