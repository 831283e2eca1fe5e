import type { Replacement } from '../../codecs/recognition';
import { readTyped } from './pasted';
import { keyOf, type Path, placeOf, spaced } from './syntax';
import { type Language, SYNTAXES } from './view';

/** A line feed at the end of a password or a token is the commonest way to spoil one. */
export function gainsLineFeed(before: string, after: string): boolean {
  return before !== '' && !before.endsWith('\n') && after.endsWith('\n');
}

export function withoutFinalLineEnd(text: string): Replacement[] {
  const [lineEnd] = /\r?\n$/.exec(text.slice(-2)) ?? [''];
  return [{ start: text.length - lineEnd.length, end: text.length, text: '' }];
}

/** The edits to a view's text that take the final line feed off the values at those paths. */
export function withoutFinalLineFeeds(text: string, language: Language, paths: readonly Path[]): Replacement[] {
  const syntax = SYNTAXES[language];
  const keys = new Set(paths.map(keyOf));
  const isLikelyIntended = (path: Path): boolean => keys.has(keyOf(path));
  return readTyped(syntax, text, isLikelyIntended)
    .filter(({ path, value }) => isLikelyIntended(path) && value.endsWith('\n'))
    .map((scalar) => {
      const { start, end, value } = scalar;
      return { start, end, text: spaced(text, scalar, syntax.spell(value.slice(0, -1), placeOf(text, scalar), false)) };
    });
}
