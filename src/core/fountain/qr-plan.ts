import { DecodeError } from '../errors';
import { count } from '../wording';
import { usefulDegree } from './degrees';
import { frameSize } from '../codecs/structure/qrs/frame';

/** Characters that QR versions 1 to 40 hold in byte mode at error correction level L (ISO/IEC 18004). */
const CAPACITIES = [
  17, 32, 53, 78, 106, 134, 154, 192, 230, 271, 321, 367, 425, 458, 520, 586, 644, 718, 792, 858, 929, 1003, 1091, 1171,
  1273, 1367, 1465, 1528, 1628, 1732, 1840, 1952, 2068, 2188, 2303, 2431, 2563, 2699, 2809, 2953,
];

export const LARGEST_QR_TEXT = CAPACITIES.at(-1)!;

/** Below this cap, a stream needs clearly more spare frames. */
const LEAST_USEFUL_DEGREE = 24;

export interface QrPlan {
  /** Every frame is drawn at this version, so that the picture never changes size. */
  version: number;
  sliceSize: number;
  maxDegree: number;
}

export function largestDegree(characters: number, sliceSize: number): number {
  return Math.floor((3 * Math.floor(characters / 4) - frameSize(0, sliceSize)) / 4);
}

/** The smallest QR code that leaves room for enough indices. Small slices get fewer, to keep the code coarse. */
export function planQr(bodySize: number, largestSlice: number, prefixLength: number): QrPlan {
  const k = Math.ceil(bodySize / largestSlice);
  // Even slices, rather than a last one of mostly zeros, make for a coarser code.
  const sliceSize = Math.ceil(bodySize / k);
  const useful = usefulDegree(k);
  const degreeAt = (capacity: number): number => largestDegree(capacity - prefixLength, sliceSize);
  const affordable = Math.max(LEAST_USEFUL_DEGREE, Math.min(sliceSize / 8, degreeAt(LARGEST_QR_TEXT)));
  const index = CAPACITIES.findIndex((capacity) => degreeAt(capacity) >= Math.min(useful, affordable));
  if (index < 0) throw new DecodeError(`Slices of ${count(sliceSize, 'byte')} with this prefix fit no QR code`);
  return { version: index + 1, sliceSize, maxDegree: Math.min(useful, degreeAt(CAPACITIES[index])) };
}
