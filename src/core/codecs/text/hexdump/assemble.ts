import { join } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import type { Line } from './lines';

// Rows put together by their offsets, which check them.

/** What a tool fills its last row with. The closing offset says how much of that is not data. */
export interface Filling {
  byte: number;
  most: number;
}

/** Both od and hexdump write seven digits: od in octal, and hexdump in hex, filling a short row with spaces. */
export function addressRadixes(lines: Line[]): number[] {
  const [{ address, data }] = lines;
  const lastRow = lines.findLast((line) => line.data.trim() !== '')?.data ?? '';
  const isHexdump = lastRow.endsWith(' ') || /^ {2,}(?:[\da-f]{4}|[0-7]{6}|0\d{4})\b/.test(data);
  return address.length === 7 && !isHexdump && !/^(?: \w{4}){8}$/.test(lastRow) ? [8, 16, 10] : [16, 8, 10];
}

export function assemble(lines: Line[], rows: Uint8Array[], radix: number, filling: Filling): Uint8Array {
  const first = addressOf(lines[0], radix);
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (const [i, line] of lines.entries()) {
    if (line.address === '*') {
      if (i === lines.length - 1)
        throw new DecodeError('no offset follows to say how many rows are meant by "*"', line.start).as('cut-short');
      continue;
    }
    const address = addressOf(line, radix);
    const missing = address === undefined || first === undefined ? NaN : Number(address - first) - size;
    const above = pieces.at(-1);
    const isFilled = rows[i].length === 0 && missing < 0 && missing >= -filling.most;
    if (above && lines[i - 1].address === '*' && missing > 0 && missing % above.length === 0) {
      refuseOver(limits.bytes, size + missing, 'The dump');
      pieces.push(repeat(above, missing));
    } else if (above && isFilled && above.subarray(missing).every((byte) => byte === filling.byte)) {
      pieces[pieces.length - 1] = above.subarray(0, missing);
    } else if (missing !== 0) {
      throw new DecodeError('an offset that does not follow from the rows above', line.start);
    }
    pieces.push(rows[i]);
    size += missing + rows[i].length;
  }
  return join(pieces);
}

/** A kernel's addresses are beyond what a number holds exactly. */
function addressOf({ address }: Line, radix: number): bigint | undefined {
  if (radix === 16) return address === '*' ? undefined : BigInt(`0x${address}`);
  if (radix === 8) return /^[0-7]+$/.test(address) ? BigInt(`0o${address}`) : undefined;
  return /^\d+$/.test(address) ? BigInt(address) : undefined;
}

function repeat(row: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  bytes.set(row);
  for (let filled = row.length; filled < size; filled *= 2) bytes.copyWithin(filled, 0, filled);
  return bytes;
}
