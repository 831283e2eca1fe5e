import { spells } from '../../../../bytes/arrays';
import { INVALID, valueEnd, varintAt, varintEnd, Wire } from '../wire';

// Tells a descriptor by its outermost fields, with no schema. It runs on every candidate, so it allocates nothing.

/** Field 1 with a size: a file's name, a file in a set, and the name of whatever a file declares. */
const FIRST = 0x0a;
const SUFFIX = '.proto';
const [MESSAGES, EXTENSIONS, SYNTAX, EDITION, LAST] = [4, 7, 12, 14, 15];
const [PUBLIC_IMPORTS, WEAK_IMPORTS] = [10, 11];
/** Tools such as Buf add fields of their own, with high numbers. */
const FIRST_FOREIGN = 1000;

export function descriptorShapeOf(bytes: Uint8Array): 'file' | 'set' | undefined {
  if (bytes[0] !== FIRST) return undefined;
  if (isFile(bytes, 0, bytes.length)) return 'file';
  const end = valueEnd(bytes, 1, bytes.length, Wire.sized);
  const isSet = end !== INVALID && (end >= bytes.length || bytes[end] === FIRST);
  return isSet && isFile(bytes, varintEnd(bytes, 1, bytes.length), Math.min(end, bytes.length)) ? 'set' : undefined;
}

/** A name that ends in ".proto", no field that a file cannot have, and a declaration or a syntax. It may be cut short. */
function isFile(bytes: Uint8Array, start: number, end: number): boolean {
  let at = bytes[start] === FIRST ? valueEnd(bytes, start + 1, end, Wire.sized) : INVALID;
  if (at < start + SUFFIX.length || at > end || !spells(bytes, SUFFIX, at - SUFFIX.length)) return false;
  let declares = false;
  while (at !== INVALID && at < end) {
    const tagEnd = varintEnd(bytes, at, end);
    if (tagEnd === INVALID || tagEnd > end) break;
    const tag = varintAt(bytes, at, tagEnd);
    const [number, wire] = [Math.floor(tag / 8), tag % 8];
    const isNumber = number === PUBLIC_IMPORTS || number === WEAK_IMPORTS || number === EDITION;
    const isKnown = number > 1 && number <= LAST && (wire === Wire.sized || (isNumber && wire === Wire.varint));
    if (!isKnown && number < FIRST_FOREIGN) return false;
    const content = varintEnd(bytes, tagEnd, end);
    if (number >= MESSAGES && number <= EXTENSIONS) declares ||= bytes[content] === FIRST;
    if (number === SYNTAX) declares ||= spells(bytes, 'proto', content) || spells(bytes, 'editions', content);
    at = valueEnd(bytes, tagEnd, end, wire);
  }
  return declares;
}
