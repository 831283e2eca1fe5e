import { type ArrayType, ELEMENTS } from '../../../bytes/elements';
import { DecodeError } from '../../../errors';
import { limits, refuseOver } from '../../../limits';
import { count } from '../../../wording';
import type { Reader } from '../../codec';
import { type DeclaredType, declaredType } from './declared-type';
import type { ArrayOptions } from './languages';
import { numberOf } from './numbers';
import { likelyRadixes, type Radix, radixNote } from './radix';
import { isRustRepeat, type ListSyntax } from './syntax';

// Which elements a list stands for, and of what type.

export interface ListMeaning {
  type: ArrayType;
  radix: Radix;
  /** One for each item that is a value, as `writeElement` takes it. */
  numbers: string[];
  /** How often a number stands, by its index, where that is not once. */
  repeats: Map<number, number>;
  /** In elements, with the zeros that fill a declared size. */
  length: number;
  /** A leading zero marks an octal number, as in C. */
  hasOctalZeros: boolean;
}

type ListReader = Reader<ArrayOptions>;

/** `new byte[4]`, `bytes(4)` and `Buffer.alloc(4)` name a size. */
const SIZE_ALONE = /(?:\w\[|(?:bytes|bytearray|Array|Buffer|alloc\w*|zeros)\()$/;
/** With no code around it, only the numbers tell their base. gdb names its results. */
const NO_CODE = /^(?:\$\d+ = )?["']?(?:[[{(]|<<)?$/;
const SIGNED_BYTES = /\bbyte\[\]|\bbyteArrayOf\b/;
const WORDS_AFTER = /^[\]}] +[a-z]/i;

export function meaningOf(list: ListSyntax, reader: ListReader): ListMeaning {
  const { opening, items, offsets } = list;
  if (items.length === 0 && opening === '') throw new DecodeError('there are no numbers', 0);
  if (items.length === 1 && SIZE_ALONE.test(opening)) throw new DecodeError('a size, and no elements', offsets[0]);
  forgiveSlips(list, reader);

  const declared = declaredType(list);
  const stated = statedType(declared, list, reader);
  const values = isRustRepeat(list) ? items.slice(0, 1) : items;
  const radix = radixOf(values, opening, stated, reader);
  const hasOctalZeros = radix === 'decimal' && areZerosOctal(values, opening, reader);
  const numbers = values.map((item) => numberOf(item, radix, hasOctalZeros));
  const repeats = repeatsOf(list, reader);
  const listed = [...repeats.values()].reduce((total, times) => total + times - 1, numbers.length);
  const length = filledLength(list, listed, reader);
  const type = stated ?? evidentType(numbers, declared, reader);
  if (length > numbers.length) refuseOver(limits.listedBytes, length * ELEMENTS[type].size, 'The array');
  return { type, radix, numbers, repeats, length, hasOctalZeros };
}

/** Java and Kotlin have no byte above 127. C# writes `byte[]` too, and then such a byte gives it away. */
export function hasSignedBytes({ opening }: ListSyntax, { numbers }: ListMeaning): boolean {
  return SIGNED_BYTES.test(opening) && numbers.every((number) => !(Number(number) > 127));
}

function forgiveSlips({ code, start, end, closing }: ListSyntax, reader: ListReader): void {
  const hole = /(?:^|,)\s*,/.exec(code.slice(start, end));
  if (hole) reader.forgive('a comma with no number before it', start + hole.index + hole[0].length - 1, 'irregular');
  if (WORDS_AFTER.test(closing)) reader.forgive('words after the list', end + 1, 'packaging');
}

/** The type that the code or the caller names. */
function statedType(declared: DeclaredType | undefined, list: ListSyntax, reader: ListReader): ArrayType | undefined {
  const { type: given } = reader.given;
  switch (declared?.kind) {
    case 'exact':
      return declared.type;
    case 'unsupported':
      throw new DecodeError(`no typed array holds elements of "${declared.name}"`, list.start - list.opening.length);
    case 'byte':
      return given && ELEMENTS[given].size === 1 && !SIGNED_BYTES.test(list.opening) ? given : undefined;
    case 'platform': {
      const narrow = declared.type === 'BigInt64Array' ? 'Int32Array' : 'Uint32Array';
      if (given === narrow || given === declared.type) return given;
      reader.note('assumed', `Read "${declared.name}" as 8 bytes. Where it has 4, give the type ${narrow}.`);
      return declared.type;
    }
    default:
      return given;
  }
}

/** Wider integers are never guessed: a 300 among bytes is more likely a slip than a change of type. */
function evidentType(numbers: string[], declared: DeclaredType | undefined, reader: ListReader): ArrayType {
  if (declared?.kind !== 'byte' && numbers.some((number) => /^[^x]*[.e]|NaN|Infinity/i.test(number))) {
    reader.note('assumed', 'Read as Float64Array, because no type is given.');
    return 'Float64Array';
  }
  if (declared?.kind === 'unknown')
    reader.note('assumed', `Read each "${declared.name}" as one byte. If it is wider, give the type.`);
  return numbers.some((number) => number.startsWith('-')) ? 'Int8Array' : 'Uint8Array';
}

function radixOf(items: string[], opening: string, type: ArrayType | undefined, reader: ListReader): Radix {
  const { kind, size } = ELEMENTS[type ?? 'Uint8Array'];
  if (kind === 'float') return 'decimal';
  if (reader.given.radix) return reader.given.radix;
  const isC = opening.endsWith('{') && items.some((item) => /^0\d{2,3}$/.test(item));
  if (size > 1 || isC || !NO_CODE.test(opening)) return 'decimal';
  const [radix, other] = likelyRadixes(items, opening !== '') as [Radix, Radix?];
  const isOpen = other !== undefined || (radix !== 'decimal' && items.every((item) => Number(item) < 256));
  if (isOpen) reader.note('assumed', radixNote(radix, other ?? 'decimal'));
  else if (radix !== 'decimal') reader.note('assumed', `Read the numbers as ${radix}.`);
  return radix;
}

/** A leading zero means octal in the languages that write braces, and only fills a column elsewhere. */
function areZerosOctal(items: string[], opening: string, reader: ListReader): boolean {
  const padded = items.filter((item) => /^-?0+(?:[1-9]\d+|[89])(?![\d.e])/.test(item));
  const isOctal = opening.endsWith('{') && !padded.some((item) => /^-?\d*[89]/.test(item));
  if (padded.length > 0 && (isOctal || !reader.given.radix))
    reader.note(
      'assumed',
      `Read numbers with a leading zero as ${isOctal ? 'octal, as in C, Go and Java' : 'decimal'}.`,
    );
  return isOctal;
}

function repeatsOf(list: ListSyntax, reader: ListReader): Map<number, number> {
  const { items, offsets } = list;
  const repeats = new Map<number, number>();
  if (isRustRepeat(list)) {
    const times = Number(numberOf(items[1], 'decimal', false));
    if (!Number.isInteger(times) || times < 0) throw new DecodeError('a repeat needs a whole number', offsets[1]);
    reader.note('assumed', `Read as one value, ${count(times, 'time')}, as in Rust.`);
    return repeats.set(0, times);
  }
  items.forEach((item, i) => item.endsWith('>') && repeats.set(i, Number(/(\d+) times>$/.exec(item)![1])));
  return repeats;
}

function filledLength({ sizes }: ListSyntax, listed: number, reader: ListReader): number {
  for (const { kind, value, start } of sizes) {
    if (kind === 'printed' && value !== listed)
      reader.forgive(`a length of ${value} for ${count(listed, 'element')}`, start, 'irregular');
    if (kind === 'declared' && value > listed) {
      reader.note('assumed', `Filled the declared size with ${count(value - listed, 'zero')}.`);
      return value;
    }
  }
  return listed;
}
