import { revealInvisible } from '../../core/wording';

// Whatever was decoded goes through one of these, and so stays text.

export function escape(text: string): string {
  return revealInvisible(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** A fence longer than any run of backticks inside cannot be closed from there. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

export function codeBlock(text: string, language: string): string {
  return `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;
}

export function inlineCode(text: string): string {
  return `${fenceFor(text, 1)} ${text} ${fenceFor(text, 1)}`;
}
