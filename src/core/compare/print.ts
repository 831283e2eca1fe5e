import { revealInvisible } from '../wording';
import type { Fact, Meaning } from './meaning';

// Meanings as lines for a diff. Each stands in ‹these›, so that a space or a line feed at its end shows.

const STEP = '  ';

/** Text with each value in it spelled out, under the line that it stands in. */
export function printPieces(pieces: readonly (string | Meaning)[], spell = (text: string): string => text): string {
  let indent = '';
  return pieces
    .map((piece, i) => {
      if (typeof piece !== 'string') return printMeaning(piece).replaceAll('\n', `\n${indent}`);
      const lineStart = piece.lastIndexOf('\n') + 1;
      if (i === 0 || lineStart > 0) indent = /^[ \t]*/.exec(piece.slice(lineStart))![0];
      return spell(piece);
    })
    .join('');
}

/** A value by itself, which needs no brackets. */
export function printAlone({ title, facts, text }: Meaning): string {
  const lines = [...(title === undefined ? [] : [title]), ...facts.map(printFact)];
  return lines.map((line) => `${line}\n`).join('') + printPieces(text ?? [], revealInvisible);
}

function printMeaning(meaning: Meaning): string {
  const { title = '', facts, text } = meaning;
  const body = printAlone({ facts, text });
  const isOneLine = !/\n[^]/.test(body) && (title === '' || body === '');
  if (isOneLine) return `‹${title}${body.replace('\n', '↵')}›`;
  return `‹${title}\n${body.replace(/^(?=.)/gm, STEP)}›`;
}

function printFact({ depth, label, inner }: Fact): string {
  return printPieces([STEP.repeat(depth) + label + (inner ? ' ' : ''), ...(inner ? [inner] : [])]);
}

/** The facts of the certificates and keys in a value, at any depth. They hold no other decoded text. */
export function publicFactsOf({ facts, text = [] }: Meaning): string[] {
  return [
    ...facts.flatMap(({ label, inner, isPublic }) => (inner ? publicFactsOf(inner) : isPublic ? label : [])),
    ...text.flatMap((piece) => (typeof piece === 'string' ? [] : publicFactsOf(piece))),
  ];
}
