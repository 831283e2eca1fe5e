import { textOrNothing, textToBytes } from '../../../bytes/charsets';
import { fromBase64Digits, toBase64Digits } from '../../../bytes/digits/base64';
import { attempt, DecodeError, startingAt } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import { limits } from '../../../limits';
import { formatDuration, formatTime, phrases } from '../../../wording';
import type { CompressionCodec, Reader, TextCodec } from '../../codec';
import { deflate, gzip, zlib } from '../../compression/deflate';
import { expiryOf, type Validity } from '../../expiry';
import { fact } from '../../field';
import type { Field, SignedToken } from '../../model';
import type { Repair } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { flag, phrase } from '../shared/options';
import { padding } from '../shared/packed';
import {
  algorithmName,
  HEADER_LENGTHS,
  HEADER_SEGMENT,
  isJson,
  joseHeader,
  JSON_START,
  readSegment,
  segmentsOf,
  TOKEN_REPAIRS,
  unverified,
} from './segments';

const DATE_CLAIMS = { iat: 'Issued', nbf: 'Not before', exp: 'Expires' };
/** As seconds this is past the year 5000; as milliseconds it is 1973. */
const LOOKS_LIKE_MILLISECONDS = 1e11;
/** In bytes. That of RSA is the size of its key. */
const SIGNATURE_SIZES: readonly [algorithm: RegExp, sizes: number[]][] = [
  [/^HS256$/, [32]],
  [/^HS384$/, [48]],
  [/^(?:HS512|ES256K?)$/, [64]],
  [/^ES384$/, [96]],
  [/^ES512$/, [132]],
  [/^Ed/, [64, 114]],
  [/^[RP]S/, [128, 256, 384, 512]],
];
const DECIMAL = /^\d+(?:\.\d+)?$/;

const PAYLOAD = String.raw`\.[\w-]*={0,2}\.`;
const SIGNATURE = String.raw`(?:[\w-]+={0,2})?`;
/** Claims, or enough digits to be compressed ones, with no dot after them. */
const LAST_PAYLOAD = String.raw`\.(?=${JSON_START}|e30|[\w-]{32})[\w-]+={0,2}(?![\w.=-])`;
/** `"b64"` in Base64url, at each of the three places in a group. */
const NAMES_B64 = String.raw`(?<=(?:ImI2NC|JiNjQi|iYjY0I)[\w-]*)`;
const UNENCODED_PAYLOAD = String.raw`\.[^.\r\n]+\.(?=[\w-]{20})`;
const UNENCODED_HEADER_LENGTHS = [32, Infinity] as const;
const HEADER_AND_PAYLOAD = new RegExp(String.raw`^[^.]{0,64}?(${JSON_START}[\w-]+)=*\.[^.]`);
const AROUND_TOKEN = /^\s*["'`]?(?:Authorization: *)?(?:Bearer )?|(?<=[\w.=-])["'`]?[\s,;]*$/gi;

function markerAt(headerPadding: string): RegExp {
  const rest = `${headerPadding}(?:${PAYLOAD}${SIGNATURE}|${LAST_PAYLOAD})`;
  return new RegExp(String.raw`(?=${rest})(?<=${HEADER_SEGMENT})${rest}`, 'y');
}

/** In a payload that is not encoded, spaces, quotes and escapes are content. */
const packaging: Repair = (source) => {
  const digits = HEADER_AND_PAYLOAD.exec(source.text)?.[1] ?? '';
  const header = parseJsonObject(attempt(() => textOrNothing(fromBase64Digits(digits))) ?? '');
  return header?.b64 === false
    ? source.rewrite(AROUND_TOKEN, '', 'Ignored the text around the token.')
    : TOKEN_REPAIRS.reduce((repaired, repair) => repair(repaired), source);
};

/** A signed token (RFC 7519) whose bytes are its claims. It is only recognised: a conversion could not sign it. */
export const jwt: TextCodec<{ header: string; signature: string; pad: boolean; b64: boolean; lastDot: boolean }> = {
  kind: 'text',
  id: 'jwt',
  label: 'JWT',
  isUnlisted: true,
  isNotable: true,
  options: [
    phrase('header', 'The first segment'),
    phrase('signature', 'The last segment'),
    flag('pad', 'Padding with =, as Amazon’s load balancers write it', false),
    flag('b64', 'The payload is in Base64url, and does not stand as it is (RFC 7797)', true),
    flag('lastDot', 'A dot follows the payload', true),
  ],
  repairs: [packaging],
  recognition: {
    markers: [
      { at: '.', afterWordOf: HEADER_LENGTHS, pattern: markerAt('') },
      { at: '=', afterWordOf: HEADER_LENGTHS, pattern: markerAt('==?') },
      {
        at: '.',
        afterWordOf: UNENCODED_HEADER_LENGTHS,
        pattern: new RegExp(`${NAMES_B64}(?<=${HEADER_SEGMENT})${UNENCODED_PAYLOAD}${SIGNATURE}`, 'y'),
      },
    ],
    wraps: true,
    tries: ifItHas(new RegExp(JSON_START)),
    // Without the last dot, only the payload itself shows that it is whole.
    evidence: (trial) =>
      trial.options.lastDot || trial.compression !== undefined || isJson(trial.bytes) ? proof(trial) : undefined,
    resemblance: (sample) => (/^\W*(?:Bearer )?eyJ[\w-]+\./.test(sample) ? 0.9 : 0),
  },
  encode(bytes, { header, signature, pad, b64, lastDot }) {
    const payload = b64 ? toBase64Digits(bytes, true) : unencoded(bytes);
    return `${header}.${payload}${pad ? padding(payload.length, 4) : ''}${lastDot ? '.' : ''}${signature}`;
  },
  decode(text, reader) {
    const [firstDot, finalDot] = [text.indexOf('.'), text.lastIndexOf('.')];
    const lastDot = firstDot < finalDot;
    // Only the header tells whether the payload is digits, so it is read first.
    const [header] = segmentsOf(text.slice(0, firstDot + 1) || text, 2);
    const { values, field } = joseHeader(readSegment(text, header, reader));
    if (typeof values.enc === 'string') throw new DecodeError('the header is that of an encrypted token', 0);
    const b64 = values.b64 !== false;
    const payload = b64
      ? segmentsOf(text, lastDot ? 3 : 2)[1]
      : { start: firstDot + 1, text: text.slice(firstDot + 1, lastDot ? finalDot : undefined) };
    const signature = lastDot ? startingAt(finalDot + 1, () => segmentsOf(text.slice(finalDot + 1), 1)[0].text) : '';
    const bytes = b64 ? readSegment(text, payload, reader) : textToBytes(payload.text);
    const method = compressionNamed(values.zip, bytes);
    const json = method ? attempt(() => method.decompress(bytes, limits.hoverInflatedBytes).bytes) : bytes;
    const dates = readDates(parseJsonObject((json && textOrNothing(json)) ?? '') ?? {}, reader);

    if (!lastDot) reader.note('unverified', 'The signature and the dot before it are cut off.');
    else if (signature === '') reader.note('unverified', 'The token has no signature.');
    const algorithm = values.alg === 'none' ? 'unsigned' : algorithmName(values.alg);
    const form = bytes.length === 0 ? 'detached payload' : !b64 && 'unencoded payload';
    const pad = b64 && (payload.text.endsWith('=') || (payload.text.length % 4 === 0 && text.includes('=')));
    return {
      bytes,
      options: { header: header.text, signature, pad, b64, lastDot },
      fields: [field, ...dates.fields],
      summary: phrases('JWT', algorithm, form, expiryOf(dates.validity)),
      signed: { header: values, input: lastDot ? text.slice(0, finalDot) : text, signature, ...dates.demanded },
      compression: method?.id,
      isWhole: hasSignatureSize(values.alg, signature),
      caution: signature === '' ? undefined : unverified('token', reader),
      packing: b64 ? { start: payload.start, bits: 6 } : undefined,
    };
  },
};

function hasSignatureSize(algorithm: unknown, signature: string): boolean {
  const size = Math.floor((signature.replace(/=+$/, '').length * 3) / 4);
  return SIGNATURE_SIZES.some(([name, sizes]) => name.test(String(algorithm)) && sizes.includes(size));
}

/** RFC 7797, section 5.2. */
function unencoded(bytes: Uint8Array): string {
  const text = textOrNothing(bytes);
  if (text !== undefined && !/[.\p{Cc}]/u.test(text)) return text;
  throw new DecodeError('With "b64": false, the payload must be one line of text with no dot in it');
}

/** `DEF` is raw deflate, but some writers put zlib's header before it, or use gzip. */
function compressionNamed(zip: unknown, bytes: Uint8Array): CompressionCodec | undefined {
  if (zip === 'DEF') return zlib.accepts(bytes) ? zlib : deflate;
  return zip === 'GZIP' ? gzip : undefined;
}

/** What a verifier goes by. It counts seconds, whatever they look like. */
type Demanded = Pick<SignedToken, 'from' | 'until' | 'unreadableClaim'>;

const isDate = (time = NaN): boolean => time < 1000 * LOOKS_LIKE_MILLISECONDS && formatTime(time) !== undefined;

function readDates(
  claims: Readonly<Record<string, unknown>>,
  { note }: Pick<Reader, 'note'>,
): { fields: Field[]; validity: Validity; demanded: Demanded } {
  const fields: Field[] = [];
  const literal: Record<string, number | undefined> = {};
  for (const [claim, name] of Object.entries(DATE_CLAIMS)) {
    const given = claims[claim];
    const value = typeof given === 'string' && DECIMAL.test(given) ? Number(given) : given;
    if (typeof value !== 'number') continue;
    literal[claim] = 1000 * value;
    if (value !== given) note('lenient', `"${claim}" is a string, but a JWT has a number there.`);
    const isMilliseconds = value >= LOOKS_LIKE_MILLISECONDS;
    const date = formatTime(isMilliseconds ? value : 1000 * value);
    const field = fact(name, `${date ?? value}${isMilliseconds ? ' if read as milliseconds' : ''}`);
    fields.push({ ...field, isInAnswer: claim === 'exp' && isDate(literal.exp) });
    if (isMilliseconds) note('assumed', `"${claim}" looks like milliseconds, but a JWT counts seconds.`);
  }
  // Tokens are meant to expire, and logs are full of old ones. So this is a note, and never a problem.
  const [from, until] = [literal.nbf, literal.exp].map((time) => (isDate(time) ? time : undefined));
  if (from !== undefined && from > Date.now())
    note(until === undefined ? 'content' : 'answered', 'The token is not valid yet.');
  if (until !== undefined) {
    const ahead = (until - Date.now()) / 1000;
    const span = formatDuration(Math.abs(ahead));
    note('answered', ahead <= 0 ? `The token expired ${span} ago.` : `The token has not expired: ${span} to go.`);
  }
  const unreadableClaim = ['exp', 'nbf'].find((claim) => claim in claims && !(claim in literal));
  return { fields, validity: { from, until }, demanded: { from: literal.nbf, until: literal.exp, unreadableClaim } };
}
