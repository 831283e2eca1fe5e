import { encode, QrCodeDataType } from 'uqr';
import type { QrPicture } from './qr';
import { byteCapacity, dataCodewords } from './qr-plan';

// A grid needs hundreds of codes a second, and uqr draws each from nothing. So uqr draws one code of a version,
// which gives the fixed patterns and the place of each bit, and only the data is drawn here (ISO/IEC 18004, 7.4 to 7.8).

/** Reed-Solomon blocks at level L, for versions 1 to 20. */
const BLOCKS = [1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8];
const BYTE_MODE = 4;
const FILLER = [0xec, 0x11];
/** Mask 0 is a chessboard. Frames are noise-like, so no mask is better than another. */
const isMasked = (x: number, y: number): boolean => (x + y) % 2 === 0;

/** Gives a function that draws bytes as a QR code of this version and level L, without a quiet zone. */
export function rawQrDrawer(version: number): (bytes: Uint8Array) => QrPicture {
  const fixed = { ecc: 'L', minVersion: version, maxVersion: version, maskPattern: 0, border: 0 } as const;
  const { size, data, types } = encode([], fixed);
  const blank = Uint8Array.from(data.flat(), Number);
  const places = placesOfBits(types);
  for (const place of places) blank[place] = Number(isMasked(place % size, Math.floor(place / size)));

  const [blocks, dataSize] = [BLOCKS[version - 1], dataCodewords(version)];
  const checkSize = ((places.length >> 3) - dataSize) / blocks;
  const checkBytesOf = reedSolomon(checkSize);
  const shortSize = Math.floor(dataSize / blocks);
  const shortBlocks = blocks - (dataSize % blocks);

  return (bytes) => {
    const codewords = codewordsOf(bytes, version);
    const modules = blank.slice();
    const draw = (position: number, byte: number): void => {
      for (let bit = 0; bit < 8; bit++) modules[places[8 * position + bit]] ^= (byte >> (7 - bit)) & 1;
    };
    // The blocks take turns, byte by byte: first with their data, then with their check bytes.
    for (let block = 0, start = 0; block < blocks; block++) {
      const own = codewords.subarray(start, (start += shortSize + Number(block >= shortBlocks)));
      own.forEach((byte, i) => draw(i * blocks + block - (i < shortSize ? 0 : shortBlocks), byte));
      checkBytesOf(own).forEach((byte, i) => draw(dataSize + i * blocks + block, byte));
    }
    return { size, modules };
  };
}

/** Bits run up and down in columns two wide, from the right, and step over the timing pattern. */
function placesOfBits(types: QrCodeDataType[][]): Int32Array {
  const size = types.length;
  const places: number[] = [];
  for (let right = size - 1, isUpward = true; right > 0; right -= right === 8 ? 3 : 2, isUpward = !isUpward) {
    for (let step = 0; step < size; step++) {
      const y = isUpward ? size - 1 - step : step;
      for (const x of [right, right - 1]) if (types[y][x] === QrCodeDataType.Data) places.push(y * size + x);
    }
  }
  return Int32Array.from(places);
}

/** The mode takes half a byte, so the length and the data follow half a byte late. */
function codewordsOf(bytes: Uint8Array, version: number): Uint8Array {
  if (bytes.length > byteCapacity(version)) throw new RangeError('The bytes do not fit the QR version.');
  const length = version < 10 ? [bytes.length] : [bytes.length >> 8, bytes.length & 0xff];
  const content = [BYTE_MODE, ...length, ...bytes];
  return new Uint8Array(dataCodewords(version)).map((_, i) =>
    i < content.length ? (content[i] << 4) | ((content.at(i + 1) ?? 0) >> 4) : FILLER[(i - content.length) % 2],
  );
}

/** In GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1. */
function multiply(a: number, b: number): number {
  let product = 0;
  for (; b > 0; b >>= 1, a = (a << 1) ^ (a & 0x80 ? 0x11d : 0)) if (b & 1) product ^= a;
  return product;
}

/** The remainder by (x - 1)(x - 2)(x - 4)…, with every multiple of that divisor worked out beforehand. */
function reedSolomon(size: number): (data: Uint8Array) => Uint8Array {
  let divisor = [1];
  for (let root = 1; divisor.length <= size; root = multiply(root, 2))
    divisor = [...divisor, 0].map((term, i, terms) => term ^ multiply(i > 0 ? terms[i - 1] : 0, root));
  const multiples = new Uint8Array(256 * size).map((_, i) => multiply(divisor[1 + (i % size)], Math.floor(i / size)));
  return (data) => {
    const rest = new Uint8Array(data.length + size);
    rest.set(data);
    for (let at = 0; at < data.length; at++) {
      const row = rest[at] * size;
      for (let i = 0; i < size; i++) rest[at + 1 + i] ^= multiples[row + i];
    }
    return rest.subarray(data.length);
  };
}
