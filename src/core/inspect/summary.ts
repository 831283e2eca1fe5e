import { sha256 } from '@noble/hashes/sha2.js';
import { toHex } from '../bytes/digits/hex';
import { hexOf } from '../wording';
import { crc32 } from '../bytes/checksums';

export interface Summary {
  /** Bits a byte: 8 for noise, about 4.5 for prose. */
  entropy: number;
  crc32: string;
  sha256: string;
}

export function summarise(bytes: Uint8Array): Summary {
  const counts = new Uint32Array(256);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
  const entropy = counts.reduce(
    (sum, n) => (n === 0 ? sum : sum + (n / bytes.length) * Math.log2(bytes.length / n)),
    0,
  );
  return { entropy, crc32: hexOf(crc32(bytes), 8), sha256: toHex(sha256(bytes)) };
}
