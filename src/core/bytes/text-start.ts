// Most bytes that are tried as text are keys and hashes. Their start shows that, without a decoder.

const JUDGED_BYTES = 32;

/** A character that the end cuts off passes. */
export function startsAsUtf8(bytes: Uint8Array): boolean {
  for (let at = 0, owed = 0; at < JUDGED_BYTES && at < bytes.length; at++) {
    const byte = bytes[at];
    if (owed > 0 !== (byte >> 6 === 0b10) || byte > 0xf4) return false;
    owed = owed > 0 ? owed - 1 : byte < 0x80 ? 0 : Math.clz32(~byte << 24) - 1;
  }
  return true;
}

/** Fewer characters from the large blocks say too little to be believed. */
const SHORTEST_EAST_ASIAN = 24;

/** Latin letters, punctuation and emoji. */
const isInAnyText = (block: number): boolean =>
  block <= 0x01 || block === 0x1e || block >> 3 === 0x04 || block >> 3 === 0x1b || block >= 0xfe;
const isEastAsian = (block: number): boolean => (block >= 0x4e && block <= 0x9f) || (block >= 0xac && block <= 0xd7);

/** For little-endian UTF-16, in which the high byte of a character names its block. An alphabet needs only one. */
export function startsInOneScript(bytes: Uint8Array): boolean {
  let own: number | undefined;
  for (let at = 1; at < JUDGED_BYTES && at < bytes.length; at += 2) {
    const block = bytes[at];
    const isCommon = isInAnyText(block) || (isEastAsian(block) && bytes.length >= SHORTEST_EAST_ASIAN);
    if (!isCommon && block !== (own ??= block)) return false;
  }
  return true;
}
