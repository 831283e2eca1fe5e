import { hexdump } from './hexdump/hexdump';
import { write } from './shared/read-write';

/** How bytes that mean nothing more are shown. */
export function shortDump(bytes: Uint8Array, size: number): string {
  return write(hexdump, bytes.subarray(0, size)) + (bytes.length > size ? '\n…' : '');
}
