import { alphabet, refuseForeign } from './alphabet';
import { nativeDecode, nativeEncode } from './native';
import { pack, unpack } from './packing';

export const FIRST_62 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const STANDARD = alphabet(`${FIRST_62}+/`);
const URL_SAFE = alphabet(`${FIRST_62}-_`);
export const EITHER_BASE64 = alphabet(STANDARD.digits, URL_SAFE.digits);

const LONG_TEXT = 1024;
const FIRST_LINE = 128;

/** Unpadded digits. */
export function toBase64Digits(bytes: Uint8Array, urlSafe: boolean): string {
  const digits = nativeEncode(bytes, urlSafe ? 'base64url' : 'base64') ?? pack(bytes, urlSafe ? URL_SAFE : STANDARD);
  return digits.slice(0, Math.ceil((bytes.length * 4) / 3));
}

/** Standard and padded. */
export function toBase64(bytes: Uint8Array): string {
  return toBase64Digits(bytes, false) + '='.repeat((3 - (bytes.length % 3)) % 3);
}

/**
 * Unpadded digits of either alphabet.
 * @param padded The same with their padding, if that is at hand: the engine reads it faster.
 */
export function fromBase64Digits(digits: string, padded = digits): Uint8Array {
  // Wrapped text shows itself in its first line, and is refused before all of it is decoded.
  if (digits.length > LONG_TEXT) refuseForeign(digits.slice(0, FIRST_LINE), EITHER_BASE64);
  const length = Math.floor((digits.length * 3) / 4);
  // With one digit left over, a skipped character would not show in the length.
  const lengthProves = digits.length % 4 !== 1;
  const fast = lengthProves ? nativeDecode(padded, 'base64', length) : undefined;
  return fast ?? unpack(digits, EITHER_BASE64);
}
