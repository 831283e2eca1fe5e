import { DecodeError } from '../../errors';
import { caseless } from './alphabet';
import { nativeDecode, nativeEncode } from './native';
import { pack, unpack } from './packing';

export const HEX = caseless('0123456789abcdef');

export function toHex(bytes: Uint8Array): string {
  return nativeEncode(bytes, 'hex') ?? pack(bytes, HEX);
}

export function toSpacedHex(bytes: Uint8Array): string {
  return toHex(bytes).replace(/..(?!$)/g, '$& ');
}

export function fromHex(text: string): Uint8Array {
  const bytes = nativeDecode(text, 'hex', text.length / 2) ?? unpack(text, HEX);
  if (text.length % 2) throw new DecodeError('an odd number of digits, which end', text.length - 1);
  return bytes;
}
