/** A replacement, as an editor reports it. */
export interface Change {
  rangeOffset: number;
  rangeLength: number;
  text: string;
}

/** A range of a tab that the user did not type, and what stood there before. */
export interface Rewrite {
  start: number;
  end: number;
  was: string;
}

/** What a tab shows, and where that differs from what was typed. It is never changed in place. */
export interface TabText {
  shown: string;
  /** In order, and without overlap. */
  rewrites: readonly Rewrite[];
}

export function typedText({ shown, rewrites }: TabText, start = 0, end = shown.length): string {
  let typed = '';
  for (const rewrite of rewrites) {
    typed += shown.slice(start, rewrite.start) + rewrite.was;
    start = rewrite.end;
  }
  return typed + shown.slice(start, end);
}

/** The user's own change. A rewrite that it cuts into or builds on is the user's from then on. */
export function afterTyping({ shown, rewrites }: TabText, change: Change): TabText {
  const [start, end] = [change.rangeOffset, change.rangeOffset + change.rangeLength];
  const isBefore = (rewrite: Rewrite): boolean =>
    rewrite.end < start || (rewrite.start === start && rewrite.end === start && start === end);
  const after = rewrites.filter((rewrite) => !isBefore(rewrite) && rewrite.start >= end);
  return { shown: applied(shown, change), rewrites: [...rewrites.filter(isBefore), ...shifted(after, change)] };
}

/** A change that the user did not make. It is merged with the rewrites that it touches. */
export function afterRewriting(tab: TabText, change: Change): TabText {
  const [first, last] = [change.rangeOffset, change.rangeOffset + change.rangeLength];
  const touched = tab.rewrites.filter((rewrite) => rewrite.end >= first && rewrite.start <= last);
  const start = Math.min(first, touched.at(0)?.start ?? first);
  const end = Math.max(last, touched.at(-1)?.end ?? last);
  const was = typedText({ ...tab, rewrites: touched }, start, end);
  const merged = { start, end: end + change.text.length - change.rangeLength, was };
  const shown = applied(tab.shown, change);
  const before = tab.rewrites.filter((rewrite) => rewrite.end < first);
  const after = tab.rewrites.filter((rewrite) => rewrite.start > last);
  const isUndone = shown.slice(start, merged.end) === was;
  return { shown, rewrites: [...before, ...(isUndone ? [] : [merged]), ...shifted(after, change)] };
}

function applied(text: string, change: Change): string {
  return text.slice(0, change.rangeOffset) + change.text + text.slice(change.rangeOffset + change.rangeLength);
}

function shifted(rewrites: readonly Rewrite[], { rangeLength, text }: Change): Rewrite[] {
  const growth = text.length - rangeLength;
  return rewrites.map(({ start, end, was }) => ({ start: start + growth, end: end + growth, was }));
}
