import { equal, sharedEnds } from '../../../bytes/arrays';
import { codePointAt, sizeInUtf8 } from '../../../bytes/utf8';
import { attempt } from '../../../errors';

/** A format in which plain characters and escapes stand side by side, so that one text has many spellings. */
interface Escaping {
  /** Global. It cuts a text into escapes and single characters. */
  piece: RegExp;
  read: (text: string) => Uint8Array;
  write: (bytes: Uint8Array) => string;
}

/** Other bytes in the spelling of `old`: each character that stays is written as it was. */
export function respellCharacters(
  old: { text: string; bytes: Uint8Array },
  bytes: Uint8Array,
  { piece, read, write }: Escaping,
): string | undefined {
  return attempt(() => {
    // What stands for each old byte. A piece of several bytes belongs to the first.
    const spellings = new Array<string>(old.bytes.length + 1).fill('');
    const sizes = new Map<string, number>();
    let offset = 0;
    for (const [text] of old.text.matchAll(piece)) {
      if (!sizes.has(text)) sizes.set(text, read(text).length);
      spellings[offset] += text;
      offset += sizes.get(text)!;
    }
    const spellingOf = (start: number, end?: number): string => spellings.slice(start, end).join('');

    let [head, tail] = sharedEnds(old.bytes, bytes);
    while (head > 0 && (isInside(old.bytes, head) || isInside(bytes, head))) head--;
    while (tail > 0 && (isInside(old.bytes, old.bytes.length - tail) || isInside(bytes, bytes.length - tail))) tail--;

    const unused = new Map<number, string[]>();
    for (const [key, start, end] of charactersOf(old.bytes, head, old.bytes.length - tail).reverse()) {
      if (!unused.has(key)) unused.set(key, []);
      unused.get(key)!.push(spellingOf(start, end));
    }
    const fresh = new Map<number, string>();
    const middle = charactersOf(bytes, head, bytes.length - tail).map(([key, start, end]) => {
      if (!fresh.has(key)) fresh.set(key, write(bytes.subarray(start, end)));
      return unused.get(key)?.pop() ?? fresh.get(key)!;
    });
    const text = spellingOf(0, head) + middle.join('') + spellingOf(old.bytes.length - tail);
    // A new neighbour can change what a piece means, as "1" does after "\0".
    return equal(read(text), bytes) ? text : undefined;
  });
}

/** Whether `offset` cuts a character in two. */
function isInside(bytes: Uint8Array, offset: number): boolean {
  return [1, 2, 3].some((back) => back <= offset && sizeInUtf8(codePointAt(bytes, offset - back)) > back);
}

/** The key is the code point, or below zero for a byte that belongs to no character. */
function charactersOf(bytes: Uint8Array, from: number, to: number): [key: number, start: number, end: number][] {
  const characters: [number, number, number][] = [];
  for (let at = from; at < to;) {
    const code = codePointAt(bytes, at);
    characters.push([code < 0 ? -bytes[at] : code, at, (at += sizeInUtf8(code))]);
  }
  return characters;
}
