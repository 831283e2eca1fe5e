import { formatTime } from '../../../wording';

/** BER may leave out seconds and minutes, and give an offset or no zone at all. */
const TIME = /^(\d{4})(\d\d)(\d\d)(\d\d)(?:(\d\d)(?:(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d(?:\d\d)?)?$/;

/** A UTCTime as a GeneralizedTime. Its years run from 1950 to 2049 (RFC 5280, 4.1.2.5.1). */
export function withCentury(text: string): string {
  return (text < '50' ? '20' : '19') + text;
}

/** A GeneralizedTime in ISO 8601: in UTC, unless it names no zone. Nothing if there is no such time. */
export function isoTime(text: string): string | undefined {
  const match = TIME.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour, minute = '00', second = '00', fraction, zone] = match as (string | undefined)[];
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // `Date` would take 30 February for a day in March.
  if (formatTime(Date.parse(`${local}Z`)) !== `${local}Z`) return undefined;

  const decimals = fraction ? `.${fraction}` : '';
  if (!zone) return local + decimals;
  const offset = zone === 'Z' ? zone : `${zone.slice(0, 3)}:${zone.slice(3) || '00'}`;
  return formatTime(Date.parse(local + offset))?.replace('Z', `${decimals}Z`);
}
