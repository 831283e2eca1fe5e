import { type ArrayType, type Element, ELEMENTS, readElements } from '../../../bytes/elements';
import type { Endian } from '../../../bytes/arrays';
import { DecodeError } from '../../../errors';
import type { Variant } from '../../codec';
import { digitsIn, PREFIXES, type Radix } from './radix';

interface Language {
  /** A plain list has none. */
  name?: string;
  /** The text around the elements. */
  frame(type: ArrayType, element: Element): [open: string, close: string];
  /** NaN and positive infinity. */
  specials(element: Element): [nan: string, infinity: string];
  /** What makes a number a literal of the element's type. */
  suffix?(element: Element): string;
  /** For languages in which a float needs its point, and `-0` is plain zero. */
  negativeZero?(element: Element): string;
  /** What marks an octal number, if not `0o`. */
  octal?: string;
  /** Tells the language from the text before the first element. */
  opening: RegExp;
}

const bits = ({ size }: Element): number => 8 * size;
const byKind = (element: Element, unsigned: string, signed: string, float: string): string =>
  ({ unsigned, signed, float })[element.kind];
const isLong = ({ kind, size }: Element): boolean => kind !== 'float' && size === 8;
const isSingle = ({ kind, size }: Element): boolean => kind === 'float' && size === 4;
const goFloat = (element: Element, call: string): string => (isSingle(element) ? `float32(${call})` : call);

export const PYTHON_CODES: Readonly<Record<string, ArrayType>> = {
  B: 'Uint8Array',
  b: 'Int8Array',
  H: 'Uint16Array',
  h: 'Int16Array',
  I: 'Uint32Array',
  i: 'Int32Array',
  Q: 'BigUint64Array',
  q: 'BigInt64Array',
  f: 'Float32Array',
  d: 'Float64Array',
};

const LANGUAGES = {
  list: { frame: () => ['[', ']'], specials: () => ['NaN', 'Infinity'], opening: /^\s*\[?$/ },
  javascript: {
    name: 'JavaScript',
    frame: (type) => (type === 'ArrayBuffer' ? ['new Uint8Array([', ']).buffer'] : [`new ${type}([`, '])']),
    specials: () => ['NaN', 'Infinity'],
    suffix: (element) => (isLong(element) ? 'n' : ''),
    opening: /\dArray|ClampedArray|Buffer/,
  },
  c: {
    name: 'C',
    frame: (_, element) => [
      `(${byKind(element, `uint${bits(element)}_t`, `int${bits(element)}_t`, isSingle(element) ? 'float' : 'double')}[]){`,
      '}',
    ],
    specials: () => ['NAN', 'INFINITY'],
    suffix: (element) => (isSingle(element) ? 'f' : isLong(element) ? byKind(element, 'ULL', 'LL', '') : ''),
    negativeZero: (element) => (isSingle(element) ? '-0.0f' : '-0.0'),
    octal: '0',
    opening: /_t\b|\bchar\b|\]\)\{$|\]\s*=\s*\{$/,
  },
  python: {
    name: 'Python',
    frame(type, { kind, size }) {
      const code = Object.keys(PYTHON_CODES).find((letter) => PYTHON_CODES[letter] === type);
      return [kind === 'unsigned' && size === 1 ? 'bytes([' : `array('${code}', [`, '])'];
    },
    specials: () => ["float('nan')", "float('inf')"],
    negativeZero: () => '-0.0',
    opening: /\b(?:bytes|bytearray|array)\(/,
  },
  rust: {
    name: 'Rust',
    frame: (_, element) => [`Vec::<${byKind(element, 'u', 'i', 'f')}${bits(element)}>::from([`, '])'],
    specials: (element) => [`f${bits(element)}::NAN`, `f${bits(element)}::INFINITY`],
    negativeZero: () => '-0.0',
    opening: /\b[uif](?:8|16|32|64)\b|vec!/,
  },
  go: {
    name: 'Go',
    frame: (_, element) => [
      `[]${byKind(element, 'uint', 'int', 'float')}${bits(element)}{`.replace('uint8', 'byte'),
      '}',
    ],
    specials: (element) => [goFloat(element, 'math.NaN()'), goFloat(element, 'math.Inf(1)')],
    negativeZero: (element) => goFloat(element, 'math.Copysign(0, -1)'),
    opening: /\]\w+\{$/,
  },
  java: {
    name: 'Java',
    frame(_, element) {
      const integer = { 1: 'byte', 2: 'short', 4: 'int', 8: 'long' }[element.size];
      return [`new ${byKind(element, integer, integer, isSingle(element) ? 'float' : 'double')}[] {`, '}'];
    },
    specials(element) {
      const box = isSingle(element) ? 'Float' : 'Double';
      return [`${box}.NaN`, `${box}.POSITIVE_INFINITY`];
    },
    suffix: (element) => (isSingle(element) ? 'f' : isLong(element) ? 'L' : ''),
    negativeZero: (element) => (isSingle(element) ? '-0.0f' : '-0.0'),
    octal: '0',
    opening: /\w\[\]/,
  },
} as const satisfies Record<string, Language>;

export type LanguageId = keyof typeof LANGUAGES;
export const LANGUAGE_IDS = Object.keys(LANGUAGES) as LanguageId[];

export const LANGUAGE_VARIANTS = LANGUAGE_IDS.flatMap((language): Variant<ArrayOptions>[] => {
  const { name }: Language = LANGUAGES[language];
  return name === undefined ? [] : [{ label: `${name} array`, options: { language } }];
});

export type ArrayOptions = {
  type: ArrayType;
  endian: Endian;
  language: LanguageId;
  radix: Radix;
};

export function languageOf(opening: string): LanguageId {
  return LANGUAGE_IDS.find((id) => LANGUAGES[id].opening.test(opening)) ?? 'list';
}

/** Java has no unsigned types, so the same bits are written as signed numbers. */
function elementIn(id: LanguageId, type: ArrayType): Element {
  return id === 'java' && ELEMENTS[type].kind === 'unsigned' ? { ...ELEMENTS[type], kind: 'signed' } : ELEMENTS[type];
}

export function writeLiteral(bytes: Uint8Array, { type, endian, language: id, radix }: ArrayOptions): string {
  const language: Language = LANGUAGES[id];
  const element = elementIn(id, type);
  const [open, close] = language.frame(type, element);
  const suffix = language.suffix?.(element) ?? '';
  // A plain list has no prefixes, so that it is read in the radix that it is written in.
  const prefix = id === 'list' ? '' : ((radix === 'octal' ? language.octal : undefined) ?? PREFIXES[radix]);
  const width = digitsIn(radix, 256n ** BigInt(element.size) - 1n).length;
  const spell = (number: string, index: number): string => {
    if (element.kind === 'float') return spellFloat(number, index, element, id);
    if (radix === 'decimal') return number + suffix;
    return number.replace(/\d+/, (digits) => prefix + digitsIn(radix, BigInt(digits)).padStart(width, '0')) + suffix;
  };
  return open + readElements(bytes, element, endian).map(spell).join(', ') + close;
}

/** @param number As `readElements` gives the element at `index`. */
export function spellFloat(number: string, index: number, element: Element, id: LanguageId): string {
  const language: Language = LANGUAGES[id];
  const [nan, infinity] = language.specials(element);
  if (number.startsWith('NaN(') && id !== 'list') {
    throw new DecodeError(`Element ${index} is ${number}, whose bits only a plain list or an integer type keeps`);
  }
  if (number === 'NaN') return nan;
  if (number.endsWith('Infinity')) return number.replace('Infinity', infinity);
  if (!language.negativeZero) return number;
  if (number === '-0') return language.negativeZero(element);
  return number + (/[.e]/.test(number) ? '' : '.0') + (language.suffix?.(element) ?? '');
}
