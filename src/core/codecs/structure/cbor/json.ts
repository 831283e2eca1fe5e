import { concat } from '../../../bytes/arrays';
import { toBase64Digits } from '../../../bytes/digits/base64';
import { integerToBytes } from '../../../bytes/integers';
import type { Notation } from '../../codec';
import type { Budget } from '../../field';
import type { MessageField } from '../message/item';
import { quote } from '../message/layout';
import { jsonNotation, member, type Special } from '../message/print-json';
import { floatOf, headOf, writeJson, type Writer } from '../message/write';
import { shortestFloatWidth, toHalf } from './half-float';
import { BREAK, CONSTANTS, FIRST_CONSTANT, INDEFINITE, Major, ONE_BYTE, shortestWidth, widthOf } from './head';
import { readCbor } from './reader';
import { explainShapes } from './shapes';
import { isPlainBigInteger, jsonOfTag, POSITIVE_BIG_INTEGER, tagOf } from './tags';

const NUMBER_OR_FLAG = /^(?:\d{1,10}|true|false)$/;

/** As RFC 8949, section 6.1 advises, except that a number stays a number, however large. */
const special: Special = (item, { note, print }) => {
  const { kind, holds, children, value } = item;
  if (item.isSecret) {
    note('secrets are left out');
    return 'null';
  }
  // The fields of authenticator data are no CBOR, and so have no kind.
  const isRecord = kind === 'bytes' && !holds;
  if (isRecord || item.isEmbedded) note('what byte strings hold is written out');
  if (isRecord || !kind) {
    if (!children) return NUMBER_OR_FLAG.test(value!) ? value : quote(value!);
    return { open: '{', close: '}', parts: children.map((field) => member(field.name, print(field))) };
  }
  if (kind === 'bytes') {
    note('byte strings become Base64url text');
    return `"${toBase64Digits(holds as Uint8Array, true)}"`;
  }
  if (kind === 'text' && children) note('text in chunks is joined');
  if (kind === 'other') {
    note('undefined and other simple values become null');
    return 'null';
  }
  if (kind !== 'tag') return undefined;
  if (!isPlainBigInteger(item)) note(`tag ${tagOf(item)} is left out`);
  return jsonOfTag(item) ?? print(children![0]);
};

const firstByte = (major: number, width: number): number => (major << 5) | (ONE_BYTE + Math.log2(width));

function head(major: number, argument: bigint, like = 0): number[] {
  if ((like & 31) === INDEFINITE && major >= Major.array) return [like];
  const width = Math.max(shortestWidth(argument), widthOf(like & 31));
  return width === 0 ? [(major << 5) | Number(argument)] : headOf(firstByte(major, width), argument, width);
}

const writer: Writer = {
  head(kind, number, like) {
    if (kind !== 'integer') return head(Major[kind], number, like);
    const [major, size] = number < 0 ? [Major.negative, -1n - number] : [Major.unsigned, number];
    if (size < 2n ** 64n) return head(major, size, like);
    const digits = integerToBytes(size);
    return concat(
      head(Major.tag, BigInt(POSITIVE_BIG_INTEGER + major)),
      head(Major.bytes, BigInt(digits.length)),
      digits,
    );
  },
  float(value, like = 0) {
    const width = Math.max(shortestFloatWidth(value), widthOf(like & 31));
    const first = firstByte(Major.simple, width);
    return width === 2 ? headOf(first, BigInt(toHalf(value)!), width) : floatOf(first, value, width);
  },
  constant: (value) => (Major.simple << 5) | (FIRST_CONSTANT + CONSTANTS.indexOf(value)),
  tail: (first) => ((first & 31) === INDEFINITE ? [BREAK] : []),
};

function readExplained(bytes: Uint8Array, budget: Budget): MessageField {
  const root = readCbor(bytes, budget);
  explainShapes(root, { bytes, budget, depth: 0 });
  return root;
}

export const json: Notation = {
  ...jsonNotation(readExplained, special),
  parse: (text, original) => writeJson(text, writer, readCbor, original),
};
