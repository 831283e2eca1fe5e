import type { Span } from '../codecs/recognition';
import { WORD_PUNCTUATION } from './search';

// What the text around a candidate says against it.

/** No longer word comes about by chance. */
const LONGEST_CHANCE_WORD = 48;
const REACH = 64;
const UNBROKEN_END = /[^\s"']*$/;
const UNBROKEN_START = /^[^\s"']*/;
/** Base85 has them among its digits. Code and URLs seldom have several kinds of them close to a value. */
const RARE_SYMBOL = /[!#$*@^`{|}~<>]/g;
const SYMBOL = /[^\w+/.,:-]/g;
const TELLING_KINDS = { rare: 3, all: 7 };

/** Whether the span was cut out of a longer word. */
export function isFragment(text: string, { start, end }: Span): boolean {
  return [text[start - 1], text[end]].some((character) => character && WORD_PUNCTUATION.includes(character));
}

/** Whether a short span is only a stretch of some wider alphabet, as in the lines of a binary patch. */
export function isAmidSymbols(text: string, { start, end }: Span): boolean {
  if (end - start > LONGEST_CHANCE_WORD) return false;
  const before = UNBROKEN_END.exec(text.slice(Math.max(0, start - REACH), start))![0];
  const after = UNBROKEN_START.exec(text.slice(end, end + REACH))![0];
  const kindsOf = (symbol: RegExp): number => new Set((before + after).match(symbol)).size;
  return kindsOf(RARE_SYMBOL) >= TELLING_KINDS.rare && kindsOf(SYMBOL) >= TELLING_KINDS.all;
}
