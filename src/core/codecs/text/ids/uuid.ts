import { viewOf } from '../../../bytes/arrays';
import { caseOf } from '../../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { bytesToInteger } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';
import type { TextCodec } from '../../codec';
import { bitField } from '../../field';
import type { Decoded } from '../../model';
import { OUTER_REPAIRS, type Repair } from '../input/repairs';
import { choice, upperOption } from '../shared/options';
import { type Clock, created, provenByDate, requireSize } from './id';

type ByteOrder = 'rfc' | 'dotnet';

const SIZE = 16;
const SHAPE = 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx';
/** Versions 1 and 6 count tenths of microseconds from the Gregorian reform of 1582. */
const TICKS_BEFORE_1970 = 122_192_928_000_000_000n;
/** Version 6 is version 1 in another order, and version 7 a ULID in hex, so each may keep the time of an older id. */
const TICKS: Clock = { since: 1990, size: 8 };
const MILLISECONDS: Clock = { since: 2010, size: 6 };
/** `Guid.ToByteArray` and Windows store the first three groups with their low byte first. */
const DOTNET_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

const urnOrBraces: Repair = (source) =>
  source.rewrite(/^urn:uuid:|^\{(?=.{32,36}\}$)|(?<=^\{.{32,36})\}$/gi, '', 'Ignored the text around the UUID.');

export const uuid: TextCodec<{ upper: boolean; byteOrder: ByteOrder }> = {
  kind: 'text',
  id: 'uuid',
  label: 'UUID',
  aliases: ['GUID'],
  options: [
    upperOption(false),
    { ...choice('byteOrder', 'Byte order: that of the RFC, or of .NET and Windows', ['rfc', 'dotnet']), reads: true },
  ],
  repairs: [...OUTER_REPAIRS, urnOrBraces],
  recognition: {
    markers: [
      {
        at: '-',
        before: /[\da-f]/i,
        afterWordOf: [8, Infinity],
        pattern: /(?<=(?<![a-z\d])(?<lead>[\da-f]{8}))(?:-[\da-f]{4}){3}-[\da-f]{12}(?![a-z\d])/iy,
      },
    ],
    tries: (text) => (text.length < 100 ? [{}] : []),
    evidence: (trial) =>
      trial.text.includes('-') ? provenByDate(trial) : { basis: 'content', bits: -Infinity, odds: 0 },
    resemblance: (sample) => (/^\W*\w{7,9}(?:-\w{3,5}){3}-\w{9,14}\W*$/.test(sample) ? 0.9 : 0),
  },
  encode(bytes, { upper, byteOrder }) {
    requireSize('A UUID', SIZE, bytes);
    const text = toHex(reordered(bytes, byteOrder)).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    return upper ? text.toUpperCase() : text;
  },
  decode(text, reader) {
    if (/^[\da-f]{32}$/i.test(text)) reader.forgive('missing hyphens', 8);
    else checkShape(text);
    const bytes = fromHex(text.replaceAll('-', ''));
    const { byteOrder } = reader.given;
    const options = { ...caseOf(text), ...(byteOrder && { byteOrder }) };
    return { bytes: reordered(bytes, byteOrder), options, ...describe(bytes, byteOrder) };
  },
};

/** It is its own inverse. */
function reordered(bytes: Uint8Array, byteOrder?: ByteOrder): Uint8Array {
  return byteOrder === 'dotnet' ? Uint8Array.from(DOTNET_ORDER, (at) => bytes[at]) : bytes;
}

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

function describe(bytes: Uint8Array, byteOrder?: ByteOrder): Pick<Decoded, 'summary' | 'fields'> {
  const version = bytes[6] >> 4;
  const field = bitField('Version', String(version), { start: byteOrder === 'dotnet' ? 56 : 48, length: 4 });
  const time = timeOfUuid(bytes);
  if (time === undefined) return { fields: [field] };
  const { summary, fields = [] } = created(`UUID version ${version}`, time, version === 7 ? MILLISECONDS : TICKS);
  return { summary, fields: [...fields, field] };
}
