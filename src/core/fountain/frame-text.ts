import { asciiText } from '../bytes/charsets';
import { DecodeError } from '../errors';

/** The Qrs scanner strips a prefix only if it starts with "http", and only up to the first "#". */
export function checkPrefix(prefix: string): string {
  if (prefix === '') return prefix;
  if (!/^https?:\/\/[!"$-~]+#?$/.test(prefix)) {
    throw new DecodeError('A prefix is an http or https address in ASCII, with "#" only at its end');
  }
  return prefix.endsWith('#') ? prefix : `${prefix}#`;
}

/** Frames are ASCII, so dropping zero bytes is all that UTF-16 needs, and no log is too malformed to search. */
export function searchableText(file: Uint8Array): string {
  return asciiText(file).replaceAll('\0', '');
}
