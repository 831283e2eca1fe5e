import { textToBytes } from '../bytes/charsets';
import { isByteString, readByteString } from '../codecs/text/array/byte-string';
import { unescape } from '../codecs/text/escapes/unescape';
import { attempt } from '../errors';

/** A string or a byte string as an adapter prints it, less its language's quoting. */
export interface Literal {
  bytes: Uint8Array;
  /** It ends in the mark of a cut. */
  isCut: boolean;
  /** In bytes, if it says how much was left out. */
  wholeSize?: number;
}

/** Native debuggers put the address before a string. */
const ADDRESS = /^0x[\da-f]+ (?:<[^>]*> )?/i;
/** Delve counts what it leaves out, inside the quotes. gdb and lldb put dots after them. */
const CUT_MARK = /\.\.\.\+(\d+) more(?="$)|(?<=["'>])\.\.\.$/;
const QUOTED = /^(?:u8|[LUu@])?(["'`])([^]*)\1$/;
const QUIET = { forgive: (): void => {}, note: (): void => {} };

export function readLiteral(printed: string, type?: string): Literal | undefined {
  const mark = CUT_MARK.exec(printed.slice(-32));
  const end = mark ? printed.lastIndexOf(mark[0]) : printed.length;
  const text = (printed.slice(0, end) + printed.slice(end + (mark?.[0].length ?? 0))).replace(ADDRESS, '');
  const bytes = bytesOf(text, type);
  return bytes && { bytes, isCut: mark !== null, wholeSize: mark?.[1] ? bytes.length + Number(mark[1]) : undefined };
}

function bytesOf(text: string, type?: string): Uint8Array | undefined {
  // A string whose own text is a byte string stays that text.
  const isInString = text.startsWith('"b');
  if (!isInString && isByteString(text)) return attempt(() => readByteString(text, QUIET));
  const inside = QUOTED.exec(text)?.[2];
  if (inside === undefined) return undefined;
  // In Python's `str`, \xe9 is a character. Elsewhere it is a byte. An adapter that escapes nothing is taken at its word.
  return attempt(() => unescape(inside, type === 'str')) ?? textToBytes(inside);
}
