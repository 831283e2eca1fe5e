import { exactTime, fractionOf } from '../../message/item';

// google.protobuf.Timestamp and Duration, as their text in JSON and back.

export interface Time {
  seconds: number;
  nanos: number;
}

interface TimeType {
  example: string;
  /** Nothing, if the time is outside of what the type allows. */
  print(time: Time): string | undefined;
  parse(text: string): Time | undefined;
}

const BILLION = 1e9;
/** The years 1 to 9999. */
const [FIRST_SECOND, LAST_SECOND] = [-62_135_596_800, 253_402_300_799];
/** Ten thousand years. */
const LONGEST_DURATION = 315_576_000_000;
const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)$/;
const SECONDS = /^(-?)(\d{1,12})(?:\.(\d{1,9}))?s$/;

const nanosOf = (fraction = ''): number => Number(fraction.padEnd(9, '0'));

const isTimestamp = ({ seconds, nanos }: Time): boolean =>
  seconds >= FIRST_SECOND && seconds <= LAST_SECOND && nanos >= 0 && nanos < BILLION;

const isDuration = ({ seconds, nanos }: Time): boolean =>
  Math.abs(seconds) <= LONGEST_DURATION && Math.abs(nanos) < BILLION && seconds * nanos >= 0;

const timestamp: TimeType = {
  example: '2030-01-31T12:00:00Z',
  print: (time) => (isTimestamp(time) ? exactTime(time.seconds, time.nanos) : undefined),
  parse(text) {
    const [, local = '', fraction, zone = ''] = RFC_3339.exec(text) ?? [];
    const time = { seconds: Date.parse(local + zone) / 1000, nanos: nanosOf(fraction) };
    // `Date` takes 30 February for a day in March.
    return isTimestamp(time) && new Date(`${local}Z`).toISOString().startsWith(local) ? time : undefined;
  },
};

const duration: TimeType = {
  example: '1.5s',
  print({ seconds, nanos }) {
    if (!isDuration({ seconds, nanos })) return undefined;
    return `${seconds < 0 || nanos < 0 ? '-' : ''}${Math.abs(seconds)}${fractionOf(Math.abs(nanos))}s`;
  },
  parse(text) {
    const [, minus, seconds, fraction] = SECONDS.exec(text) ?? [];
    const sign = minus ? -1 : 1;
    const time = { seconds: sign * Number(seconds), nanos: sign * nanosOf(fraction) };
    return isDuration(time) ? time : undefined;
  },
};

export const TIME_TYPES: ReadonlyMap<string, TimeType> = new Map([
  ['google.protobuf.Timestamp', timestamp],
  ['google.protobuf.Duration', duration],
]);
