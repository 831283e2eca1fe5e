import { bytesToInteger } from '../../../bytes/integers';
import { limits } from '../../../limits';
import { formatTime } from '../../../wording';
import { exactTime, type MessageField, uuidOf } from '../message/item';

interface Tag {
  name: string;
  /** The item as one plain value, or nothing if its content is not what the tag asks for. */
  plain?: (content: MessageField) => string | undefined;
  /** The value is a number, which JSON can hold as it is. */
  isNumber?: boolean;
}

const RFC_3339 = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:)(\d\d)(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;

/** RFC 8949, section 3.4, and the tags of IANA's registry that common libraries write. */
const TAGS: Readonly<Partial<Record<number, Tag>>> = {
  0: { name: 'time', plain: timeOfText },
  1: { name: 'time', plain: timeOfSeconds },
  2: { name: 'big integer', isNumber: true, plain: (content) => bigInteger(content, false) },
  3: { name: 'big integer', isNumber: true, plain: (content) => bigInteger(content, true) },
  4: { name: 'decimal fraction', isNumber: true, plain: (content) => scaled(content, 'e') },
  5: { name: 'big float', plain: (content) => scaled(content, ' × 2^') },
  21: { name: 'data to show as Base64url' },
  22: { name: 'data to show as Base64' },
  23: { name: 'data to show as hex' },
  24: { name: 'embedded CBOR' },
  25: { name: 'reference to an earlier string' },
  28: { name: 'shared value' },
  29: { name: 'reference to a shared value' },
  30: { name: 'rational number' },
  32: { name: 'URI' },
  33: { name: 'Base64url text' },
  34: { name: 'Base64 text' },
  35: { name: 'regular expression' },
  36: { name: 'MIME message' },
  37: { name: 'UUID', plain: ({ kind, value }) => (kind === 'bytes' ? uuidOf(value!) : undefined) },
  42: { name: 'IPLD content identifier' },
  52: { name: 'IPv4 address' },
  54: { name: 'IPv6 address' },
  61: { name: 'CWT' },
  64: { name: 'array of uint8' },
  100: { name: 'days since 1970' },
  256: { name: 'scope of string references' },
  258: { name: 'set' },
  259: { name: 'map with keys of any type' },
  1004: { name: 'date' },
  55799: { name: 'marked as CBOR' },
};

export const [POSITIVE_BIG_INTEGER, SELF_DESCRIBED] = [2, 55799];

/** The number of a tag is in the name of its content. */
export const tagOf = ({ kind, children }: MessageField): number | undefined =>
  kind === 'tag' && children ? Number(children.at(-1)!.name.slice('tag '.length)) : undefined;

/** Whether it is an integer past 64 bits, in no more bytes than it needs: its digits then say all. */
export function isPlainBigInteger(item: MessageField): boolean {
  const { value: hex = '' } = item.children?.[0] ?? {};
  return isBigInteger(item) && item.value !== undefined && hex.length > 16 && !hex.startsWith('00');
}

const isBigInteger = (item: MessageField): boolean =>
  tagOf(item) === POSITIVE_BIG_INTEGER || tagOf(item) === POSITIVE_BIG_INTEGER + 1;

/** The plain value of a tag that has one. */
export function jsonOfTag(item: MessageField): string | undefined {
  return item.value === undefined || TAGS[tagOf(item)!]?.isNumber ? item.value : JSON.stringify(item.value);
}

export function explainTag(item: MessageField, number: number, content: MessageField): void {
  const tag = TAGS[number];
  if (!tag) return;
  item.summary = tag.name;
  if (!tag.plain) return;
  const value = tag.plain(content);
  if (value === undefined) {
    item.problem = { code: 'malformed', message: `Tag ${number} at byte ${item.head} holds no ${tag.name}.` };
  } else if (value !== '') {
    item.value = item.literal = value;
    delete content.holds;
  }
}

/** For content that is valid, but has no plainer form than it has already. */
const AS_IT_STANDS = '';

function timeOfText({ kind, value }: MessageField): string | undefined {
  const match = kind === 'text' && RFC_3339.exec(value!);
  if (!match) return undefined;
  // Only the minute goes through Date, which knows no leap second and cuts the fraction.
  const [, minute, second, fraction = '', zone] = match;
  return formatTime(Date.parse(`${minute}00${zone}`.toUpperCase()))?.replace(/00Z$/, `${second}${fraction}Z`);
}

function timeOfSeconds({ kind, value }: MessageField): string | undefined {
  if (kind !== 'integer' && kind !== 'float') return undefined;
  // Past microseconds, the digits of a float near today's date are noise.
  const whole = Math.floor(Number(value));
  const microseconds = Math.round((Number(value) - whole) * 1e6);
  return exactTime(whole + Math.floor(microseconds / 1e6), 1000 * (microseconds % 1e6)) ?? AS_IT_STANDS;
}

function bigInteger({ kind, holds }: MessageField, isNegative: boolean): string | undefined {
  if (kind !== 'bytes') return undefined;
  if (holds!.length > limits.bigRadixBytes) return AS_IT_STANDS;
  const size = bytesToInteger(holds as Uint8Array);
  return String(isNegative ? -1n - size : size);
}

function scaled({ kind, children = [] }: MessageField, times: string): string | undefined {
  if (kind !== 'array' || children.length !== 2) return undefined;
  const [exponent, mantissa] = children;
  const isWhole = mantissa.kind === 'integer' || isBigInteger(mantissa);
  if (exponent.kind !== 'integer' || !isWhole) return undefined;
  return mantissa.value === undefined ? AS_IT_STANDS : mantissa.value + times + exponent.value!;
}
