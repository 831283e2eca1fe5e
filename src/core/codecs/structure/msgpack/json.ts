import { toBase64 } from '../../../bytes/digits/base64';
import { fits } from '../../../bytes/integers';
import { DecodeError } from '../../../errors';
import { shorten } from '../../../wording';
import type { Notation } from '../../codec';
import { jsonNotation, object, type Special } from '../message/print-json';
import { type Counted, floatOf, headOf, writeJson, type Writer } from '../message/write';
import { CONSTANTS, type Family, FORMATS } from './head';
import { readMsgpack } from './reader';

const [FLOAT_32, FLOAT_64] = [0xca, 0xcb];

const special: Special = ({ kind, literal, holds, end }, { bytes, note }) => {
  if (kind !== 'other') return undefined;
  note(literal ? 'timestamps become text' : 'extensions become objects');
  if (literal) return JSON.stringify(literal);
  const data = holds as Uint8Array;
  return object({ type: String((bytes[end - data.length - 1] << 24) >> 24), data: `"${toBase64(data)}"` });
};

/** The first bytes of each family that is written, the shortest first. */
const firstBytesOf = (family: Family): number[] =>
  [...FORMATS.keys()]
    .filter((first) => FORMATS[first]?.family === family)
    .sort((a, b) => FORMATS[a]!.width - FORMATS[b]!.width);
const FIRST_BYTES: Readonly<Record<Counted, readonly number[]>> = {
  integer: [...firstBytesOf('unsigned'), ...firstBytesOf('signed')],
  text: firstBytesOf('text'),
  array: firstBytesOf('array'),
  map: firstBytesOf('map'),
};

const writer: Writer = {
  head(kind, number, like) {
    const small = Number(number);
    const holds = (first: number): boolean => {
      const { family, width, fixed } = FORMATS[first]!;
      return width === 0 ? fixed === small : fits(number, 8 * width, family === 'signed');
    };
    const first = like !== undefined && holds(like) ? like : FIRST_BYTES[kind].find(holds);
    if (first === undefined)
      throw new DecodeError(`MessagePack holds integers of 64 bits, and so not ${shorten(String(number), 40)}`);
    return headOf(first, number, FORMATS[first]!.width);
  },
  float: (value, like) =>
    like === FLOAT_32 && Math.fround(value) === value ? floatOf(FLOAT_32, value, 4) : floatOf(FLOAT_64, value, 8),
  constant: (value) =>
    FORMATS.findIndex((format) => format?.family === 'constant' && CONSTANTS[format.fixed] === value),
};

export const json: Notation = {
  ...jsonNotation(readMsgpack, special),
  parse: (text, original) => writeJson(text, writer, readMsgpack, original),
};
