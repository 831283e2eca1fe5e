import { type Endian, viewOf } from '../bytes/arrays';
import { type ArrayType, ELEMENTS, requireWholeElements, writeElement } from '../bytes/elements';
import { DecodeError, startingAt } from '../errors';
import { OUTER_REPAIRS } from '../input/repairs';
import { limits, refuseOver } from '../limits';
import { LANGUAGE_IDS, type LanguageId, languageOf, writeLiteral } from './array-languages';
import { parseList } from './array-syntax';
import { readByteString } from './byte-string';
import type { Format, Reader } from './format';
import { choice, endianOption } from './options';
import { typeOption } from './serialize64';

type ArrayOptions = {
  type: ArrayType;
  endian: Endian;
  language: LanguageId;
};

/** The text of one byte at its longest, with its separator and indentation. */
const CHARACTERS_PER_BYTE = 8;

/** Numbers as a list or a source literal, and the memory of the typed array that holds them. */
export const array: Format<ArrayOptions> = {
  id: 'array',
  label: 'Array',
  options: [
    { ...typeOption, reads: true },
    endianOption('le', 'be'),
    { ...choice('language', 'Language of the literal', LANGUAGE_IDS), asked: true },
  ],
  repairs: OUTER_REPAIRS,
  encode(bytes, { type, endian, language }) {
    refuseOver(limits.listedBytes, bytes.length, 'The input');
    requireWholeElements(bytes.length, type);
    return writeLiteral(bytes, type, endian, language);
  },
  decode(text, reader) {
    refuseOver(CHARACTERS_PER_BYTE * limits.listedBytes, text.length, 'The list');
    const byteString = readByteString(text);
    if (byteString) return { bytes: byteString, options: { type: 'Uint8Array', language: 'python' } };

    const { opening, numbers, offsets, declared } = parseList(text);
    if (opening === '' && numbers.length === 0) throw new DecodeError('there are no numbers', 0);
    const { endian = 'le' } = reader.given;
    const type = declared ?? reader.given.type ?? evidentType(numbers, reader);
    const bytes = new Uint8Array(numbers.length * ELEMENTS[type].size);
    const view = viewOf(bytes);
    numbers.forEach((number, i) => startingAt(offsets[i], () => writeElement(view, i, number, type, endian)));
    return { bytes, options: { type, endian, language: languageOf(opening) } };
  },
};

/** Wider integers are never guessed: a 300 among bytes is more likely a slip than a change of type. */
function evidentType(numbers: string[], reader: Reader<ArrayOptions>): ArrayType {
  if (numbers.some((number) => /^[^x]*[.e]|NaN|Infinity/i.test(number))) {
    reader.note('Read as Float64Array, because no type is given.');
    return 'Float64Array';
  }
  return numbers.some((number) => number.startsWith('-')) ? 'Int8Array' : 'Uint8Array';
}
