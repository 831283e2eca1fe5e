import { toHex } from '../../../bytes/digits/hex';
import { DecodeError } from '../../../errors';
import { formatSize } from '../../../wording';
import { byteField } from '../../field';
import type { Field } from '../../model';

/** A checksum cannot say which character is wrong, so the error points at the checksum itself. */
export function checksumMismatch(text: string): DecodeError {
  return new DecodeError('the checksum does not match', Math.max(0, text.length - 1)).as('checksum');
}

export function payloadAndChecksum(start: number, payload: Uint8Array, checksum: Uint8Array): Field[] {
  const fields: Field[] = [{ name: 'Payload', value: formatSize(payload.length), start, end: start + payload.length }];
  if (checksum.length === 0) return fields;
  return [...fields, byteField('Checksum', toHex(checksum), start + payload.length, checksum.length)];
}
