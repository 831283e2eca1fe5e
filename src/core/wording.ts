/** Control, format and odd-space characters: they show as nothing, or reorder the text around them. */
const INVISIBLE = /[^\P{Cc}\n\t]|[\p{Cf}\p{Zl}\p{Zp}\p{Cs}]|[^\P{Zs} ]/gu;

const CHARACTER_NAMES: Readonly<Record<string, string>> = {
  '\0': 'a NUL character',
  '\t': 'a tab',
  '\n': 'a line feed',
  '\r': 'a carriage return',
  ' ': 'a space',
  '\u00a0': 'a no-break space',
  '\u200b': 'a zero-width space',
  '\ufeff': 'a byte order mark',
};

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  // Asking the locale takes microseconds, and an archive has a size for each entry.
  return `${Math.abs(amount) < 1000 && Number.isInteger(amount) ? amount : amount.toLocaleString('en')} ${amount === 1 ? noun : plural}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return count(bytes, 'byte');
  const [unit, scale] = bytes < 999_950 ? ['kB', 1e3] : bytes < 999_950_000 ? ['MB', 1e6] : ['GB', 1e9];
  return `${Number((bytes / scale).toFixed(1))} ${unit}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 90) return count(Math.ceil(seconds), 'second');
  if (seconds < 90 * 60) return count(Math.round(seconds / 60), 'minute');
  if (seconds < 48 * 3600) return count(Math.round(seconds / 3600), 'hour');
  if (seconds < 730 * 86_400) return count(Math.round(seconds / 86_400), 'day');
  return count(Math.round(seconds / (365.25 * 86_400)), 'year');
}

/** ISO 8601 in UTC, or nothing for a time that `Date` cannot hold. */
export function formatTime(milliseconds: number): string | undefined {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString().replace('.000Z', 'Z');
}

export function hexOf(value: number | bigint, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}

/** The character at `offset`, worded for a message: `"!"`, `a tab`, `U+202E`. */
export function nameCharacter(text: string, offset = 0): string {
  const code = text.codePointAt(offset);
  if (code === undefined) return 'the end of the text';
  const character = String.fromCodePoint(code);
  const visible = firstInvisible(character) < 0;
  return CHARACTER_NAMES[character] ?? (visible ? `"${character}"` : `U+${hexOf(code, 4).toUpperCase()}`);
}

/** Tab, line ends, form feed, the escape of terminal colours and the C1 controls are left out. */
const BINARY_CONTROL = /[^\P{Cc}\t\n\r\f\x1b\x80-\x9f]/u;
/** UTF-8 that was read as Latin-1 has C1 controls, but only after another character beyond ASCII. */
const STRAY_C1_CONTROL = /(?<![\x80-\xff])[\x80-\x9f]/;
/** Noise of this length is hardly ever UTF-8. */
const SURELY_TEXT = 8;

/** Controls that no text has. */
export const hasBinaryCharacters = (text: string): boolean =>
  BINARY_CONTROL.test(text) || (text.length < SURELY_TEXT && STRAY_C1_CONTROL.test(text));

export function firstInvisible(text: string): number {
  return text.search(INVISIBLE);
}

/** Spells out invisible characters, so that text cannot hide anything or drive a terminal. */
export function revealInvisible(text: string): string {
  return text.replace(INVISIBLE, (character) =>
    character === '\r' ? '\\r' : `\\u{${hexOf(character.codePointAt(0)!, 2)}}`,
  );
}

export function shorten(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function oneLine(text: string, length = 80): string {
  return revealInvisible(shorten(text, length)).replaceAll('\n', '\\n').replaceAll('\t', '\\t');
}

/** The parts of a summary that are known. */
export const phrases = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');
