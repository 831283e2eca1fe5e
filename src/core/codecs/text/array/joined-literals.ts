import { equal, join } from '../../../bytes/arrays';
import { DecodeError, startingAt } from '../../../errors';
import { nameCharacter } from '../../../wording';
import { unescape } from '../escapes/unescape';

// Go has no literal for constant bytes, so its generators add strings to an empty one, a line each: `"" +⏎ "\n\x05" +⏎ …`.

const SEAM = String.raw` \+\r?\n[ \t]*`;
const LITERAL = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"`;

/** From the first "+". Such text that starts with no escape is prose, and hides nothing. */
export const JOINED_LITERALS = String.raw`(?<=(?<lead>"" ))\+\r?\n[ \t]*(?="\\)${LITERAL}(?:${SEAM}${LITERAL}){0,100000}(?! \+)`;
const START = new RegExp(String.raw`^\s*""(${SEAM})(?="\\)`);
const NEXT = new RegExp(`${SEAM}(${LITERAL})`, 'y');

export const isJoined = (text: string): boolean => START.test(text);

export function readJoined(text: string): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = text.indexOf('""') + 2, end = text.trimEnd().length; at < end; at = NEXT.lastIndex) {
    NEXT.lastIndex = at;
    const literal = NEXT.exec(text)?.[1];
    if (!literal) throw new DecodeError(`${nameCharacter(text, at)} in place of a further string`, at);
    parts.push(startingAt(NEXT.lastIndex - literal.length + 1, () => unescape(literal.slice(1, -1), false)));
  }
  return join(parts);
}

/** As the generators do it, a literal ends after each line feed. */
export function respellJoined(
  text: string,
  old: Uint8Array,
  bytes: Uint8Array,
  spell: (byte: number) => string,
): string {
  if (equal(old, bytes)) return text;
  const [opening, seam] = START.exec(text)!;
  const pieces = Array.from(bytes, (byte, i) => {
    if (i === 0 && !spell(byte).startsWith('\\')) return `\\x${byte.toString(16)}`;
    return byte === 0x0a && i < bytes.length - 1 ? `\\n"${seam}"` : spell(byte);
  });
  return `${opening}"${pieces.join('')}"${text.slice(text.trimEnd().length)}`;
}
