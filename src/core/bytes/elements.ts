import { DecodeError } from '../errors';
import { count, hexOf, shorten } from '../wording';
import { type Endian, viewOf } from './arrays';
import { fits, parseInteger } from './integers';

export interface Element {
  kind: 'unsigned' | 'signed' | 'float';
  size: 1 | 2 | 4 | 8;
}

/** The elements of each typed array, by its JavaScript name. */
export const ELEMENTS = {
  Uint8Array: { kind: 'unsigned', size: 1 },
  Int8Array: { kind: 'signed', size: 1 },
  Uint16Array: { kind: 'unsigned', size: 2 },
  Int16Array: { kind: 'signed', size: 2 },
  Uint32Array: { kind: 'unsigned', size: 4 },
  Int32Array: { kind: 'signed', size: 4 },
  BigUint64Array: { kind: 'unsigned', size: 8 },
  BigInt64Array: { kind: 'signed', size: 8 },
  Float32Array: { kind: 'float', size: 4 },
  Float64Array: { kind: 'float', size: 8 },
  ArrayBuffer: { kind: 'unsigned', size: 1 },
} as const satisfies Record<string, Element>;

export type ArrayType = keyof typeof ELEMENTS;
export const ARRAY_TYPES = Object.keys(ELEMENTS) as ArrayType[];

const PLAIN_NAN: Readonly<Record<number, bigint>> = { 4: 0x7fc00000n, 8: 0x7ff8000000000000n };
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function requireWholeElements(byteCount: number, type: ArrayType, offset?: number): void {
  const { size } = ELEMENTS[type];
  if (byteCount % size === 0) return;
  throw new DecodeError(`${type} needs a multiple of ${size} bytes, not ${count(byteCount, 'byte')}`, offset);
}

/** Each element as the shortest text that gives its bits back. A NaN with other bits than the usual shows them. */
export function readElements(bytes: Uint8Array, element: Element, endian: Endian): string[] {
  const { kind, size } = element;
  if (size === 1) return Array.from(bytes, (byte) => String(kind === 'signed' ? (byte << 24) >> 24 : byte));
  const view = viewOf(bytes);
  const little = endian === 'le';
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, index) => {
    const at = index * size;
    const bits =
      size === 8 ? view.getBigUint64(at, little) : BigInt(view[size === 4 ? 'getUint32' : 'getUint16'](at, little));
    if (kind !== 'float') return String(kind === 'signed' ? BigInt.asIntN(8 * size, bits) : bits);
    const value = size === 4 ? view.getFloat32(at, little) : view.getFloat64(at, little);
    if (Number.isNaN(value) && bits !== PLAIN_NAN[size]) return `NaN(0x${hexOf(bits, 2 * size)})`;
    return formatFloat(size === 4 ? shortestFloat32(value) : value);
  });
}

export function formatFloat(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value);
}

function shortestFloat32(value: number): number {
  for (let precision = 1; precision < 9 && value !== 0; precision++) {
    const rounded = Number(value.toPrecision(precision));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value === 0 ? value : Number(value.toPrecision(9));
}

/** The reverse of `readElements`, for one element. */
export function writeElement(view: DataView, index: number, text: string, type: ArrayType, endian: Endian): void {
  const { kind, size } = ELEMENTS[type];
  const at = index * size;
  const little = endian === 'le';
  const refuse = (problem: string): DecodeError => new DecodeError(`"${shorten(text, 30)}" ${problem}`);

  const nan = kind === 'float' && /^NaN(?:\((0x[\da-f]{1,16})\))?$/.exec(text);
  const integer = nan ? BigInt(nan[1] ?? PLAIN_NAN[size]) : text.length > 400 ? undefined : parseInteger(text);
  if (integer === undefined && !DECIMAL.test(text) && !/^(-?Infinity|NaN)$/.test(text)) throw refuse('is not a number');

  if (kind === 'float' && !nan) {
    const value = Number.isNaN(Number(text)) ? Number(integer) : Number(text);
    const stored = size === 4 ? Math.fround(value) : value;
    if (!Number.isFinite(stored) && !text.endsWith('Infinity')) throw refuse(`does not fit ${type}`);
    view[size === 4 ? 'setFloat32' : 'setFloat64'](at, value, little);
    return;
  }
  if (integer === undefined || !fits(integer, 8 * size, kind === 'signed')) throw refuse(`does not fit ${type}`);
  if (size === 8) view.setBigUint64(at, integer, little);
  else if (size === 1) view.setUint8(at, Number(integer));
  else view[size === 4 ? 'setUint32' : 'setUint16'](at, Number(integer), little);
}
