import { holdsSecret, walk } from '../codecs/field';
import type { Value } from '../codecs/model';
import { levelsOf } from '../describe/contents';
import { oneLine } from '../wording';

export interface SearchHit {
  /** The field that holds the text, if one does. */
  field?: string;
  /** What stands before the text, the text, and what follows. None is given of a value that holds a secret. */
  excerpt?: [string, string, string];
}

const EXCERPT_REACH = { before: 12, after: 60 };
const lossy = new TextDecoder();

/** Where an explored value holds the text, at any depth. */
export function matchIn(value: Value, wanted: RegExp): SearchHit | undefined {
  for (const { field, text, isShowable } of searchedTexts(levelsOf(value))) {
    const found = wanted.exec(text);
    if (!found) continue;
    return { field, excerpt: isShowable && !holdsSecret(value.tree) ? excerptOf(text, found) : undefined };
  }
  return undefined;
}

/** Fields come first, since they can say where the text is. */
function* searchedTexts(levels: readonly Value[]): Generator<{ text: string; field?: string; isShowable: boolean }> {
  const fields = levels.flatMap(({ tree }) => (tree ? [...walk(tree)] : []));
  for (const { name, value } of fields) if (value) yield { text: value, field: oneLine(name, 40), isShowable: true };
  const entries = new Map(fields.flatMap(({ entry, inner }) => (entry ? [[inner ?? entry, entry.name] as const] : [])));
  for (const name of entries.values()) yield { text: name, isShowable: true };
  for (const level of levels) {
    const { text } = level.content;
    const entry = entries.get(level);
    if (text !== undefined) yield { text, field: entry && oneLine(entry, 40), isShowable: true };
  }
  for (const { source, layers, content } of levels) {
    const { text } = content;
    const all = [...(typeof source === 'string' ? [] : [source]), ...layers.map(({ bytes }) => bytes)];
    for (const bytes of text === undefined ? all : all.slice(0, -1))
      yield { text: lossy.decode(bytes), isShowable: false };
  }
  for (const { summary } of fields) if (summary) yield { text: summary, isShowable: true };
}

function excerptOf(text: string, { index, 0: found }: RegExpExecArray): SearchHit['excerpt'] {
  const start = Math.max(0, index - EXCERPT_REACH.before);
  const end = index + found.length;
  const before = oneLine(text.slice(start, index).replace(/^[\udc00-\udfff]/, ''));
  return [(start > 0 ? '…' : '') + before, oneLine(found), oneLine(text.slice(end), EXCERPT_REACH.after)];
}
