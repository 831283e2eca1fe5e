import { viewOf } from '../../../bytes/arrays';
import { bytesToText, textOrNothing } from '../../../bytes/charsets';
import { toHex } from '../../../bytes/digits/hex';
import { bytesToInteger } from '../../../bytes/integers';
import { count, firstInvisible, oneLine } from '../../../wording';
import type { Field } from '../../model';
import { bytesValue } from '../cursor';
import { arcsOf, dottedOid, oidName } from './oids';
import { isoTime, withCentury } from './time';
import * as tags from './tags';

type Spelled = Pick<Field, 'value' | 'summary' | 'holds'>;
/** What the content of an element says. Nothing if it is not valid. */
export type Spelling = (content: Uint8Array) => Spelled | undefined;

/** 65,536 bits, far above any key. Decimal digits take more than linear time, so a longer integer is in hex. */
const LONGEST_DECIMAL = 8192;
const LONGEST_WORD = 8;
const SHORTEST_TEXT = 3;
const TEXT_SAMPLE = 256;

const plain = (value: string | undefined): Spelled | undefined => (value === undefined ? undefined : { value });

function signedInteger(content: Uint8Array): bigint {
  return BigInt.asIntN(8 * content.length, bytesToInteger(content));
}

/** Of the unsigned number in `size` bytes, of which only the first need be given. */
export function bitLength(bytes: Uint8Array, size = bytes.length): number {
  const first = bytes.findIndex((byte) => byte !== 0);
  return first < 0 ? 8 * (size - bytes.length) : 8 * (size - first) - (Math.clz32(bytes[first]) - 24);
}

export const spellInteger: Spelling = (content) => {
  if (content.length === 0) return undefined;
  if (content.length > LONGEST_DECIMAL) {
    return { value: bytesValue(content), summary: `${count(content.length, 'byte')}, in hex` };
  }
  const value = String(signedInteger(content));
  return content.length > LONGEST_WORD ? { value, summary: `${bitLength(content)} bits` } : { value };
};

/** In whole bytes of hex and without the byte that only holds the sign, as OpenSSL prints it. */
export const spellSerial: Spelling = (content) => {
  if (content.length === 0 || content.length > LONGEST_DECIMAL) return undefined;
  const serial = signedInteger(content);
  const digits = (serial < 0n ? -serial : serial).toString(16);
  return { value: (serial < 0n ? '-' : '') + (digits.length % 2 ? '0' : '') + digits };
};

export const spellBytes: Spelling = (content) => ({ value: bytesValue(content) });

/** Bytes of no known meaning: they may be text, or another encoded value. */
export const spellOpaque: Spelling = (content) => {
  const spelled = { value: bytesValue(content), holds: content };
  const text = content.length < SHORTEST_TEXT ? undefined : textOrNothing(content.subarray(0, TEXT_SAMPLE));
  const isReadable = text !== undefined && firstInvisible(text.replaceAll('\r\n', '\n')) < 0;
  return isReadable ? { ...spelled, summary: `"${oneLine(text)}"` } : spelled;
};

/** The first byte counts the bits that are unused in the last. */
function bitCount(content: Uint8Array): number | undefined {
  const bits = 8 * (content.length - 1) - content[0];
  return content[0] < 8 && bits >= 0 ? bits : undefined;
}

const spellBits: Spelling = (content) => {
  const bits = bitCount(content);
  return bits === undefined
    ? undefined
    : { value: bytesValue(content.subarray(1)), summary: bits === 1 ? '1 bit' : `${bits} bits` };
};

/** A BIT STRING in which each bit has a name. */
export function spellFlags(names: readonly string[]): Spelling {
  return (content) => {
    const bits = bitCount(content);
    if (bits === undefined || content.length > LONGEST_WORD) return undefined;
    const set = Array.from({ length: bits }, (_, i) => i).filter((i) => content[1 + (i >> 3)] & (0x80 >> (i % 8)));
    return { value: toHex(content.subarray(1)), summary: set.map((i) => names[i] ?? `bit ${i}`).join(', ') || 'none' };
  };
}

const spellOid: Spelling = (content) => {
  const value = dottedOid(content);
  const summary = oidName(value);
  return summary ? { value, summary } : plain(value);
};

const SPECIAL_REALS: Readonly<Record<number, string>> = {
  0x40: 'Infinity',
  0x41: '-Infinity',
  0x42: 'NaN',
  0x43: '-0',
};

/** X.690, 8.5. One that a double cannot hold is left as a product. */
const spellReal: Spelling = (content) => {
  if (content.length === 0) return { value: '0' };
  const [form] = content;
  if (form < 0x40) return plain(textOrNothing(content.subarray(1), 'ascii')?.trim());
  if (form < 0x80) return plain(SPECIAL_REALS[form]);

  const [from, size] = (form & 3) === 3 ? [2, content[1]] : [1, (form & 3) + 1];
  const bitsPerDigit = [1n, 3n, 4n].at((form >> 4) & 3);
  if (!bitsPerDigit || !size || from + size >= content.length || content.length > LONGEST_DECIMAL) return undefined;
  const exponent = signedInteger(content.subarray(from, from + size)) * bitsPerDigit + BigInt((form >> 2) & 3);
  const mantissa = bytesToInteger(content.subarray(from + size)) * (form & 0x40 ? -1n : 1n);
  const number = Number(mantissa) * 2 ** Number(exponent);
  const isExact = Number.isSafeInteger(Number(mantissa)) && Number.isFinite(number) && exponent >= -1074n;
  return { value: isExact ? String(number) : `${mantissa} × 2^${exponent}` };
};

function utf32Text(content: Uint8Array): string | undefined {
  if (content.length % 4) return undefined;
  const view = viewOf(content);
  const codes = Array.from({ length: content.length / 4 }, (_, i) => view.getUint32(4 * i));
  return codes.every((code) => code <= 0x10ffff) ? codes.map((code) => String.fromCodePoint(code)).join('') : undefined;
}

/** Writers put UTF-8 or Latin-1 in the older string types, whatever their names promise. */
const looseText = (content: Uint8Array): string => textOrNothing(content) ?? bytesToText(content, 'latin1');

const SPELLINGS: Readonly<Record<number, Spelling>> = {
  [tags.BOOLEAN]: (content) => (content.length === 1 ? { value: String(content[0] !== 0) } : undefined),
  [tags.INTEGER]: spellInteger,
  [tags.BIT_STRING]: spellBits,
  [tags.NULL]: (content) => (content.length === 0 ? { value: 'null' } : undefined),
  [tags.OID]: spellOid,
  [tags.REAL]: spellReal,
  [tags.ENUMERATED]: spellInteger,
  [tags.UTF8_STRING]: (content) => plain(textOrNothing(content)),
  [tags.RELATIVE_OID]: (content) => plain(arcsOf(content)?.join('.')),
  [tags.UTC_TIME]: (content) => plain(isoTime(withCentury(looseText(content)))),
  [tags.GENERALIZED_TIME]: (content) => plain(isoTime(looseText(content))),
  [tags.UNIVERSAL_STRING]: (content) => plain(utf32Text(content)),
  [tags.BMP_STRING]: (content) => plain(textOrNothing(content, 'utf-16be')),
};

export const spellText: Spelling = (content) => ({ value: looseText(content) });

export function spellingOf(tag: number): Spelling {
  return SPELLINGS[tag] ?? (tags.isText(tag) ? spellText : spellOpaque);
}
