import { type ReadHead, sizeAt } from '../message/skim';

// The first byte of an item gives its family, and either holds a number or says how wide the one that follows is.

export type Family = 'constant' | 'unsigned' | 'signed' | 'float' | 'text' | 'bytes' | 'array' | 'map' | 'extension';

export interface Format {
  family: Family;
  /** The bytes of the number that follows: a value, or a size. */
  width: number;
  /** That number, if the first byte holds it. */
  fixed: number;
}

const fixed = (family: Family, numbers: readonly number[]): Format[] =>
  numbers.map((number) => ({ family, width: 0, fixed: number }));
const wide = (family: Family, ...widths: number[]): Format[] => widths.map((width) => ({ family, width, fixed: 0 }));
const range = (length: number, from = 0): number[] => Array.from({ length }, (_, i) => from + i);

export const CONSTANTS = ['null', 'false', 'true'];

/** By first byte. c1 is never used. */
export const FORMATS: readonly (Format | undefined)[] = [
  ...fixed('unsigned', range(128)),
  ...fixed('map', range(16)),
  ...fixed('array', range(16)),
  ...fixed('text', range(32)),
  ...fixed('constant', [0]),
  undefined,
  ...fixed('constant', [1, 2]),
  ...wide('bytes', 1, 2, 4),
  ...wide('extension', 1, 2, 4),
  ...wide('float', 4, 8),
  ...wide('unsigned', 1, 2, 4, 8),
  ...wide('signed', 1, 2, 4, 8),
  ...fixed('extension', [1, 2, 4, 8, 16]),
  ...wide('text', 1, 2, 4),
  ...wide('array', 2, 4),
  ...wide('map', 2, 4),
  ...fixed('signed', range(32, -32)),
];

export const readHead: ReadHead = (bytes, at, head) => {
  const format = FORMATS[bytes[at]];
  if (!format) return false;
  const { family, width } = format;
  const size = width === 0 ? format.fixed : sizeAt(bytes, at + 1, width);
  head.size += family === 'extension' ? width + 1 : width;
  head.isText = family === 'text';
  if (family === 'array' || family === 'map') head.items = family === 'map' ? 2 * size : size;
  else if (head.isText || family === 'bytes' || family === 'extension') head.content = size;
  return true;
};
