import { textOrNothing, textToBytes } from '../../bytes/charsets';
import { fromBase64Digits, toBase64 } from '../../bytes/digits/base64';
import { looksLikeName } from '../../bytes/spelling-cost';
import type { Declared } from '../../codecs/recognition';
import { hasBinaryCharacters } from '../../wording';
import type { Check, Fix, Remark } from './check';

// What Kubernetes makes of the values that it demands in Base64.

/** Something else fills these in or decrypts them before Kubernetes sees them, or they only stand for a value. */
const PLACEHOLDERS = [
  /\{\{|\{%|[$#%]\{|\$\(|\(\(|<.*>|^\$\w/s,
  /^([%@#]|__).+\1$/,
  /^(?:ENC\[|ref\+\w+:|op:\/\/)/,
  /^[A-Z][A-Z\d]*(?:[_-][A-Z\d]+)+$/,
  /^(?:[*x]+|redacted|todo)$|\.\.\.|…/i,
];
const EITHER_ALPHABET = /^[\w+/-]+$/;
/** Bytes of this size that are no text are more likely a key than a password's own letters. */
const SHORTEST_KEY = 16;
const LONGEST_PASSWORD = 128;
/** YAML would take these for something else than a string. */
const NEEDS_QUOTES = /^(?:[\d+]|true$|null$|$)/i;

/** Without quotes these are numbers and booleans, though some would pass for Base64. */
const NO_STRING = /^(?:\d+(?:\.\d+)?|true|True|TRUE|false|False|FALSE)$/;

/** Go's reader passes over line ends, and over nothing else. */
const isAccepted = (text: string, { demand }: Declared): boolean =>
  demand.spelling.test(text.replace(/[\r\n]/g, '')) && text.replace(/[\r\n]/g, '').length % 4 === 0;

function fixOf(
  title: string,
  bytes: Uint8Array,
  document: string,
  { start, end }: NonNullable<Declared['scalar']>,
): Fix {
  const [digits, spelled] = [toBase64(bytes), document.slice(start, end).trimEnd()];
  // What is no string may stand in JSON.
  const quote = /^["']/.exec(spelled)?.[0] ?? (NEEDS_QUOTES.test(digits) || NO_STRING.test(spelled) ? '"' : '');
  return { title, edits: [{ start, end: start + spelled.length, text: quote + digits + quote }] };
}

export const rejectedValue: Check = {
  code: 'secret-not-base64',
  title: 'Kubernetes rejects a value that is not standard Base64',
  level: 'problem',
  run: ({ text, declared }) => declared.flatMap((place) => rejectionOf(text, place) ?? []),
};

function rejectionOf(document: string, place: Declared): Remark | undefined {
  const { scalar } = place;
  if (!scalar) return undefined;
  const { start, end, text } = scalar;
  const encode = (): Fix => fixOf('Encode it as Base64', new TextEncoder().encode(text), document, scalar);
  if (NO_STRING.test(document.slice(start, end)))
    return { start, end, message: 'Kubernetes rejects this value, because it is no string.', fixes: [encode()] };
  if (isAccepted(text, place) || PLACEHOLDERS.some((pattern) => pattern.test(text.trim()))) return undefined;
  const digits = text.replace(/\s+/g, '').replace(/=+$/, '');
  const bytes = EITHER_ALPHABET.test(digits) && digits.length % 4 !== 1 ? fromBase64Digits(digits) : undefined;
  const isEncoded = bytes && (isText(bytes) || (bytes.length >= SHORTEST_KEY && !looksLikeName(digits.slice(0, 32))));
  const repair = bytes ? [fixOf('Rewrite it as standard Base64', bytes, document, scalar)] : [];
  const fault = isEncoded ? `its Base64 ${faultIn(text)}` : 'it is not Base64';
  const fixes = isEncoded ? [...repair, encode()] : [encode(), ...repair];
  return { start, end, message: `Kubernetes rejects this value, because ${fault}.`, fixes };
}

function faultIn(text: string): string {
  if (/[_-]/.test(text)) return 'is in the alphabet for URLs';
  if (/[^\S\r\n]/.test(text)) return 'has spaces in it, as YAML makes of folded lines';
  return text.includes('=') ? 'has the wrong padding' : 'lacks its padding';
}

function isText(bytes: Uint8Array): boolean {
  const text = textOrNothing(bytes);
  return text !== undefined && !hasBinaryCharacters(text);
}

export const finalLineFeed: Check = {
  code: 'secret-line-feed',
  title: 'A short value of a Secret ends in a line feed',
  level: 'hint',
  run: ({ text: document, declared }) =>
    declared.flatMap((place) => {
      const { scalar, demand } = place;
      if (!scalar || !demand.isSecret || scalar.text.length > 2 * LONGEST_PASSWORD || !isAccepted(scalar.text, place))
        return [];
      const bytes = fromBase64Digits(scalar.text.replace(/[\r\n=]/g, ''));
      // Text with spaces is a file of one line, which should end so.
      const word = isText(bytes) ? /^(\S+)\r?\n$/.exec(textOrNothing(bytes)!)?.[1] : undefined;
      if (word === undefined || word.length > LONGEST_PASSWORD) return [];
      return {
        start: scalar.start,
        end: scalar.end,
        message: 'This value ends in a line feed, as it does after "echo" without "-n".',
        fixes: [fixOf('Remove the line feed', textToBytes(word), document, scalar)],
      };
    }),
};
