import { equal } from '../../../bytes/arrays';
import { asciiText, bytesToText } from '../../../bytes/charsets';
import { caseOf } from '../../../bytes/digits/alphabet';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { phrase, upperOption, whole } from '../shared/options';
import { CR, EQUALS, LF, SPACE, TAB, unquote } from './hex-escapes';
import { quotedPrintableRecognition } from './recognition';

type QuotedOptions = {
  wrap: number;
  newline?: string;
  upper: boolean;
};

const WIDTH = 76;
const ESCAPE_LENGTH = 3;
/** A line of the content: up to a line end that is not soft. */
const HARD_LINE = /(?<=\n)(?<!=[ \t]*\r?\n)/;

/** RFC 2045, section 6.7. */
export const quotedPrintable: TextCodec<QuotedOptions> = {
  kind: 'text',
  id: 'quoted-printable',
  label: 'Quoted-printable',
  group: 'escapes and mail',
  aliases: ['qp', 'mail', 'MIME'],
  options: [
    whole('wrap', 'The longest line; 0 for no soft breaks', 0, 2 ** 30, WIDTH),
    phrase('newline', 'What ends a line; by default as the first line of the bytes ends'),
    upperOption(true),
  ],
  repairs: [],
  escape: /=(?:[\da-f]{2}|[ \t]*\r?\n)/gi,
  recognition: quotedPrintableRecognition,
  encode: quote,
  decode(text, { forgive }) {
    const bytes = unquote(text);
    const unescaped = text.search(/[^\t\n\r -~]/);
    if (unescaped >= 0) forgive('characters that should have been escaped', unescaped);
    if (text.endsWith('=')) forgive('a last "=", as a soft break before nothing', text.length - 1);
    const lineEnd = text.indexOf('\n');
    // Without a line end in the text, a line feed in the bytes was escaped for being no line end.
    const isCrlf = lineEnd < 0 ? bytes.includes(LF) : text[lineEnd - 1] === '\r';
    const letter = /=\d?([a-f])(?<==..|=.)/i.exec(text)?.[1] ?? '';
    return { bytes, options: { wrap: widthOf(text), newline: isCrlf ? '\r\n' : '\n', ...caseOf(letter) } };
  },

  // Writers differ in what they escape and where they break, so each line that stays is kept as it is.
  respell({ text }, bytes, options) {
    const kept = new Map(text.split(HARD_LINE).map((line) => [bytesToText(unquote(line), 'latin1'), line]));
    const lines: string[] = [];
    for (let start = 0, end; start < bytes.length; start = end) {
      end = bytes.indexOf(LF, start) + 1 || bytes.length;
      const line = bytes.subarray(start, end);
      lines.push(kept.get(bytesToText(line, 'latin1')) ?? quote(line, options));
    }
    const respelled = equal(unquote(text), bytes) ? text : lines.join('');
    return equal(unquote(respelled), bytes) ? respelled : undefined;
  },
};

function quote(bytes: Uint8Array, { wrap, newline, upper }: QuotedOptions): string {
  if (newline !== undefined && !/^\r?\n$/.test(newline)) throw new DecodeError('A line must end with LF or CRLF');
  const isCrlf = newline === undefined ? bytes[bytes.indexOf(LF) - 1] === CR : newline !== '\n';
  const width = wrap === 0 ? Infinity : Math.max(wrap, ESCAPE_LENGTH + 1);
  const digits = Uint8Array.from(upper ? '0123456789ABCDEF' : '0123456789abcdef', (digit) => digit.charCodeAt(0));
  const isLineEnd = (at: number): boolean => (isCrlf ? bytes[at] === CR && bytes[at + 1] === LF : bytes[at] === LF);

  const longest = ESCAPE_LENGTH * bytes.length;
  const ascii = new Uint8Array(longest + 3 * Math.ceil(longest / Math.max(ESCAPE_LENGTH, width - ESCAPE_LENGTH)));
  let length = 0;
  let lineStart = 0;
  const endLine = (): void => {
    if (isCrlf) ascii[length++] = CR;
    ascii[length++] = LF;
    lineStart = length;
  };
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (isLineEnd(at)) {
      if (isCrlf) at++;
      endLine();
      continue;
    }
    const isLast = at + 1 === bytes.length || isLineEnd(at + 1);
    const isPlain = byte > SPACE ? byte < 0x7f && byte !== EQUALS : (byte === SPACE || byte === TAB) && !isLast;
    if (length - lineStart + (isPlain ? 1 : ESCAPE_LENGTH) + (isLast ? 0 : 1) > width) {
      ascii[length++] = EQUALS;
      endLine();
    }
    ascii[length++] = isPlain ? byte : EQUALS;
    if (isPlain) continue;
    ascii[length++] = digits[byte >> 4];
    ascii[length++] = digits[byte & 15];
  }
  return asciiText(ascii.subarray(0, length));
}

/** The `wrap` that would break the lines as they are. */
function widthOf(text: string): number {
  let longest = 0;
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    longest = Math.max(longest, end - start - (text[end - 1] === '\r' ? 1 : 0));
  }
  if (!/=\r?\n/.test(text)) return longest > WIDTH ? 0 : WIDTH;
  // A line falls short of the width where the next escape did not fit.
  return longest > WIDTH - ESCAPE_LENGTH && longest < WIDTH ? WIDTH : longest;
}
