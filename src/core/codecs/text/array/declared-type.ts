import { ARRAY_TYPES, type ArrayType, type Element, ELEMENTS } from '../../../bytes/elements';
import { PYTHON_CODES } from './languages';
import type { ListSyntax } from './syntax';

// What the code around a list says of its elements.

export type DeclaredType = { name: string } & (
  | { kind: 'exact'; type: ArrayType }
  /** It has 4 bytes on some platforms. The type is that of 64-bit Linux and macOS. */
  | { kind: 'platform'; type: ArrayType }
  /** `byte` and `char` are signed in some languages and not in others, so their values decide. */
  | { kind: 'byte' }
  /** No typed array holds it. */
  | { kind: 'unsupported' }
  /** A type of the program's own. */
  | { kind: 'unknown' }
);

const C_WORD = '(?:unsigned|signed|short|long|int|char|float|double|const|volatile)';
const TYPE_NAME = new RegExp(String.raw`\b${C_WORD}(?:\s+${C_WORD})*\b|\w+`, 'g');
/** What is being declared or assigned, which may well be called `u16`. */
const VARIABLE = /"[^"]*"(?=\s*:)|\b\w+(?=\s*(?::(?!:)|=))/g;
/** The type in `sample_t table[] = {` and `[]Sample{`. */
const OWN_TYPE = /\b(?!const|static|new\b)(\w+)(?: \w+\[\w*\] ?= ?|\[\] \w+ ?= ?|\[\] ?)\{$|\](\w+)\{$/;
const SIZED =
  /^(?:big|[gq]|_{1,2})?(uint|int|sint|float|char|[uisf])(?:_least)?(8|16|32|64|128)(?:_t|array|clampedarray)?$/i;
const TYPE_SUFFIX = /^[+-]?(?:0x[\da-f_]+(?=[ui])|(?!0x)[\w.+-]*?[\d_])([uif](?:8|16|32|64|128)|[ui]size)$/;
const BYTE = /^(?:u?bytes?|bytearray|u?char|guchar|bool(?:ean)?)$/i;
const UNSUPPORTED = /^(?:half|bfloat16|__fp16|wchar_t|complex\d*|decimal|longdouble|u?int_fast(?:16|32)_t)$/;

const EXACT: ReadonlyMap<string, ArrayType> = new Map([
  ['sbyte', 'Int8Array'],
  ['ushort', 'Uint16Array'],
  ['USHORT', 'Uint16Array'],
  ['WORD', 'Uint16Array'],
  ['WCHAR', 'Uint16Array'],
  ['uint', 'Uint32Array'],
  ['UINT', 'Uint32Array'],
  ['DWORD', 'Uint32Array'],
  ['ULONG', 'Uint32Array'],
  ['rune', 'Int32Array'],
  ['ulong', 'BigUint64Array'],
  ['QWORD', 'BigUint64Array'],
]);
/** With Swift's `Int` and `UInt`. */
const POINTER_SIZED = /^(?:(size_t|usize|uintptr(?:_t)?|nuint|UInt)|ssize_t|isize|intptr_t|ptrdiff_t|nint|Int)$/;

export function declaredType({
  opening,
  closing,
  items,
}: Pick<ListSyntax, 'opening' | 'closing' | 'items'>): DeclaredType | undefined {
  if (closing.includes(').buffer')) return { name: 'ArrayBuffer', kind: 'exact', type: 'ArrayBuffer' };
  const code = /array\(['"](\w)['"]/.exec(opening)?.[1];
  if (code !== undefined) return pythonType(code);

  const before = opening.replace(/\s+/g, ' ');
  const sides = before.replace(VARIABLE, '').split('=').reverse();
  const dtype = /\bdtype ?= ?(?:\w+\.|['"])?(\w+)/.exec(closing)?.[1];
  const suffix = TYPE_SUFFIX.exec(items[0]?.slice(0, 80) ?? '')?.[1] ?? (/\.\d*f$/i.test(items[0]) ? 'f32' : undefined);
  // A constructor outranks the variable that it is assigned to.
  for (const name of [dtype, ...sides.flatMap((side) => side.match(TYPE_NAME) ?? []), suffix]) {
    const declared = name === undefined ? undefined : typeNamed(name, before, name === dtype);
    if (declared) return declared;
  }
  const own = OWN_TYPE.exec(before);
  return own ? { name: own[1] ?? own[2], kind: 'unknown' } : undefined;
}

function pythonType(code: string): DeclaredType {
  const name = `array('${code}')`;
  if (code.toLowerCase() === 'l') return pointerSized(name, code === 'L');
  return code in PYTHON_CODES ? { name, kind: 'exact', type: PYTHON_CODES[code] } : { name, kind: 'unsupported' };
}

function typeNamed(name: string, opening: string, isNumpy: boolean): DeclaredType | undefined {
  const sized = SIZED.exec(name);
  if (sized) {
    const kind = /^[uc]/i.test(sized[1]) ? 'unsigned' : /^f/i.test(sized[1]) ? 'float' : 'signed';
    return exact(name, kind, Number(sized[2]) / 8);
  }
  if (isNumpy && name === 'float') return exact(name, 'float', 8);
  const isGo = opening.includes(`]${name}`);
  if ((isGo || isNumpy) && /^u?int$/.test(name)) return pointerSized(name, name === 'uint');
  const pointer = POINTER_SIZED.exec(name);
  if (pointer) return pointerSized(name, pointer[1] !== undefined);
  if (UNSUPPORTED.test(name)) return { name, kind: 'unsupported' };
  const type = EXACT.get(name);
  if (type) return { name, kind: 'exact', type };

  if (BYTE.test(name)) {
    // C++ has `new char[]` too, but assigns it to a pointer.
    const isUtf16 = name === 'char' && hasFixedSizes(name, opening) && !opening.includes('*');
    return isUtf16 ? exact(name, 'unsigned', 2) : { name, kind: 'byte' };
  }
  // Kotlin's `intArrayOf` and Swift's `[Float]` mean what Java's types do.
  const plain = /^(?:Float|Double)$/.test(name) ? name.toLowerCase() : name.replace(/ArrayOf$/, '');
  return plain === name ? cType(name, hasFixedSizes(name, opening)) : typeNamed(plain, `${plain}[]`, false);
}

/** Java and C#, which write `long[] a`, fix the sizes that C leaves open. C's `(long[]){` is a cast. */
function hasFixedSizes(name: string, opening: string): boolean {
  return new RegExp(String.raw`\b${name} ?\[\w*\](?!\))`).test(opening);
}

function cType(name: string, isFixed: boolean): DeclaredType | undefined {
  const words = name.split(' ');
  const has = (word: string): boolean => words.includes(word);
  const kind = has('unsigned') ? 'unsigned' : 'signed';
  if (has('char')) return { name, kind: 'byte' };
  if (has('double')) return has('long') ? { name, kind: 'unsupported' } : exact(name, 'float', 8);
  if (has('float')) return exact(name, 'float', 4);
  if (has('short')) return exact(name, kind, 2);
  if (has('long')) {
    const isLongLong = words.indexOf('long') !== words.lastIndexOf('long');
    return isFixed || isLongLong ? exact(name, kind, 8) : pointerSized(name, has('unsigned'));
  }
  return has('int') || has('unsigned') || has('signed') ? exact(name, kind, 4) : undefined;
}

function exact(name: string, kind: Element['kind'], size: number): DeclaredType {
  const type = ARRAY_TYPES.find((known) => ELEMENTS[known].kind === kind && ELEMENTS[known].size === size);
  return type ? { name, kind: 'exact', type } : { name, kind: 'unsupported' };
}

function pointerSized(name: string, isUnsigned: boolean): DeclaredType {
  return { name, kind: 'platform', type: isUnsigned ? 'BigUint64Array' : 'BigInt64Array' };
}
