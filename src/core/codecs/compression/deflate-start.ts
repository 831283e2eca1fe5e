// Raw deflate has no header, and trying it allocates a window. These checks of RFC 1951 dismiss most noise before that.

const JUDGED_SYMBOLS = 32;
const END_OF_BLOCK = 256;

/** Whether the bytes could start with a block: stored, with fixed codes, or with codes of its own. */
export function startsWithBlock(bytes: Uint8Array): boolean {
  const type = (bytes[0] >> 1) & 3;
  if (type === 0) return (bytes[1] ^ bytes[3]) === 0xff && (bytes[2] ^ bytes[4]) === 0xff;
  return type === 1 ? hasFixedCodes(bytes) : type === 2 && hasOwnCodes(bytes);
}

/** PlantUML fills its last group of three bytes with zeros, and only the stream can tell where those begin. */
export function isAtEnd(bytes: Uint8Array, at: number): boolean {
  const mostFiller = bytes.length % 3 === 0 ? 2 : 0;
  return bytes.length - at <= mostFiller && bytes.subarray(at).every((byte) => byte === 0);
}

/** Up to 16 bits, the lowest first. Past the end they are zero. */
function bitsAt(bytes: Uint8Array, position: number, count: number): number {
  const at = position >> 3;
  return ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16)) >> (position & 7)) & ((1 << count) - 1);
}

/** The code in which the other codes are described must be complete. */
function hasOwnCodes(bytes: Uint8Array): boolean {
  if (bitsAt(bytes, 3, 5) >= 30 || bitsAt(bytes, 8, 5) >= 30) return false;
  let room = 128;
  for (let i = bitsAt(bytes, 13, 4) + 3; i >= 0; i--) {
    const length = bitsAt(bytes, 17 + 3 * i, 3);
    if (length > 0) room -= 128 >> length;
  }
  return room === 0;
}

/** No match may reach back before the start, and a last block must end with the input. */
function hasFixedCodes(bytes: Uint8Array): boolean {
  let position = 3;
  /** Huffman codes come with the highest bit first. */
  const extend = (code: number, count: number): number => {
    for (let i = 0; i < count; i++) code = (code << 1) | bitsAt(bytes, position++, 1);
    return code;
  };
  const take = (count: number): number => bitsAt(bytes, (position += count) - count, count);
  const nextSymbol = (): number => {
    const short = extend(0, 7);
    if (short < 0x18) return END_OF_BLOCK + short;
    const middle = extend(short, 1);
    if (middle < 0xc8) return middle < 0xc0 ? middle - 0x30 : 280 + middle - 0xc0;
    return 144 + extend(middle, 1) - 0x190;
  };

  for (let judged = 0, written = 0; judged < JUDGED_SYMBOLS; judged++) {
    const symbol = nextSymbol();
    if (position > 8 * bytes.length || symbol > 285) return false;
    if (symbol === END_OF_BLOCK) return (bytes[0] & 1) === 0 || isAtEnd(bytes, Math.ceil(position / 8));
    if (symbol < END_OF_BLOCK) {
      written++;
      continue;
    }
    const length = symbol === 285 ? 258 : 3 + valueOf(symbol - 257, 2, take);
    const distanceCode = extend(0, 5);
    if (distanceCode >= 30 || 1 + valueOf(distanceCode, 1, take) > written) return false;
    written += length;
  }
  return true;
}

/** Lengths and distances are small floating-point numbers: the code holds `precision` bits, and the rest follow it. */
function valueOf(code: number, precision: number, take: (count: number) => number): number {
  const extra = (code >> precision) - 1;
  return extra <= 0 ? code : (((1 << precision) | (code & ((1 << precision) - 1))) << extra) + take(extra);
}
