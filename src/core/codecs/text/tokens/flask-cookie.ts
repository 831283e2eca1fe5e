import { toBase64Digits } from '../../../bytes/digits/base64';
import { bytesToInteger } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import { formatTime } from '../../../wording';
import type { TextCodec } from '../../codec';
import { zlib } from '../../compression/deflate';
import { fact } from '../../field';
import { dayAndDistance } from '../../expiry';
import { DIGIT_REPAIRS } from '../input/repairs';
import { proof } from '../shared/evidence';
import { flag, phrase } from '../shared/options';
import { isJson, readSegment, segmentsOf, unverified } from './segments';

/** Four bytes of seconds. */
const TIME_DIGITS = 6;
/** An HMAC with SHA-1, SHA-256 or SHA-512. */
const SIGNATURE = String.raw`\.(?:[\w-]{27}|[\w-]{43}|[\w-]{86})(?![\w-])`;
/** A dot before the payload says that it is compressed, and `eJ` is how zlib starts. */
const PAYLOAD = String.raw`(?:\.(?=eJ))?(?<![\w-])[\w-]+`;
const TAIL = new RegExp(String.raw`\.[\w-]{${TIME_DIGITS}}${SIGNATURE}`);
/** Before its version 1.0, itsdangerous counted seconds from the start of 2011. */
const OLD_EPOCH = 1_293_840_000;

/** A session cookie of Flask, or any other timed token of its library itsdangerous. */
export const flaskCookie: TextCodec<{ isCompressed: boolean; time: string; signature: string }> = {
  kind: 'text',
  id: 'flask-cookie',
  label: 'Flask cookie',
  isUnlisted: true,
  options: [
    flag('isCompressed', 'The bytes are zlib data', false),
    phrase('time', 'The second segment'),
    phrase('signature', 'The last segment'),
  ],
  repairs: DIGIT_REPAIRS,
  recognition: {
    markers: [
      {
        at: '.',
        afterWordOf: [TIME_DIGITS, TIME_DIGITS],
        pattern: new RegExp(String.raw`(?=${SIGNATURE})(?<=(?<lead>${PAYLOAD}\.[\w-]+))${SIGNATURE}`, 'y'),
      },
    ],
    tries: (text) => (TAIL.test(text.slice(-128)) ? [{}] : []),
    evidence: (trial) => (trial.compression !== undefined || isJson(trial.bytes) ? proof(trial) : undefined),
  },
  encode: (bytes, { isCompressed, time, signature }) =>
    `${isCompressed ? '.' : ''}${toBase64Digits(bytes, true)}.${time}.${signature}`,
  decode(text, reader) {
    const isCompressed = text.startsWith('.');
    const [payload, time, signature] = segmentsOf(text, 3, isCompressed ? 1 : 0);
    const bytes = readSegment(text, payload, reader);
    if (isCompressed && !zlib.accepts(bytes)) throw new DecodeError('no zlib data follows the first dot', 1);
    if (time.text.length !== TIME_DIGITS) throw new DecodeError('the second segment is no time', time.start);
    const seconds = Number(bytesToInteger(readSegment(text, time, reader)));
    if (seconds < OLD_EPOCH) reader.note('assumed', 'The time is counted from 2011, as old versions of Flask do.');
    const signed = 1000 * (seconds < OLD_EPOCH ? seconds + OLD_EPOCH : seconds);
    return {
      bytes,
      options: { isCompressed, time: time.text, signature: signature.text },
      fields: [fact('Signed', formatTime(signed)!)],
      summary: `Flask cookie · signed ${dayAndDistance(signed)}`,
      compression: isCompressed ? zlib.id : undefined,
      caution: unverified('cookie', reader),
      packing: { start: payload.start, bits: 6 },
    };
  },
};
