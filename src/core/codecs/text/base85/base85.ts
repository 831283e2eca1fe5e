import { join } from '../../../bytes/arrays';
import { alphabet } from '../../../bytes/digits/alphabet';
import { wrap } from '../../../bytes/digits/lines';
import { DecodeError, startingAt } from '../../../errors';
import type { Reader, TextCodec } from '../../codec';
import type { Recognition } from '../../recognition';
import { invisibles, quotes, type Repair } from '../input/repairs';
import { choice, flag, wrapOptions } from '../shared/options';
import { type LineOptions, lineOptionsFor } from '../shared/packed';
import { type Digits85, fromDigits85, toDigits85 } from './digits';

const [NUMERALS, LOWER] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz'];
const UPPER = LOWER.toUpperCase();
const ADOBE = { ...alphabet(String.fromCharCode(...Array.from({ length: 85 }, (_, i) => 33 + i))), zeros: 'z' };
const RFC_1924 = alphabet(`${NUMERALS}${UPPER}${LOWER}!#$%&()*+-;<=>?@^_\`{|}~`);
const ZEROMQ = alphabet(`${NUMERALS}${LOWER}${UPPER}.-:+=^!/*?&<>()[]{}@%$#`);

// Backslashes, ampersands and per cent signs are digits here, so no escape is undone.
const whitespace: Repair = (source) => source.rewrite(/\s+/g, '', 'Ignored line breaks and spaces.');

/** Three alphabets are tried on the same text. */
const DOUBT = 6;
/** Adobe's marks are enough for a hover. */
const MARKED_BITS = 16;

/** Nearly any word is valid Base85, so it is tried only on punctuation that Base64 lacks, and believed for its content. */
function byContent<O>(digits: RegExp): Recognition<O> {
  return {
    tries(text) {
      const sample = text.slice(0, 256).trim();
      return sample.length >= 5 && digits.test(sample) && /[^\w\s+/=-]/.test(sample) ? [{}] : [];
    },
    evidence: ({ contentBits }) => ({ basis: 'content', bits: contentBits - DOUBT }),
  };
}

function readDigits(text: string, digits: Digits85, { forgive }: Pick<Reader, 'forgive'>): Uint8Array {
  const bytes = fromDigits85(text, digits);
  const rest = bytes.length % 4;
  if (rest > 0 && !text.endsWith(toDigits85(bytes.subarray(-rest), digits)))
    forgive('a last group that no writer gives, so the text may be cut short', text.length - 1, 'irregular');
  return bytes;
}

const MARKS = { none: ['', ''], both: ['<~', '~>'], end: ['', '~>'] } as const;
type Ascii85Options = LineOptions & { marks: keyof typeof MARKS };
const unmarked = byContent<Ascii85Options>(/^(?:<~)?[!-uz\r\n]+(?:~>?)?$/);

/** As PostScript and PDF define it. */
export const ascii85: TextCodec<Ascii85Options> = {
  kind: 'text',
  id: 'ascii85',
  label: 'Ascii85',
  group: 'other bases',
  aliases: ['a85', 'Base85', 'Adobe', 'PDF', 'btoa'],
  options: [choice('marks', 'Adobe’s <~ and ~>; PDF has only the end', Object.keys(MARKS)), ...wrapOptions(0)],
  repairs: [invisibles, (source) => (/^\s*\w?["']<~/.test(source.text) ? quotes(source) : source), whitespace],
  recognition: {
    ...unmarked,
    markers: [{ at: '~', pattern: /(?<=(?<lead><))~[!-uz][!-uz\s]{4,}~>/y }],
    tries: (text, isSelected) => (/^\s*\w?["']?<~/.test(text) ? [{}] : unmarked.tries(text, isSelected)),
    evidence: (trial) =>
      trial.options.marks === 'none'
        ? unmarked.evidence(trial)
        : { basis: 'layout', bits: Math.max(trial.contentBits, 0) + MARKED_BITS },
  },
  encode(bytes, options) {
    const [opening, closing] = MARKS[options.marks];
    const lines = wrap(opening + toDigits85(bytes, ADOBE) + closing, options.wrap, options.newline);
    // PostScript does not allow a break inside the closing mark.
    return lines.endsWith(`~${options.newline}>`) ? `${lines.slice(0, lines.lastIndexOf('~'))}~>` : lines;
  },
  decode(text, reader) {
    const isOpened = text.startsWith('<~') && text !== '<~>';
    const isClosed = text.endsWith('~>');
    const start = isOpened ? 2 : 0;
    const bytes = startingAt(start, () => readDigits(text.slice(start, isClosed ? -2 : undefined), ADOBE, reader));
    if (isOpened && !isClosed) throw new DecodeError('the closing "~>" is missing', text.length).as('cut-short');
    return { bytes, options: { marks: isOpened ? 'both' : isClosed ? 'end' : 'none' } };
  },
  optionsFor: lineOptionsFor,
};

/** In a binary patch of git, each line starts with a letter that counts its bytes. */
const GIT_COUNTS = UPPER + LOWER;

function isGitLine(line: string): boolean {
  const size = GIT_COUNTS.indexOf(line[0]) + 1;
  return size > 0 && line.length === 1 + 5 * Math.ceil(size / 4);
}

function writeGitLines(bytes: Uint8Array): string {
  return Array.from({ length: Math.ceil(bytes.length / GIT_COUNTS.length) }, (_, i) => {
    const line = bytes.subarray(i * GIT_COUNTS.length, (i + 1) * GIT_COUNTS.length);
    return GIT_COUNTS[line.length - 1] + toDigits85(join([line, new Uint8Array(-line.length & 3)]), RFC_1924);
  }).join('\n');
}

/** Nothing, if the text has another shape. Plain Base85 is never one digit longer than whole groups. */
function readGitLines(text: string): Uint8Array | undefined {
  if (!isGitLine(/^.{0,67}/.exec(text)![0])) return undefined;
  const lines = [...text.matchAll(/.+/g)];
  if (!lines.every(([line], i) => isGitLine(line) && (line[0] === 'z' || i === lines.length - 1))) return undefined;
  return join(
    lines.map(({ 0: line, index }) =>
      startingAt(index + 1, () => fromDigits85(line.slice(1), RFC_1924)).subarray(0, GIT_COUNTS.indexOf(line[0]) + 1),
    ),
  );
}

/** The alphabet of RFC 1924, as git, Mercurial and Python's `b85encode` use it. */
export const base85: TextCodec<LineOptions & { git: boolean }> = {
  kind: 'text',
  id: 'base85',
  label: 'Base85 (git, Python)',
  group: 'other bases',
  aliases: ['b85', 'binary patch', 'RFC 1924'],
  options: [flag('git', 'Lines that count their bytes, as in a binary patch', false), ...wrapOptions(0)],
  repairs: [invisibles, (source) => (/["']/.test(source.text) ? quotes(source) : source), whitespace],
  recognition: byContent(/^[^ ,./:[\]\\\x80-\uffff]+$/),
  encode: (bytes, options) =>
    options.git ? writeGitLines(bytes) : wrap(toDigits85(bytes, RFC_1924), options.wrap, options.newline),
  decode(text, reader) {
    const patch = readGitLines(text);
    return { bytes: patch ?? readDigits(text, RFC_1924, reader), options: { git: patch !== undefined } };
  },
  optionsFor: lineOptionsFor,
};

/** https://rfc.zeromq.org/spec/32/ */
export const z85: TextCodec<{ partial: boolean }> = {
  kind: 'text',
  id: 'z85',
  label: 'Z85',
  group: 'other bases',
  aliases: ['ZeroMQ', 'Base85'],
  options: [flag('partial', 'Allow a last group of fewer than 4 bytes, as Python does', false)],
  repairs: [invisibles, quotes, whitespace],
  recognition: byContent(/^[^ ,;\\_`|~\x80-\uffff]+$/),
  encode(bytes, { partial }) {
    if (bytes.length % 4 !== 0 && !partial)
      throw new DecodeError(`Z85 holds a multiple of 4 bytes, not ${bytes.length}, unless "partial" is set`);
    return toDigits85(bytes, ZEROMQ);
  },
  decode(text, reader) {
    const bytes = readDigits(text, ZEROMQ, reader);
    const partial = bytes.length % 4 !== 0;
    if (partial && !reader.given.partial) reader.forgive('a last group of fewer than 5 digits', text.length - 1);
    return { bytes, options: { partial } };
  },
};
