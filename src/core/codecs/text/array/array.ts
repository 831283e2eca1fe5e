import { type Endian, viewOf } from '../../../bytes/arrays';
import { type ArrayType, ELEMENTS, requireWholeElements, writeElement } from '../../../bytes/elements';
import { attempt, DecodeError, startingAt } from '../../../errors';
import { OUTER_REPAIRS } from '../input/repairs';
import { limits, refuseOver } from '../../../limits';
import { LANGUAGE_IDS, type LanguageId, languageOf, spellElements, writeLiteral } from './languages';
import { elementsOfList } from './meaning';
import { respellList } from './respelling';
import { parseList } from './syntax';
import { readByteString } from './byte-string';
import type { TextCodec, Reader } from '../../codec';
import { choice, endianOption } from '../shared/options';
import { typeOption } from '../serialize64/serialize64';
import { SHORT_TEXT } from '../shared/evidence';
import { read } from '../shared/read-write';

type ArrayOptions = {
  type: ArrayType;
  endian: Endian;
  language: LanguageId;
};

/** The text of one byte at its longest, with its separator and indentation. */
const CHARACTERS_PER_BYTE = 8;

const SPACED_NUMBERS = /^\s*\d{1,3}(?:\s+\d{1,3})+\s*$/;
const WIDER_TYPES: readonly ArrayType[] = ['Int16Array', 'Int32Array', 'BigInt64Array', 'BigUint64Array'];

/** Numbers as a list or a source literal, and the memory of the typed array that holds them. */
export const array: TextCodec<ArrayOptions> = {
  kind: 'text',
  id: 'array',
  label: 'Array',
  options: [
    { ...typeOption, reads: true },
    endianOption('le', 'be'),
    { ...choice('language', 'Language of the literal', LANGUAGE_IDS), asked: true },
  ],
  repairs: OUTER_REPAIRS,
  recognition: {
    tries(text) {
      const sample = text.slice(0, SHORT_TEXT);
      if (SPACED_NUMBERS.test(sample)) return [{}];
      if (!/[[{,]|^\s*b['"]/.test(sample)) return [];
      const fitting = [undefined, ...WIDER_TYPES].map((type) => ({ type }));
      return [fitting.find((options) => attempt(() => read(array, text, options)))].filter((options) => !!options);
    },
    evidence({ text, bytes, options: { type, language }, contentBits }) {
      if (bytes.length === 0) return undefined;
      if (SPACED_NUMBERS.test(text.slice(0, SHORT_TEXT))) return { basis: 'content', bits: contentBits, odds: 0 };
      // Python prints what it has encoded as b'…' too, and then the quotes are only packaging.
      if (/^\s*b['"][\w+/=-]+['"]\s*$/.test(text)) return { basis: 'content', bits: -Infinity, odds: 80 };
      const isWidened = language === 'list' && WIDER_TYPES.includes(type!);
      const message = `Read as little-endian ${type}, because a value is too large for a byte.`;
      return { basis: 'layout', bits: contentBits, note: isWidened ? { code: 'assumed', message } : undefined };
    },
  },
  encode(bytes, { type, endian, language }) {
    refuseOver(limits.listedBytes, bytes.length, 'The input');
    requireWholeElements(bytes.length, type);
    return writeLiteral(bytes, type, endian, language);
  },
  decode(text, reader) {
    refuseOver(CHARACTERS_PER_BYTE * limits.listedBytes, text.length, 'The list');
    const byteString = readByteString(text);
    if (byteString) return { bytes: byteString, options: { type: 'Uint8Array', language: 'python' } };

    const list = parseList(text);
    const { opening, offsets, declared } = list;
    const numbers = elementsOfList(text, list, (message) => reader.note('assumed', message));
    if (opening === '' && numbers.length === 0) throw new DecodeError('there are no numbers', 0);
    const { endian = 'le' } = reader.given;
    // Java's bytes are signed, whichever type they were written from.
    const given = /\bbyte\[\]/.test(opening) ? undefined : reader.given.type;
    const type = declared ?? given ?? evidentType(numbers, reader);
    const bytes = new Uint8Array(numbers.length * ELEMENTS[type].size);
    const view = viewOf(bytes);
    numbers.forEach((number, i) =>
      startingAt(offsets.at(i) ?? offsets[0], () => writeElement(view, i, number, type, endian)),
    );
    return { bytes, options: { type, endian, language: languageOf(opening) } };
  },

  respell({ text, bytes: old }, bytes, { type, endian, language }) {
    requireWholeElements(bytes.length, type);
    const list = readByteString(text) ? undefined : parseList(text);
    const spell = (memory: Uint8Array): string[] => spellElements(memory, type, endian, language);
    const before = spell(old);
    // A byte string, a repeat or an empty list has no element to each number.
    const isPlainList = list && before.length > 0 && list.numbers.length === before.length;
    return isPlainList ? respellList(text, list, before, spell(bytes)) : undefined;
  },
};

/** Wider integers are never guessed: a 300 among bytes is more likely a slip than a change of type. */
function evidentType(numbers: string[], reader: Reader<ArrayOptions>): ArrayType {
  if (numbers.some((number) => /^[^x]*[.e]|NaN|Infinity/i.test(number))) {
    reader.note('assumed', 'Read as Float64Array, because no type is given.');
    return 'Float64Array';
  }
  return numbers.some((number) => number.startsWith('-')) ? 'Int8Array' : 'Uint8Array';
}
