import { equal, join } from '../../../bytes/arrays';
import { bytesToText, type Charset, textOrNothing, textToBytes } from '../../../bytes/charsets';
import { attempt, DecodeError, startingAt } from '../../../errors';
import { oneLine } from '../../../wording';
import { innerReader, type Reader, type TextCodec } from '../../codec';
import type { Decoded } from '../../model';
import { base64 } from '../base64/base64';
import { choice, phrase } from '../shared/options';
import { unquote } from './hex-escapes';
import { mimeWordRecognition } from './recognition';
import { charsetOfLabel, SHIFTING_CHARSET, UNKNOWN_CHARSET, type WordOptions, writeWords } from './word-writer';

/** Neighbouring words in one charset, or the plain text between words. A character may be split between two words. */
interface Run {
  /** Missing for plain text. */
  label?: string;
  charset?: Charset;
  pieces: Uint8Array[];
  start: number;
}

const WORD = /=\?([^?\s]{1,64})\?([BQ])\?([^?]*)(\?=)?/gi;
const JOINED_WORDS = 256;
const FOLD = /\r?\n(?=[ \t])/g;

/** The encoded words of mail headers (RFC 2047), with any plain text among them. */
export const mimeWord: TextCodec<WordOptions> = {
  kind: 'text',
  id: 'mime-word',
  label: 'Mail header',
  group: 'escapes and mail',
  aliases: ['MIME encoded word', 'RFC 2047', 'subject', '=?utf-8?'],
  options: [
    { ...phrase('charset', 'The charset that the bytes are in; by default utf-8'), isCarried: true },
    choice('encoding', 'B is Base64, and Q is like quoted-printable', ['B', 'Q', 'b', 'q']),
    phrase('fold', 'What stands between two words', '\n '),
  ],
  repairs: [],
  escape: /=\?[^?\s]+\?(?:B\?[^?]*|Q\?)|\?=|=[\da-f]{2}/gi,
  recognition: mimeWordRecognition,
  encode: writeWords,
  decode: readHeader,

  // What stands before and after the words, such as "Re: " or an address, must stay plain.
  respell(old, bytes, options) {
    if (equal(old.bytes, bytes)) return old.text;
    const words = [...old.text.matchAll(WORD)];
    const last = words.at(-1)!;
    const keep = (plain: string, isAt: (own: Uint8Array) => Uint8Array): [string, number] => {
      const own = textToBytes(plain.replace(FOLD, ''));
      return equal(own, isAt(own)) ? [plain, own.length] : ['', 0];
    };
    const [before, start] = keep(old.text.slice(0, words[0].index), ({ length }) => bytes.subarray(0, length));
    const rest = bytes.subarray(start);
    const [after, size] = keep(old.text.slice(last.index + last[0].length), ({ length }) =>
      rest.subarray(Math.max(0, rest.length - length)),
    );
    return attempt(() => {
      const text = before + writeWords(rest.subarray(0, rest.length - size), options) + after;
      return equal(readHeader(text, { forgive() {}, note() {} }).bytes, bytes) ? text : undefined;
    });
  },
};

function readHeader(text: string, reader: Pick<Reader, 'forgive' | 'note'>): Decoded<WordOptions> {
  const { runs, options } = readRuns(text, reader);
  const { label, charset } = runs.find((run) => run.label !== undefined)!;
  const fitsCharset = (run: Run): boolean =>
    run.label === undefined
      ? charset === 'utf-8' || (!charset?.startsWith('utf-16') && run.pieces[0].every((byte) => byte < 0x80))
      : run.charset === charset;

  if (!runs.every(fitsCharset)) {
    reader.note('assumed', 'The header mixes charsets, so its text is given as UTF-8.');
    return { bytes: textToBytes(runs.map(textOf).join('')), options: { ...options, charset: 'utf-8' } };
  }
  const bytes = joinInCharset(
    runs.flatMap(({ pieces }) => pieces),
    charset,
  );
  const declared = charset && textOrNothing(bytes, charset);
  if (charset && declared === undefined)
    reader.note('invalid', `The bytes are not ${charset} text, as the header says.`);
  if (!charset && label!.toLowerCase() !== UNKNOWN_CHARSET)
    reader.note('unverified', `The charset "${oneLine(label!, 40)}" is not known, so the bytes are given as they are.`);
  return {
    bytes,
    options,
    ...(declared !== undefined && charset !== 'utf-8' && { declared: { text: declared, charset: charset! } }),
  };
}

function readRuns(
  text: string,
  reader: Pick<Reader, 'forgive' | 'note'>,
): { runs: Run[]; options: Partial<WordOptions> } {
  const runs: Run[] = [];
  const options: Partial<WordOptions> = {};
  let end = 0;
  let words = 0;
  const addPlain = (plain: string): unknown =>
    plain && runs.push({ pieces: [startingAt(end, () => textToBytes(plain.replace(FOLD, '')))], start: end });

  for (const { 0: word, 1: label, 2: encoding, 3: body, 4: closing, index } of text.matchAll(WORD)) {
    if (!closing) throw new DecodeError('a word without its closing "?="', index).as('cut-short');
    const gap = text.slice(end, index);
    // Space between two words is not content.
    if (end === 0 || !/^(?:[ \t]|\r?\n)*$/.test(gap)) addPlain(gap);
    else if (/^(?:\r?\n)?[ \t]+$/.test(gap)) options.fold ??= gap;
    options.charset ??= label;
    options.encoding ??= encoding as WordOptions['encoding'];
    end = index + word.length;

    const piece = readBody(body, encoding, end - closing.length - body.length, reader);
    const last = runs.at(-1);
    const charset = last?.label === label ? last.charset : charsetOfLabel(label);
    if (last?.label !== undefined && last.charset === charset) last.pieces.push(piece);
    else runs.push({ label, charset, pieces: [piece], start: index });
    // Many small arrays cost the collector more than joining them does.
    const { pieces } = runs.at(-1)!;
    if (++words % JOINED_WORDS === 0 && pieces.length > JOINED_WORDS) pieces.push(join(pieces.splice(-JOINED_WORDS)));
  }
  if (end === 0) throw new DecodeError('there is no word such as "=?utf-8?B?…?="', 0);
  addPlain(text.slice(end));
  return { runs, options };
}

function readBody(body: string, encoding: string, start: number, reader: Pick<Reader, 'forgive' | 'note'>): Uint8Array {
  return startingAt(start, () => {
    const space = body.search(/\s/);
    if (space >= 0) reader.forgive('space inside a word', space);
    if (encoding === 'B' || encoding === 'b')
      return base64.decode(space < 0 ? body : body.replace(/\s/g, ''), innerReader(reader, {})).bytes;
    if (body.endsWith('=')) throw new DecodeError('an "=" without two hex digits', body.length - 1);
    return unquote(body.replace(FOLD, '').replaceAll('_', ' '));
  });
}

function textOf({ label, charset, pieces, start }: Run): string {
  const text = textOrNothing(joinInCharset(pieces, charset), charset ?? (label === undefined ? 'utf-8' : 'ascii'));
  if (text === undefined) throw new DecodeError(`a word that is not "${oneLine(label!, 40)}" text`, start);
  return text;
}

function joinInCharset(pieces: readonly Uint8Array[], charset: Charset | undefined): Uint8Array {
  const bytes = join(pieces);
  if (charset !== SHIFTING_CHARSET) return bytes;
  // Each word shifts back to ASCII, and the next shifts out again. Two shifts in a row are not allowed in one text.
  let alphabet = '\x1b(B';
  const joined = bytesToText(bytes, 'latin1').replace(/(?:\x1b[($][@BIJ])+/g, (shifts) => {
    const last = shifts.slice(-3);
    const isIdle = shifts.length > 3 && last === alphabet;
    alphabet = last;
    return isIdle ? '' : last;
  });
  return textToBytes(joined, 'latin1');
}
