import { DecodeError } from '../../errors';
import { limits } from '../../limits';
import { formatSize } from '../../wording';
import type { CompressionCodec } from '../codec';

// What holds for every compression, whichever codec does the work.

export function compress(method: CompressionCodec, bytes: Uint8Array): Uint8Array {
  if (!method.compress) throw new DecodeError(`Decant reads ${method.label}, but cannot write it`);
  return method.compress(bytes);
}

export function decompress(method: CompressionCodec, input: Uint8Array): Uint8Array {
  const { bytes, cut } = method.decompress(input, limits.bytes);
  if (cut) throw new DecodeError(`The data inflates to over the limit of ${formatSize(limits.bytes)}`).as('limit');
  return bytes;
}
