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

/** Latin letters, punctuation, emoji, and the large blocks of Chinese, Japanese and Korean. */
const isInAnyText = (block: number): boolean =>
  block <= 0x01 ||
  block === 0x1e ||
  block >> 3 === 0x04 ||
  block === 0x30 ||
  (block >= 0x4e && block <= 0x9f) ||
  (block >= 0xac && block <= 0xdf) ||
  block >= 0xfe;

/** For little-endian UTF-16, in which the high byte of a character names its block. An alphabet needs only one. */
export function startsInOneScript(bytes: Uint8Array): boolean {
  let own: number | undefined;
  for (let at = 1; at < JUDGED_BYTES && at < bytes.length; at += 2) {
    if (!isInAnyText(bytes[at]) && bytes[at] !== (own ??= bytes[at])) return false;
  }
  return true;
}
