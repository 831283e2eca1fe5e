import { DecodeError } from '../errors';
import { count } from '../wording';

/** Bytes that QR versions 1 to 40 hold in byte mode at error correction level L (ISO/IEC 18004). */
const CAPACITIES = [
  17, 32, 53, 78, 106, 134, 154, 192, 230, 271, 321, 367, 425, 458, 520, 586, 644, 718, 792, 858, 929, 1003, 1091, 1171,
  1273, 1367, 1465, 1528, 1628, 1732, 1840, 1952, 2068, 2188, 2303, 2431, 2563, 2699, 2809, 2953,
];

export const LARGEST_VERSION = CAPACITIES.length;

export interface QrPlan {
  /** Every frame is drawn at this version, so that the picture never changes size. */
  version: number;
  sliceSize: number;
  maxDegree?: number;
}

export function byteCapacity(version: number): number {
  return CAPACITIES[version - 1];
}

/** The bytes of data with the mode and the length that precede them. */
export function dataCodewords(version: number): number {
  return byteCapacity(version) + (version < 10 ? 2 : 3);
}

/** Two characters take 11 bits, after 4 for the mode and 9 to 13 for the length. */
export function alphanumericCapacity(version: number): number {
  const lengthBits = version < 10 ? 9 : version < 27 ? 11 : 13;
  return Math.floor((2 * (8 * dataCodewords(version) - 4 - lengthBits)) / 11);
}

/** Even slices, rather than a last one of mostly zeros, make for a coarser code. */
export function evenSlices(length: number, largestSlice: number): { k: number; sliceSize: number } {
  const k = Math.ceil(length / largestSlice);
  return { k, sliceSize: Math.ceil(length / k) };
}

export function smallestVersion(sliceSize: number, fits: (version: number) => boolean): number {
  for (let version = 1; version <= LARGEST_VERSION; version++) if (fits(version)) return version;
  throw new DecodeError(`Frames with slices of ${count(sliceSize, 'byte')} fit no QR code`);
}
