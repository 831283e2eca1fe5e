import { load } from '../packages/load';

// Charsets of one byte for each character. The tables are the package's, but its portable loops are slow in Node.

interface Table {
  /** The character of each byte, or U+FFFD. */
  units: Uint16Array;
  /** The byte of each character, or 0. */
  bytes: Uint8Array;
}

const UNMAPPED = 0xfffd;
const CHUNK = 2 ** 16;
const tables = new Map<string, Table>();

function tableOf(charset: string): Table {
  if (!tables.has(charset)) {
    const all = load('charsets').createSinglebyteDecoder(charset, true)(new Uint8Array(256).map((_, byte) => byte));
    const units = Uint16Array.from(all, (character) => character.charCodeAt(0));
    const bytes = new Uint8Array(2 ** 16);
    units.forEach((unit, byte) => (bytes[unit] = unit === UNMAPPED ? 0 : byte));
    tables.set(charset, { units, bytes });
  }
  return tables.get(charset)!;
}

export function decodeSingleBytes(bytes: Uint8Array, charset: string): string | undefined {
  const { units } = tableOf(charset);
  const decoder = new TextDecoder('utf-16le');
  const wide = new DataView(new ArrayBuffer(2 * Math.min(CHUNK, bytes.length)));
  const parts: string[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    const size = Math.min(CHUNK, bytes.length - start);
    for (let i = 0; i < size; i++) {
      const unit = units[bytes[start + i]];
      if (unit === UNMAPPED) return undefined;
      wide.setUint16(2 * i, unit, true);
    }
    parts.push(decoder.decode(new Uint8Array(wide.buffer, 0, 2 * size)));
  }
  return parts.join('');
}

export function encodeSingleBytes(text: string, charset: string): Uint8Array | undefined {
  const table = tableOf(charset).bytes;
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) {
    const unit = text.charCodeAt(i);
    if ((bytes[i] = table[unit]) === 0 && unit !== 0) return undefined;
  }
  return bytes;
}
