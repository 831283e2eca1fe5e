import { toHex } from '../digits/hex';
import { DecodeError } from '../errors';
import { formatSize } from '../wording';
import { byteSpan, type Part } from './format';

export const PAYLOAD = 'Payload';

/** A checksum cannot say which character is wrong, so the error points at the checksum itself. */
export function checksumMismatch(text: string): DecodeError {
  return new DecodeError('the checksum does not match', Math.max(0, text.length - 1));
}

export function payloadAndChecksum(start: number, payload: Uint8Array, checksum: Uint8Array): Part[] {
  const parts: Part[] = [{ label: PAYLOAD, value: formatSize(payload.length), span: byteSpan(start, payload.length) }];
  if (checksum.length === 0) return parts;
  return [
    ...parts,
    { label: 'Checksum', value: toHex(checksum), span: byteSpan(start + payload.length, checksum.length) },
  ];
}
