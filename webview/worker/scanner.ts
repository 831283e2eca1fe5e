import { readBarcodes } from 'zxing-wasm/reader';

/** RGBA, as in an `ImageData`. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray;
}

/** The content of each QR code in the picture. */
export async function readCodes(pixels: Pixels): Promise<Uint8Array[]> {
  const results = await readBarcodes(pixels as ImageData, { formats: ['QRCode'], maxNumberOfSymbols: 64 });
  return results.map(({ bytes }) => bytes);
}
