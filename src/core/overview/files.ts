import { readSavedText, sniffUtf16 } from '../bytes/charsets';
import { hasBinaryCharacters } from '../wording';
import { listAndCheck } from './checked-listing';
import type { Listing, ListOptions } from './listing';

/** As much as git looks at to tell text from binary. */
export const SNIFFED_BYTES = 8000;

/** Text has no zero byte near its start, unless it is UTF-16. */
export function isBinaryFile(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (!start.includes(0)) return false;
  const charset = sniffUtf16(start);
  return !charset || hasBinaryCharacters(new TextDecoder(charset).decode(start));
}

/** The values of a file as it was saved, or nothing if it is binary. */
export async function listFile(bytes: Uint8Array, options: ListOptions): Promise<Listing | undefined> {
  return isBinaryFile(bytes) ? undefined : await listAndCheck(readSavedText(bytes).text, options);
}
