import { walk } from '../codecs/field';
import { holdsSecret, type Nested } from '../recognise/node';
import { shownText } from '../recognise/shown-text';
import { formatDuration, oneLine } from '../wording';

// What one value holds at any depth, as far as a list or a search cares.

export interface Certificate {
  summary: string;
  /** Milliseconds since 1970. */
  expires: number;
}

export interface Match {
  /** The field that holds the text, if one does. */
  field?: string;
  /** What stands before the text, the text, and what follows. None is given of a value that holds a secret. */
  excerpt?: [string, string, string];
}

const DAY = 86_400_000;
const EXCERPT_REACH = { before: 12, after: 60 };
const lossy = new TextDecoder();

/** The value and all those inside it, outermost first. */
export function levelsOf(value: Nested): Nested[] {
  const inside = value.tree ? [...walk(value.tree)].flatMap(({ inner }) => inner ?? []) : [];
  return [value, ...inside.flatMap(levelsOf)];
}

export function certificatesIn(levels: readonly Nested[]): Certificate[] {
  return levels
    .flatMap(({ tree }) => (tree ? [...walk(tree)] : []))
    .flatMap(({ expires, summary, name }) => (expires === undefined ? [] : [{ summary: summary ?? name, expires }]));
}

export const isDue = ({ expires }: Certificate, days: number): boolean => expires < Date.now() + days * DAY;

/** "expired 3 days ago" */
export function describeExpiry({ expires }: Certificate): string {
  const distance = formatDuration(Math.abs(expires - Date.now()) / 1000);
  return expires < Date.now() ? `expired ${distance} ago` : `expires in ${distance}`;
}

/** Damage, as against age: a token that has expired is as it should be. */
export function damageIn(levels: readonly Nested[]): string | undefined {
  for (const { analysis, tree } of levels) {
    const note = analysis.layers.flatMap(({ notes }) => notes).find(({ code }) => code === 'invalid');
    if (note) return note.message;
    // Text that breaks off is everyday in a log.
    for (const { problem } of tree && analysis.content.text === undefined ? walk(tree) : []) {
      if (problem && problem.code !== 'expired' && problem.code !== 'limit') return problem.message;
    }
  }
  return undefined;
}

/** The value's text, less any private key in it. */
export function textToShow(levels: readonly Nested[]): string | undefined {
  return shownText(levels[0].analysis, levels[0].tree);
}

export function matchIn(levels: readonly Nested[], wanted: RegExp): Match | undefined {
  for (const { field, text, isShowable } of searchedTexts(levels)) {
    const found = wanted.exec(text);
    if (!found) continue;
    return { field, excerpt: isShowable && !holdsSecret(levels[0].tree) ? excerptOf(text, found) : undefined };
  }
  return undefined;
}

/** Fields come first, since they can say where the text is. */
function* searchedTexts(levels: readonly Nested[]): Generator<{ text: string; field?: string; isShowable: boolean }> {
  const fields = levels.flatMap(({ tree }) => (tree ? [...walk(tree)] : []));
  for (const { name, value } of fields) if (value) yield { text: value, field: oneLine(name, 40), isShowable: true };
  for (const { analysis } of levels) {
    const { text } = analysis.content;
    if (text !== undefined) yield { text, isShowable: true };
    for (const { bytes } of analysis.layers.slice(0, text === undefined ? undefined : -1)) {
      yield { text: lossy.decode(bytes), isShowable: false };
    }
  }
  for (const { summary } of fields) if (summary) yield { text: summary, isShowable: true };
}

function excerptOf(text: string, { index, 0: found }: RegExpExecArray): Match['excerpt'] {
  const start = Math.max(0, index - EXCERPT_REACH.before);
  const end = index + found.length;
  const before = oneLine(text.slice(start, index).replace(/^[\udc00-\udfff]/, ''));
  return [(start > 0 ? '…' : '') + before, oneLine(found), oneLine(text.slice(end), EXCERPT_REACH.after)];
}
