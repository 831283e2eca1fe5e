import { textOrNothing } from '../../bytes/charsets';
import { toBase64Digits } from '../../bytes/digits/base64';
import { DecodeError } from '../../errors';
import { base64url, readBase64Tail } from './base64/base64';
import type { Reader, TextCodec } from '../codec';
import { phrase } from './shared/options';
import { DIGIT_REPAIRS } from './input/repairs';
import { parseJsonObject } from '../../json/parse';
import { formatDuration, formatTime } from '../../wording';
import { fact, type Field } from '../field';
import { ifItHas, proof } from './shared/evidence';

const DATE_CLAIMS = { iat: 'Issued', nbf: 'Not before', exp: 'Expires' };
/** As seconds this is past the year 5000; as milliseconds it is 1973. */
const LOOKS_LIKE_MILLISECONDS = 1e11;

/** A signed token (RFC 7519) whose bytes are its claims. It is only recognised: a conversion could not sign it. */
export const jwt: TextCodec<{ header: string; signature: string }> = {
  kind: 'text',
  id: 'jwt',
  label: 'JWT',
  isUnlisted: true,
  options: [phrase('header', 'The first segment'), phrase('signature', 'The last segment')],
  repairs: [(source) => source.rewrite(/^\s*Bearer /gi, '', 'Ignored "Bearer".'), ...DIGIT_REPAIRS],
  recognition: {
    markers: [{ at: '.', pattern: /(?=\.[\w-]+\.)(?<=(?<![\w-])(?<lead>e[wy][\w-]+))\.[\w-]+\.[\w-]*/y }],
    tries: ifItHas(/e[wy][\w-]{8}/),
    evidence: proof,
    resemblance: (sample) => (/^\W*(?:Bearer )?eyJ[\w-]+\./.test(sample) ? 0.9 : 0),
  },
  encode: (bytes, { header, signature }) => `${header}.${toBase64Digits(bytes, true)}.${signature}`,
  decode(text, reader) {
    const segments = /^([\w-]+)\.([\w-]+)\.([\w-]*)$/.exec(text);
    if (!segments) throw new DecodeError('a token has three Base64url segments', 0);
    const [, header, claims, signature] = segments;
    const headerText = textOrNothing(readBase64Tail(base64url, header, 0, reader)) ?? '';
    if (typeof parseJsonObject(headerText)?.alg !== 'string') throw new DecodeError('the header names no algorithm', 0);
    const start = header.length + 1;
    const bytes = readBase64Tail(base64url, `${header}.${claims}`, start, reader);

    const values = parseJsonObject(textOrNothing(bytes) ?? '') ?? {};
    const fields: Field[] = [fact('Header', headerText)];
    for (const [claim, label] of Object.entries(DATE_CLAIMS)) {
      const seconds = values[claim];
      if (typeof seconds === 'number') fields.push(fact(label, describeDate(claim, seconds, reader.note)));
    }
    reader.note('unverified', signature ? 'The signature is not verified.' : 'The token has no signature.');
    const caution = signature ? 'This token is signed. Once it is changed, its signature no longer holds.' : undefined;
    return { bytes, options: { header, signature }, fields, caution, packing: { start, bits: 6 } };
  },
};

function describeDate(claim: string, value: number, note: Reader['note']): string {
  const isMilliseconds = value >= LOOKS_LIKE_MILLISECONDS;
  const time = isMilliseconds ? value : value * 1000;
  const date = formatTime(time) ?? String(value);
  if (isMilliseconds) {
    note('assumed', `"${claim}" looks like milliseconds, but a JWT counts seconds.`);
    return `${date} if read as milliseconds`;
  }
  const ahead = (time - Date.now()) / 1000;
  if (claim === 'exp') {
    note(
      'content',
      ahead <= 0
        ? `The token expired ${formatDuration(-ahead)} ago.`
        : `The token has not expired: ${formatDuration(ahead)} to go.`,
    );
  }
  if (claim === 'nbf' && ahead > 0) note('content', 'The token is not valid yet.');
  return date;
}
