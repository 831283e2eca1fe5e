import { type Endian, viewOf } from '../../../bytes/arrays';
import { ARRAY_TYPES, ELEMENTS, requireWholeElements, writeElement } from '../../../bytes/elements';
import { startingAt } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import type { TextCodec } from '../../codec';
import { OUTER_REPAIRS } from '../input/repairs';
import { typeOption } from '../serialize64/serialize64';
import { choice, endianOption } from '../shared/options';
import { read } from '../shared/read-write';
import { isByteString, readByteString, respellByteString } from './byte-string';
import { type ArrayOptions, LANGUAGE_IDS, LANGUAGE_VARIANTS, languageOf, writeLiteral } from './languages';
import { type ListMeaning, meaningOf } from './meaning';
import { RADIXES } from './radix';
import { recognitionOf } from './recognition';
import { respellList } from './respelling';
import { parseList } from './syntax';

/** The text of one byte at its longest, with its separator and indentation. */
const CHARACTERS_PER_BYTE = 8;

/** Numbers as a list or a source literal, and the memory of the typed array that holds them. */
export const array: TextCodec<ArrayOptions> = {
  kind: 'text',
  id: 'array',
  label: 'Array',
  group: 'typed arrays',
  aliases: ['list', 'JSON array', 'bytes', 'typed array', 'decimal', 'octal'],
  variants: [
    ...ARRAY_TYPES.filter((type) => type !== 'ArrayBuffer').map((type) => ({ label: type, options: { type } })),
    ...LANGUAGE_VARIANTS,
  ],
  options: [
    { ...typeOption, reads: true },
    endianOption('le', 'be'),
    choice('language', 'Language of the literal', LANGUAGE_IDS),
    { ...choice('radix', 'Base of the integers', RADIXES), reads: true },
  ],
  repairs: OUTER_REPAIRS,
  recognition: recognitionOf((text, options) => read(array, text, options)),
  encode(bytes, options) {
    refuseOver(limits.listedBytes, bytes.length, 'The input');
    requireWholeElements(bytes.length, options.type);
    return writeLiteral(bytes, options);
  },
  decode(text, reader) {
    refuseOver(CHARACTERS_PER_BYTE * limits.listedBytes, text.length, 'The list');
    const byteString = readByteString(text, reader);
    if (byteString) {
      const type = 'Uint8Array';
      return { bytes: byteString, options: { type, language: 'python' }, elements: { type, endian: 'le' } };
    }

    const list = parseList(text);
    const meaning = meaningOf(list, reader);
    const { type, radix } = meaning;
    const { endian = 'le' } = reader.given;
    const options = { type, endian, language: languageOf(list.opening), radix };
    return { bytes: memoryOf(meaning, list.offsets, endian), options, elements: { type, endian } };
  },
  respell({ text, bytes: old }, bytes, options) {
    requireWholeElements(bytes.length, options.type);
    return isByteString(text) ? respellByteString(text, old, bytes) : respellList(text, old, bytes, options);
  },
};

function memoryOf({ type, numbers, repeats, length }: ListMeaning, offsets: number[], endian: Endian): Uint8Array {
  const { size } = ELEMENTS[type];
  const bytes = new Uint8Array(length * size);
  const view = viewOf(bytes);
  let index = 0;
  numbers.forEach((number, i) => {
    const times = repeats.get(i) ?? 1;
    if (times > 0) startingAt(offsets[i], () => writeElement(view, index, number, type, endian));
    for (let at = (index + 1) * size; at < (index + times) * size; at++) bytes[at] = bytes[at - size];
    index += times;
  });
  return bytes;
}
