import { encode } from 'uqr';

/** ISO/IEC 18004 asks for four light modules around the code. */
export const QUIET_ZONE = 4;

export interface QrPicture {
  /** Modules along a side, with any quiet zone. */
  size: number;
  /** Row by row, 1 for dark. */
  modules: Uint8Array;
}

/**
 * Text in upper case is drawn in the denser alphanumeric mode.
 * @param mask Choosing the best of the eight masks takes eight times as long, and frames are noise-like anyway.
 */
export function drawQr(text: string, version: number, mask: number): QrPicture {
  const { size, data } = encode(text, {
    ecc: 'L',
    minVersion: version,
    maxVersion: version,
    maskPattern: mask % 8,
    border: QUIET_ZONE,
  });
  return { size, modules: Uint8Array.from(data.flat(), Number) };
}
