import { textOrNothing } from '../../../bytes/charsets';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { attempt, DecodeError } from '../../../errors';
import { parseJsonObject } from '../../../json/parse';
import { limits } from '../../../limits';
import { formatDuration, formatTime, phrases } from '../../../wording';
import type { CompressionCodec, Reader, TextCodec } from '../../codec';
import { deflate, gzip, zlib } from '../../compression/deflate';
import { expiryOf } from '../../expiry';
import { fact } from '../../field';
import type { Field } from '../../model';
import { ifItHas, proof } from '../shared/evidence';
import { flag, phrase } from '../shared/options';
import { padding } from '../shared/packed';
import {
  algorithmName,
  HEADER_LENGTHS,
  HEADER_SEGMENT,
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
const AFTER_HEADER = String.raw`\.[\w-]*={0,2}\.`;

function markerAt(headerPadding: string): RegExp {
  const rest = headerPadding + AFTER_HEADER;
  return new RegExp(String.raw`(?=${rest})(?<=${HEADER_SEGMENT})${rest}(?:[\w-]+={0,2})?`, 'y');
}

/** A signed token (RFC 7519) whose bytes are its claims. It is only recognised: a conversion could not sign it. */
export const jwt: TextCodec<{ header: string; signature: string; pad: boolean }> = {
  kind: 'text',
  id: 'jwt',
  label: 'JWT',
  isUnlisted: true,
  options: [
    phrase('header', 'The first segment'),
    phrase('signature', 'The last segment'),
    flag('pad', 'Padding with =, as Amazon’s load balancers write it', false),
  ],
  repairs: TOKEN_REPAIRS,
  recognition: {
    markers: [
      { at: '.', afterWordOf: HEADER_LENGTHS, pattern: markerAt('') },
      { at: '=', afterWordOf: HEADER_LENGTHS, pattern: markerAt('==?') },
    ],
    tries: ifItHas(new RegExp(JSON_START)),
    evidence: proof,
    resemblance: (sample) => (/^\W*(?:Bearer )?eyJ[\w-]+\./.test(sample) ? 0.9 : 0),
  },
  encode(bytes, { header, signature, pad }) {
    const digits = toBase64Digits(bytes, true);
    return `${header}.${digits}${pad ? padding(digits.length, 4) : ''}.${signature}`;
  },
  decode(text, reader) {
    const [header, payload, signature] = segmentsOf(text, 3);
    const { values, field } = joseHeader(readSegment(text, header, reader));
    if (typeof values.enc === 'string') throw new DecodeError('the header is that of an encrypted token', 0);
    const bytes = readSegment(text, payload, reader);
    const method = compressionNamed(values.zip, bytes);
    const json = method ? attempt(() => method.decompress(bytes, limits.hoverInflatedBytes).bytes) : bytes;
    const dates = readDates(parseJsonObject((json && textOrNothing(json)) ?? '') ?? {}, reader);

    if (signature.text === '') reader.note('unverified', 'The token has no signature.');
    const algorithm = values.alg === 'none' ? 'unsigned' : algorithmName(values.alg);
    const pad = payload.text.endsWith('=') || (payload.text.length % 4 === 0 && text.includes('='));
    return {
      bytes,
      options: { header: header.text, signature: signature.text, pad },
      fields: [field, ...dates.fields],
      summary: phrases('JWT', algorithm, bytes.length === 0 && 'detached payload', dates.validity),
      compression: method?.id,
      caution: signature.text === '' ? undefined : unverified('token', reader),
      packing: { start: payload.start, bits: 6 },
    };
  },
};

/** `DEF` is raw deflate, but some writers put zlib's header before it, or use gzip. */
function compressionNamed(zip: unknown, bytes: Uint8Array): CompressionCodec | undefined {
  if (zip === 'DEF') return zlib.accepts(bytes) ? zlib : deflate;
  return zip === 'GZIP' ? gzip : undefined;
}

function readDates(
  claims: Readonly<Record<string, unknown>>,
  { note }: Pick<Reader, 'note'>,
): { fields: Field[]; validity?: string } {
  const fields: Field[] = [];
  const times: Record<string, number | undefined> = {};
  for (const [claim, name] of Object.entries(DATE_CLAIMS)) {
    const value = claims[claim];
    if (typeof value !== 'number') continue;
    const isMilliseconds = value >= LOOKS_LIKE_MILLISECONDS;
    const date = formatTime(isMilliseconds ? value : 1000 * value);
    fields.push(fact(name, `${date ?? value}${isMilliseconds ? ' if read as milliseconds' : ''}`));
    if (isMilliseconds) note('assumed', `"${claim}" looks like milliseconds, but a JWT counts seconds.`);
    else if (date) times[claim] = 1000 * value;
  }
  // Tokens are meant to expire, and logs are full of old ones. So this is a note, and never a problem.
  const { nbf: from, exp: until } = times;
  if (from !== undefined && from > Date.now()) note('content', 'The token is not valid yet.');
  if (until !== undefined) {
    const ahead = (until - Date.now()) / 1000;
    const span = formatDuration(Math.abs(ahead));
    note('content', ahead <= 0 ? `The token expired ${span} ago.` : `The token has not expired: ${span} to go.`);
  }
  return { fields, validity: expiryOf({ from, until }) };
}
