import { bisect } from '../../../bisect';
import type { Span } from '../../recognition';
import { elementsFrom, type Header, headerAt, isSized, membersAt, sizeOf, smallValue, startsWithTags } from './header';
import { oidName, oidOf } from './oids';
import { BIT_STRING, INTEGER, OCTET_STRING, OID, SEQUENCE, SET, tagged, wrapper } from './tags';

// Private keys are looked for at every offset, apart from any reading. So it does not matter what a key lies in, what
// it is read as, or whether a damaged length has put a reader out of step.

const LONGEST_SCALAR = 72;
export const SHORTEST_SCALAR = 14;
/** The least and the most bytes in the subgroup order of DSA. */
export const ORDER_SIZES = [20, 33] as const;
const USUAL_EXPONENTS = [3, 17, 35, 37];
const KEY_ALGORITHM = /^(rsaEncryption|RSASSA-PSS|ecPublicKey|DSA|dh|X\d|Ed\d|ML-)/;
const KEY_OID_SIZES = [3, 7, 9];
const CURVE = /^(P-|sec[pt]|brainpool|SM2$)/;

const PKCS8_TAILS = [wrapper(0), tagged(1), wrapper(1)];
const SEC1_TAILS = [wrapper(0), wrapper(1)];

/** Says which bytes are the secret numbers of a private key. It looks no further ahead than it is asked. */
export class SecretSpans {
  private readonly spans: Span[] = [];
  private scanned = 0;

  constructor(private readonly bytes: Uint8Array) {}

  overlap(start: number, end: number): boolean {
    this.scanTo(Math.min(end + LONGEST_SCALAR, this.bytes.length));
    const span = this.spans.at(bisect(this.spans.length, (i) => this.spans[i].end > start));
    return span !== undefined && span.start < end;
  }

  private scanTo(end: number): void {
    const { bytes } = this;
    let at = this.scanned;
    for (; at < end; at++) {
      const sign = SIGNS[bytes[at]];
      if (!sign) continue;
      const secrets = secretsOfSoundKey(bytes, at);
      if (secrets) {
        this.spans.push(...secrets.map(({ content, end }) => ({ start: content, end })));
        at = headerAt(bytes, at)!.end - 1;
        continue;
      }
      const start = sign(bytes, at);
      if (start === undefined) continue;
      // No length in a damaged key can be believed, so all that follows is withheld.
      while (this.spans.length > 0 && this.spans.at(-1)!.start >= start) this.spans.pop();
      this.spans.push({ start, end: Infinity });
      at = Infinity;
    }
    this.scanned = at;
  }
}

const isVersion = (bytes: Uint8Array, header?: Header): boolean => (smallValue(bytes, header) ?? Infinity) <= 1;

export const isKeyAlgorithm = (name: string): boolean => KEY_ALGORITHM.test(name);

/** Of a size that a modulus has. Any size would be matched by chance in a megabyte of ciphertext. */
function isLong(header?: Header): boolean {
  return isSized(header, INTEGER, 63, 65) || isSized(header, INTEGER, 95, 97) || isSized(header, INTEGER, 127, 4097);
}

/** The elements that are secret, if a key starts here whose lengths all agree as far as the bytes go. */
function secretsOfSoundKey(bytes: Uint8Array, at: number): Header[] | undefined {
  const key = bytes[at] === SEQUENCE && headerAt(bytes, at);
  if (!key || bytes[key.content] !== INTEGER || bytes[key.content + 1] !== 1) return undefined;
  const members = membersAt(bytes, at);
  if (members.length < 2 || !isVersion(bytes, members[0])) return undefined;
  const { end } = members.at(-1)!;
  const isCut = key.end > bytes.length && end < key.end && end >= bytes.length;
  if (end !== key.end && !isCut) return undefined;

  const [, first, second] = members;
  const endsIn = (from: number, tags: number[]): boolean => members.slice(from).every(({ tag }) => tags.includes(tag));
  if (isSized(first, INTEGER, SHORTEST_SCALAR) && endsIn(2, [INTEGER, SEQUENCE])) {
    const isRsa = isSized(second, INTEGER, 1, 8) && members.length >= (key.end > bytes.length ? 4 : 9);
    if (isRsa) return members.slice(3);
    const isDsa = isSized(second, INTEGER, ...ORDER_SIZES) && members.length === 6;
    return isDsa ? members.slice(5) : undefined;
  }
  if (startsAsSec1(bytes, key, members)) return endsIn(2, SEC1_TAILS) ? [first] : undefined;
  if (!isPkcs8(bytes, members) || !endsIn(3, PKCS8_TAILS)) return undefined;
  // The string may hold a key of RSA or SEC 1, of which only a part is secret. Another PKCS #8 could nest without end.
  const isFilled = headerAt(bytes, second.content)?.end === second.end;
  const holdsKey = isFilled && !isPkcs8(bytes, membersAt(bytes, second.content));
  return (holdsKey && secretsOfSoundKey(bytes, second.content)) || [second];
}

export function startsAsSec1(bytes: Uint8Array, key: Header, [version, scalar, next]: Header[]): boolean {
  if (smallValue(bytes, version) !== 1 || !isSized(scalar, OCTET_STRING, SHORTEST_SCALAR, LONGEST_SCALAR)) return false;
  // SNMP starts with a 1 and a string too. It ends with a list of numbers, where a key has one curve or one point.
  const inner = next?.end === key.end ? headerAt(bytes, next.content) : undefined;
  return inner?.tag !== INTEGER || inner.end === next.end;
}

function isPkcs8(bytes: Uint8Array, [version, algorithm, key]: Header[]): boolean {
  return isVersion(bytes, version) && algorithm?.tag === SEQUENCE && isSized(key, OCTET_STRING, SHORTEST_SCALAR);
}

const isNamed = (bytes: Uint8Array, header: Header | undefined, name: RegExp): boolean =>
  name.test(oidName(oidOf(bytes, header)) ?? '');

/** Where the secrets of a damaged key may begin, if there is a sign of one at this offset. */
type Sign = (bytes: Uint8Array, at: number) => number | undefined;

/** The version with which every kind of key starts, and what follows it. */
const keyHead: Sign = (bytes, at) => {
  const key = headerAt(bytes, at);
  if (!key || bytes[key.content] !== INTEGER) return undefined;
  const members = elementsFrom(bytes, key.content, Infinity, 3);
  const [version, first, second] = members;
  if (!isVersion(bytes, version) || !first) return undefined;
  if (isLong(first)) return first.content;
  if (startsAsSec1(bytes, key, members)) return first.content;
  if (isPkcs8(bytes, members)) return second.content;
  // A certificate or a revocation list may start in the same way, and goes on with its issuer.
  const isIssuerNext = second?.tag === SEQUENCE && (bytes[second.content] ?? SET) === SET;
  const [algorithm] = membersAt(bytes, first.start);
  return second && !isIssuerNext && isNamed(bytes, algorithm, KEY_ALGORITHM) ? algorithm.end : undefined;
};

/** The public exponent of RSA with the private one after it, or the last four numbers of DSA. */
const keyNumbers: Sign = (bytes, at) => {
  if (bytes[at + 2 + bytes[at + 1]] !== INTEGER) return undefined;
  const numbers = elementsFrom(bytes, at, Infinity, 4);
  const [first, second, third] = numbers;
  if (!isLong(second) || !startsWithTags(numbers, INTEGER, INTEGER, INTEGER, INTEGER)) return undefined;
  const is65537 = sizeOf(first) === 3 && [1, 0, 1].every((byte, i) => bytes[first.content + i] === byte);
  if (is65537 || USUAL_EXPONENTS.includes(smallValue(bytes, first) ?? 0)) return second.content;
  return isSized(first, INTEGER, ...ORDER_SIZES) && isLong(third) ? third.end : undefined;
};

/** The algorithm of PKCS #8, any parameters, and a string that holds just one number. */
const wrappedScalar: Sign = (bytes, at) => {
  if (!KEY_OID_SIZES.includes(bytes[at + 1])) return undefined;
  const [algorithm, ...rest] = elementsFrom(bytes, at, Infinity, 3);
  const string = rest.find(({ tag }) => tag === OCTET_STRING);
  const scalar = string && headerAt(bytes, string.content);
  const isWrapped = scalar && scalar.end === string.end && (scalar.tag === OCTET_STRING || scalar.tag === INTEGER);
  return isWrapped && isNamed(bytes, algorithm, KEY_ALGORITHM) ? string.content : undefined;
};

/** The curve or the public point of SEC 1, which come after the secret. */
const curveAfterScalar: Sign = (bytes, at) => {
  const outer = headerAt(bytes, at);
  const inner = outer && headerAt(bytes, outer.content);
  if (!inner || inner.end !== outer.end) return undefined;
  const isPoint =
    isSized(inner, BIT_STRING, 2 * SHORTEST_SCALAR, 2 * LONGEST_SCALAR + 2) &&
    bytes[inner.content] === 0 &&
    [2, 3, 4].includes(bytes[inner.content + 1]);
  const isTelling = outer.tag === wrapper(0) ? isNamed(bytes, inner, CURVE) : isPoint;
  return isTelling ? at - LONGEST_SCALAR : undefined;
};

/** For a key that is not DER, but lies in a string. */
function phrase(text: string): Record<number, Sign> {
  const codes = [...text].map((character) => character.charCodeAt(0));
  return { [codes[0]]: (bytes, at) => (codes.every((code, i) => bytes[at + i] === code) ? at : undefined) };
}

/** By the byte that they start with. Each kind of key has two signs that share no byte, so damage to one leaves the other. */
const SIGNS: readonly (Sign | undefined)[] = Object.assign(new Array<undefined>(256).fill(undefined), {
  [SEQUENCE]: keyHead,
  [INTEGER]: keyNumbers,
  [OID]: wrappedScalar,
  [wrapper(0)]: curveAfterScalar,
  [wrapper(1)]: curveAfterScalar,
  ...phrase('PRIVATE KEY-----'),
  ...phrase('openssh-key-v1\0'),
});
