import { type ReadHead, sizeAt } from '../message/skim';

// RFC 8949, section 3: an item starts with three bits of major type and five of additional information.

export const Major = { unsigned: 0, negative: 1, bytes: 2, text: 3, array: 4, map: 5, tag: 6, simple: 7 } as const;

/** Additional information from here to 27 says that the argument follows, in 1, 2, 4 or 8 bytes. */
export const ONE_BYTE = 24;
export const INDEFINITE = 31;
export const BREAK = 0xff;

/** The simple values that JSON has too. */
export const CONSTANTS = ['false', 'true', 'null'];
export const [FIRST_CONSTANT, UNDEFINED] = [20, 23];

/** The bytes of argument that follow the first. */
export const widthOf = (info: number): number => (info < ONE_BYTE || info > 27 ? 0 : 1 << (info - ONE_BYTE));

export function isWellFormed(initial: number): boolean {
  const [major, info] = [initial >> 5, initial & 31];
  return info < 28 || (info === INDEFINITE && major >= Major.bytes && major <= Major.map);
}

/** The fewest bytes that hold an argument. */
export function shortestWidth(argument: number | bigint): number {
  return argument < ONE_BYTE ? 0 : argument < 2 ** 8 ? 1 : argument < 2 ** 16 ? 2 : argument < 2 ** 32 ? 4 : 8;
}

export const readHead: ReadHead = (bytes, at, head) => {
  const major = bytes[at] >> 5;
  const info = bytes[at] & 31;
  if (!isWellFormed(bytes[at])) return bytes[at] === BREAK && at > 0;
  head.size += widthOf(info);
  const argument = info < ONE_BYTE ? info : sizeAt(bytes, at + 1, widthOf(info));
  if (info === INDEFINITE) head.items = Infinity;
  else if (major === Major.bytes || major === Major.text) head.content = argument;
  else head.items = major === Major.array ? argument : major === Major.map ? 2 * argument : major === Major.tag ? 1 : 0;
  head.isText = major === Major.text;
  return true;
};
