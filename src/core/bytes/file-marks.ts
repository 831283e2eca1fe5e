import { spells, viewOf } from './arrays';
import { xmlRootOf } from './xml';

// How files start and end. Two fixed bytes turn up by chance, so where a type has no more, its header must agree too.

export type Test = (bytes: Uint8Array) => boolean;

export const startsAs =
  (...starts: string[]): Test =>
  (bytes) =>
    starts.some((start) => spells(bytes, start));
export const endsAs =
  (end: string): Test =>
  (bytes) =>
    spells(bytes, end, bytes.length - end.length);
export const isRiff =
  (form: string): Test =>
  (bytes) =>
    spells(bytes, 'RIFF') && spells(bytes, form, 8);
/** MP4 and its kin name their brand in the first box. */
export const hasBrand =
  (...brands: string[]): Test =>
  (bytes) =>
    spells(bytes, 'ftyp', 4) && bytes[0] === 0 && brands.some((brand) => spells(bytes, brand, 8));

export const hasRiffSize: Test = (bytes) => viewOf(bytes).getUint32(4, true) + 8 === bytes.length;
export const hasWoffSize: Test = (bytes) => bytes.length >= 12 && viewOf(bytes).getUint32(8) === bytes.length;
export const hasEotSize: Test = (bytes) => viewOf(bytes).getUint32(0, true) === bytes.length;
export const endsAsPdf: Test = (bytes) => /%%EOF\s*$/.test(String.fromCharCode(...bytes.subarray(-8)));
/** With the record that ends an archive without a comment. */
export const endsAsZip: Test = (bytes) => spells(bytes, 'PK\x05\x06', bytes.length - 22);

const BMP_HEADER_SIZES = [12, 40, 52, 56, 64, 108, 124];

export const isBmp: Test = (bytes) =>
  spells(bytes, 'BM') && BMP_HEADER_SIZES.includes(bytes[14]) && spells(bytes, '\0\0\0', 15);

/** Its first picture follows the list of them all. */
export const isIco: Test = (bytes) =>
  spells(bytes, '\0\0\x01\0') &&
  bytes.length >= 22 &&
  bytes[4] > 0 &&
  viewOf(bytes).getUint32(18, true) === 6 + 16 * viewOf(bytes).getUint16(4, true);

const TAR_CHECKSUM = { start: 148, end: 156 };

/** Its checksum is the sum of all of its bytes, with spaces in the checksum's own place. */
export function isTarHeader(bytes: Uint8Array): boolean {
  const { start, end } = TAR_CHECKSUM;
  if (bytes.length < 512 || bytes[end - 1] > 0x20) return false;
  let sum = 0;
  for (let at = 0; at < 512; at++) sum += at >= start && at < end ? 0x20 : bytes[at];
  return sum === parseInt(String.fromCharCode(...bytes.subarray(start, end)), 8);
}

/** The oldest kind has no mark. */
export const isTar: Test = (bytes) => (spells(bytes, 'ustar', 257) && bytes[262] <= 0x20) || isTarHeader(bytes);

export const isSvg: Test = (bytes) => xmlRootOf(bytes)?.name === 'svg';

/** Fewer than 256 tables follow the version, and the first has a name. */
export const isSfnt =
  (...versions: string[]): Test =>
  (bytes) =>
    bytes[4] === 0 &&
    versions.some((version) => spells(bytes, version)) &&
    /^[A-Za-z][\w /]{3}$/.test(String.fromCharCode(...bytes.subarray(12, 16)));

export const isEot: Test = (bytes) =>
  spells(bytes, 'LP', 34) &&
  ['\0\0\x01\0', '\x01\0\x02\0', '\x02\0\x02\0'].some((version) => spells(bytes, version, 8));

/** In kilobits a second, for layer III of MPEG-1 and of the later versions. */
const BIT_RATES = [
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0],
];
const SAMPLE_RATES = [44_100, 48_000, 32_000, Infinity];
/** By the two bits of the version. */
const RATE_DIVISORS = [4, Infinity, 2, 1];

/** It starts with its tags, or with a frame that another follows. */
export const isMp3: Test = (bytes) => {
  if (spells(bytes, 'ID3')) return bytes[3] >= 2 && bytes[3] <= 4 && bytes[4] === 0;
  if (bytes[0] !== 0xff || (bytes[1] & 0xe6) !== 0xe2) return false;
  const divisor = RATE_DIVISORS[(bytes[1] >> 3) & 3];
  const [bitRates, bytesEach] = divisor === 1 ? [BIT_RATES[0], 144_000] : [BIT_RATES[1], 72_000];
  const size = Math.floor((bytesEach * bitRates[bytes[2] >> 4] * divisor) / SAMPLE_RATES[(bytes[2] >> 2) & 3]);
  const next = size + ((bytes[2] >> 1) & 1);
  return size > 0 && bytes[next] === 0xff && bytes[next + 1] === bytes[1];
};
