import { viewOf } from '../../bytes/arrays';
import { bytesToInteger } from '../../bytes/integers';
import { caseOf } from '../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../bytes/digits/hex';
import { DecodeError } from '../../errors';
import { OUTER_REPAIRS, type Repair } from './input/repairs';
import { count, formatTime, nameCharacter } from '../../wording';
import type { TextCodec } from '../codec';
import { upperOption } from './shared/options';
import { bitField, byteField, type Field } from '../field';
import { proof } from './shared/evidence';

const SIZE = 16;
const SHAPE = 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx';
/** Versions 1 and 6 count tenths of microseconds from the Gregorian reform of 1582. */
const TICKS_BEFORE_1970 = 122_192_928_000_000_000n;

const urnOrBraces: Repair = (source) =>
  source.rewrite(/^urn:uuid:|^\{(?=.{32,36}\}$)|(?<=^\{.{32,36})\}$/gi, '', 'Ignored the text around the UUID.');

export const uuid: TextCodec<{ upper: boolean }> = {
  kind: 'text',
  id: 'uuid',
  label: 'UUID',
  options: [upperOption(false)],
  repairs: [...OUTER_REPAIRS, urnOrBraces],
  recognition: {
    markers: [{ at: '-', pattern: /(?<=(?<![a-z\d])(?<lead>[\da-f]{8}))(?:-[\da-f]{4}){3}-[\da-f]{12}(?![a-z\d])/iy }],
    tries: (text) => (text.length < 100 ? [{}] : []),
    evidence(trial) {
      if (!trial.text.includes('-')) return { basis: 'content', bits: -Infinity, odds: 0 };
      // Without a time there is nothing to tell that the text does not show.
      return timeOfUuid(trial.bytes) === undefined ? { basis: 'layout', bits: -Infinity } : proof(trial);
    },
    resemblance: (sample) => (/^\W*\w{7,9}(?:-\w{3,5}){3}-\w{9,14}\W*$/.test(sample) ? 0.9 : 0),
  },
  encode(bytes, { upper }) {
    if (bytes.length !== SIZE) throw new DecodeError(`A UUID is ${SIZE} bytes, not ${count(bytes.length, 'byte')}`);
    const text = toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    return upper ? text.toUpperCase() : text;
  },
  decode(text, reader) {
    if (/^[\da-f]{32}$/i.test(text)) reader.forgive('missing hyphens', 8);
    else checkShape(text);
    const bytes = fromHex(text.replaceAll('-', ''));
    return { bytes, options: caseOf(text), fields: fieldsOf(bytes) };
  },
};

function checkShape(text: string): void {
  const wrong = [...SHAPE].findIndex((mark, i) => !(mark === '-' ? /^-/ : /^[\da-f]/i).test(text.charAt(i)));
  const at = wrong < 0 && text.length > SHAPE.length ? SHAPE.length : wrong;
  if (at >= 0) throw new DecodeError(nameCharacter(text, at), at);
}

/** Milliseconds since 1970, for the versions of RFC 9562 that hold a time. */
function timeOfUuid(bytes: Uint8Array): number | undefined {
  if (bytes[8] >> 6 !== 0b10) return undefined;
  const view = viewOf(bytes);
  const first = BigInt(view.getUint32(0));
  const second = BigInt(view.getUint16(4));
  const third = BigInt(view.getUint16(6) & 0xfff);
  const fromTicks = (ticks: bigint): number => Number((ticks - TICKS_BEFORE_1970) / 10_000n);
  switch (bytes[6] >> 4) {
    case 1:
      return fromTicks((third << 48n) | (second << 32n) | first);
    case 6:
      return fromTicks((first << 28n) | (second << 12n) | third);
    case 7:
      return Number(bytesToInteger(bytes.subarray(0, 6)));
    default:
      return undefined;
  }
}

function fieldsOf(bytes: Uint8Array): Field[] {
  const version: Field = bitField('Version', String(bytes[6] >> 4), { start: 48, length: 4 });
  const time = timeOfUuid(bytes);
  return time === undefined ? [version] : [byteField('Time', formatTime(time)!, 0, 6), version];
}
