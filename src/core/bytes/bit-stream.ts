import { DecodeError } from '../errors';
import { count } from '../wording';
import { fits } from './integers';

/** Reads and writes numbers of any width, most significant bit first, at one cursor. */
export class BitStream {
  private cursor = 0;
  private length: number;

  /** Writing changes `bytes` in place, until it passes their end. */
  constructor(private bytes: Uint8Array = new Uint8Array()) {
    this.length = 8 * bytes.length;
  }

  /** In bits. */
  get position(): number {
    return this.cursor;
  }

  get remaining(): number {
    return this.length - this.cursor;
  }

  /** Moves to a bit, staying within the data. */
  seek(position: number): this {
    this.cursor = Math.max(0, Math.min(this.length, position));
    return this;
  }

  peek(width: number): bigint {
    if (width > this.remaining)
      throw new DecodeError(`${count(width, 'bit')} are wanted, and ${this.remaining} remain`);
    let digits = '0b0';
    for (let at = this.cursor; at < this.cursor + width; at++) digits += bitAt(this.bytes, at);
    return BigInt(digits);
  }

  read(width: number): bigint {
    const value = this.peek(width);
    this.cursor += width;
    return value;
  }

  /** Without a width, the fewest bits that hold the value: one for zero. */
  write(value: bigint, width = value.toString(2).length): this {
    if (!fits(value, width, false)) throw new DecodeError(`${value} does not fit ${count(width, 'bit')}`);
    this.reserve(this.cursor + width);
    for (const digit of value.toString(2).padStart(width, '0')) {
      const index = Math.floor(this.cursor / 8);
      const mask = 0x80 >> (this.cursor++ % 8);
      this.bytes[index] = digit === '1' ? this.bytes[index] | mask : this.bytes[index] & ~mask;
    }
    return this;
  }

  /** Fills the last byte with zero bits, and gives all the bytes. */
  flush(): Uint8Array {
    this.length = 8 * Math.ceil(this.length / 8);
    this.cursor = 8 * Math.ceil(this.cursor / 8);
    return this.bytes.subarray(0, this.length / 8);
  }

  private reserve(bits: number): void {
    this.length = Math.max(this.length, bits);
    if (this.length <= 8 * this.bytes.length) return;
    const larger = new Uint8Array(2 * Math.ceil(this.length / 8));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

function bitAt(bytes: Uint8Array, position: number): number {
  return (bytes[Math.floor(position / 8)] >> (7 - (position % 8))) & 1;
}
