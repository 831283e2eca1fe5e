import { startsAsText } from './evidence';

/** What the first bytes of an item say. One object is filled in again and again, so that nothing is allocated. */
export interface Head {
  /** In bytes, with any size or number that follows the first. */
  size: number;
  /** Bytes of a string that come after it. */
  content: number;
  isText: boolean;
  /** Items that come after it and are its own: infinite if a mark ends them. */
  items: number;
}

/** Gives false if no item starts like this. */
export type ReadHead = (bytes: Uint8Array, at: number, head: Head) => boolean;

const SKIMMED_ITEMS = 24;
/** Bytes of text after which a fault is likelier damage than a sign of chance. */
const TELLING_TEXT = 6;

const head: Head = { size: 0, content: 0, isText: false, items: 0 };

/** Whether the first items of CBOR or MessagePack fit together well enough to be worth reading. */
export function skim(bytes: Uint8Array, readHead: ReadHead): boolean {
  let [at, owed, text] = [0, 1, 0];
  for (let seen = 0; seen < SKIMMED_ITEMS; seen++) {
    if (at >= bytes.length)
      return (at === bytes.length && (owed === 0 || endsWithMark(bytes, owed))) || text >= TELLING_TEXT;
    head.size = 1;
    head.content = head.items = 0;
    head.isText = false;
    if (!readHead(bytes, at, head)) return text >= TELLING_TEXT;
    at += head.size;
    if (head.isText && !startsAsText(bytes, at, head.content)) return text >= TELLING_TEXT;
    if (head.isText && at + head.content <= bytes.length) text += head.content;
    at += head.content;
    // Only containers are believed to follow one another.
    if (owed === 0 && head.items === 0) return text >= TELLING_TEXT;
    owed = Math.max(0, owed - 1) + head.items;
    if (seen === 0 && owed === 0) return at === bytes.length;
  }
  return true;
}

const endsWithMark = (bytes: Uint8Array, owed: number): boolean => owed === Infinity && bytes.at(-1) === 0xff;

/** Bytes past the end count as zeros: the caller sees that it has passed the end. */
export function sizeAt(bytes: Uint8Array, at: number, width: number): number {
  let size = 0;
  for (let i = 0; i < width; i++) size = 256 * size + (bytes[at + i] | 0);
  return size;
}
