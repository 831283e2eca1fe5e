import { fromBase64Digits, toBase64 } from '../../bytes/digits/base64';
import { contradictionOf, fileTypeOf, mediaTypeOf } from '../../bytes/file-types';
import { attempt, DecodeError, startingAt } from '../../errors';
import { innerReader, type Reader, type TextCodec } from '../codec';
import { fact } from '../field';
import type { Decoded } from '../model';
import type { Marker } from '../recognition';
import { base64 } from './base64/base64';
import { backslashEscapes, OUTER_REPAIRS, type Repair } from './input/repairs';
import { applyWrapping } from './input/wrapping';
import { percent, unescapeBytes } from './percent';
import { proof, SHORT_TEXT } from './shared/evidence';
import { flag, phrase } from './shared/options';
import { readForgivingly } from './shared/read-write';

type DataUriOptions = {
  mediaType?: string;
  base64: boolean;
  keep: string;
  unmarked?: boolean;
};

const cssUrl: Repair = (source) =>
  /^\s*url\(/.test(source.text) ? source.rewrite(/^\s*url\(|\)[\s;]*$/g, '', 'Ignored url().') : source;

const marker = (rest: string, before = String.raw`\b`): Marker => ({
  at: ':',
  afterWordOf: [4, 4],
  pattern: new RegExp(`(?<=${before}(?<lead>data)):${rest}`, 'y'),
});
const PLAIN_HEADER = String.raw`\w{1,20}/[\w+.;=-]{1,200},`;
/** It may hold a pair of brackets, as `rgb(0,0,0)` is, but ends at the one that closes `url(`. */
const UNQUOTED_DATA = String.raw`(?:[^\s"'\x60()<>&]+|&(?!quot;)|\([^\s"'\x60()<>]{0,200}\)){1,20000}(?<![.!\\])`;
/** Enough for any file signature at the start, and for the first tag of an SVG. */
const TELLING_DIGITS = /^\W{0,8}data:[^,]{1,256}(?<!;base64),([A-Za-z\d+/]{16,512})/i;

/** Inkscape starts the digits on a line of their own, and people put a space there. */
const GAP_AFTER_HEADER = String.raw`(?:\s|\\[nr]|&#\w{2,3};){1,130}(?=[A-Za-z\d+/]{16})`;
/** An escape may spell a digit. One for a line end is a gap, and whether the value goes on there is not for a marker to say. */
const BASE64_DATA = String.raw`(?=[\w+/%\\-])[\w+/%-]*(?:\\+(?:[/=]|u00[23])[\w+/%-]*){0,100000}=*(?<=[\w+/=-])`;
/** Between lines of Base64, `&#10;` and the leader of a comment start no fragment. */
const FRAGMENT_AFTER_BASE64 = /(?<![&\s#])#/;
const BASE64_HEADER = /^[^,]*; *base64 *,/i;

const MARKERS: readonly Marker[] = [
  marker(String.raw`[\w/+.;=\\-]{0,200};base64,(?:${GAP_AFTER_HEADER})?${BASE64_DATA}`),
  {
    ...marker(String.raw`${PLAIN_HEADER}(?<!;base64,)(?=[A-Za-z\d+/]{16})[A-Za-z\d+/]+=*`),
    lengths: (value) => (isPlainlyBase64(value) ? [value.length] : []),
  },
  // In quotes, as in CSS, the data may hold spaces and the other kind of quote.
  marker(String.raw`${PLAIN_HEADER}(?<!;base64,)(?:(?!\k<quote>)[^\r\n])*(?!\k<quote>)[^\r\n\\]`, `(?<quote>["'])`),
  marker(String.raw`${PLAIN_HEADER}(?<!;base64,)${UNQUOTED_DATA}`),
];

/** RFC 2397, read as the Fetch standard has browsers read it. */
export const dataUri: TextCodec<DataUriOptions> = {
  kind: 'text',
  id: 'data-uri',
  label: 'Data URI',
  group: 'everyday',
  aliases: ['data URL'],
  options: [
    { ...phrase('mediaType', 'Media type; by default told from the bytes'), isCarried: true },
    flag('base64', 'Base64 rather than percent-encoding', true),
    percent.options[0],
    { name: 'unmarked', description: 'Base64 without “;base64”, as draw.io writes it', type: 'boolean', reads: true },
  ],
  repairs: [cssUrl, ...OUTER_REPAIRS, backslashEscapes],
  recognition: {
    markers: MARKERS,
    wraps: true,
    tries: (text) =>
      isPlainlyBase64(text) ? [{ unmarked: true }] : /data:/i.test(text.slice(0, SHORT_TEXT)) ? [{}] : [],
    evidence: proof,
    resemblance: (sample) => (/^\W*(?:url\(\W?)?data:\S/i.test(sample) ? 1 : 0),
  },
  // The digits are wrapped as they were, whatever the header has become.
  respell(old, bytes, options) {
    const start = options.base64 ? old.text.indexOf(',') + 1 : 0;
    const wrapping = start > 0 && attempt(() => readForgivingly(base64, old.text.slice(start)).wrapping);
    return wrapping ? dataUri.encode(new Uint8Array(), options) + applyWrapping(toBase64(bytes), wrapping) : undefined;
  },
  encode(bytes, { mediaType = mediaTypeOf(bytes), keep, ...options }) {
    if (/[,#]|; *base64 *$/i.test(mediaType)) throw new DecodeError('A media type cannot hold ",", "#" or ";base64"');
    if (options.base64 || options.unmarked)
      return `data:${mediaType}${options.unmarked ? '' : ';base64'},${toBase64(bytes)}`;
    return `data:${mediaType},${percent.encode(bytes, { keep: keep.replace(/[#\t\r\n]/g, ''), plus: false, upper: true })}`;
  },
  decode(text, reader) {
    if (!/^data:/i.test(text)) throw new DecodeError('"data:" is missing', 0);
    const fragment =
      text.includes('#') && BASE64_HEADER.test(text) ? text.search(FRAGMENT_AFTER_BASE64) : text.indexOf('#');
    const end = fragment < 0 ? text.length : fragment;
    const start = text.indexOf(',') + 1;
    if (start === 0 || start > end) throw new DecodeError('there is no "," before the data', end);
    if (/^data:\/\/[^/,:]*:\d*[^\d/,]/i.test(text)) throw new DecodeError('it is not a valid URL', 'data:'.length);
    if (fragment >= 0) reader.forgive('a fragment after "#", which is not data', fragment);

    const header = text.slice('data:'.length, start - 1).trimEnd();
    const base64Mark = /; *base64$/i.exec(header);
    const mediaType = header.slice(0, base64Mark?.index);
    const body = text.slice(start, end);
    const unmarked = !base64Mark && reader.given.unmarked === true;
    if (unmarked) reader.note('assumed', 'Read the data as Base64, though ";base64" is missing. A browser would not.');
    const isBase64 = unmarked || base64Mark !== null;
    const decoded = startingAt(start, () => (isBase64 ? readBase64(body, start, reader) : readEscaped(body, reader)));
    const contradiction = contradictionOf(mediaType, decoded.bytes);
    if (contradiction) reader.note('content', contradiction);
    return {
      ...decoded,
      options: { ...decoded.options, mediaType, base64: isBase64, ...(unmarked && { unmarked }) },
      mediaType,
      // A file names its type itself.
      fields: [{ ...fact('Media type', mediaType || 'text/plain'), isShownInHover: !fileTypeOf(decoded.bytes) }],
    };
  },
};

/** Its header lacks `;base64`, and yet its first digits spell the start of a file. */
function isPlainlyBase64(text: string): boolean {
  const digits = TELLING_DIGITS.exec(text)?.[1];
  return digits !== undefined && fileTypeOf(fromBase64Digits(digits.slice(0, digits.length & ~3))) !== undefined;
}

function readBase64(body: string, start: number, reader: Reader<DataUriOptions>): Decoded<DataUriOptions> {
  const { bytes, notes, source } = readForgivingly(base64, body);
  if (notes.length > 0) reader.forgive('Base64 that needs repair', 0);
  for (const { code, message } of notes) reader.note(code, message);
  return { bytes, options: {}, packing: source.text === body ? { start, bits: 6 } : undefined };
}

function readEscaped(body: string, reader: Reader<DataUriOptions>): Decoded<DataUriOptions> {
  const lineBreak = body.search(/[\t\r\n]/);
  if (lineBreak >= 0) reader.forgive('line breaks, which a URL drops', lineBreak);
  const joined = body.replace(/[\t\r\n]/g, '');
  const keep = attempt(() => percent.decode(joined, innerReader(reader, {})))?.options.keep;
  return { bytes: unescapeBytes(joined), options: { keep } };
}
