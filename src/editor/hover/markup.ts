import { revealInvisible } from '../../core/wording';

// Whatever was decoded goes through one of these, and so stays text.

const LINES_WITHOUT_SCROLLING = 8;
const SCROLL_BAR_ROOM = '  ';
/** As much as fits the narrowest hover. */
const LONG_WORD = /\S{56}(?=\S{2})/gu;

export function escape(text: string): string {
  return revealInvisible(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A fence longer than any run of backticks inside cannot be closed from there. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

export function isTall(text: string): boolean {
  return text.split('\n').length > LINES_WITHOUT_SCROLLING;
}

/** VS Code wraps lines only at spaces, and lays its scroll bar over whatever reaches the right edge. */
export function codeBlock(text: string, language: string): string {
  const broken = text.replace(LONG_WORD, '$&\n↪');
  const lines = isTall(broken) ? broken.replace(/$/gm, SCROLL_BAR_ROOM) : broken;
  return `${fenceFor(text, 3)}${language}\n${lines}\n${fenceFor(text, 3)}`;
}

export function inlineCode(text: string): string {
  return `${fenceFor(text, 1)} ${text} ${fenceFor(text, 1)}`;
}
