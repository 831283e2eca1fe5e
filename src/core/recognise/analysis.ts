import { firstInvisible, nameCharacter } from '../wording';
import type { Content } from './content';
import type { Layer } from './layer';
import { messagesOf } from '../notes';
import { SURE_BITS } from './thresholds';

/** A reading with its workings. It is plain data, so that it can leave a worker. */
export interface Analysis {
  layers: Layer[];
  content: Content;
  /** Which reading is best: one of `Rank`, plus less than `RANK_STEP` to order the readings within it. */
  rank: number;
  /** Whether it earns a hover: bits of evidence that it is no chance. */
  confidence: number;
}

export const RANK_STEP = 100;
/** What a reading rests on, weakest first. */
export const Rank = { possible: 0, text: 100, signature: 200, proof: 300 } as const;

export const isSure = ({ confidence }: Analysis): boolean => confidence >= SURE_BITS;
export const innermost = ({ layers }: Analysis): Layer => layers.at(-1)!;
export const byRank = (a: Analysis, b: Analysis): number => b.rank - a.rank;

/** The encodings that were taken off. Bytes that were given as such have none. */
export const encodingsOf = ({ layers }: Analysis): Layer[] => layers.filter((layer) => !layer.isBare);

export function notesOf({ layers, content }: Analysis): string[] {
  const notes = messagesOf(layers.flatMap((layer) => layer.notes));
  return content.text === undefined ? notes : [...notes, ...noteInvisible(content.text)];
}

/** "Base64 › gzip › JSON" */
export function chainOf(analysis: Analysis): string {
  const { charset = 'utf-8', kind } = analysis.content;
  const content = charset === 'utf-8' ? kind : `${charset.toUpperCase()} ${kind}`;
  return [...encodingsOf(analysis).map((layer) => layer.label), content].join(' › ');
}

/** The line feed that `echo` adds to a secret is the classic fault, and nothing on screen shows it. */
function noteInvisible(text: string): string[] {
  const notes: string[] = [];
  const last = text.length - 1;
  if (text.endsWith('\r\n')) notes.push('The text ends with a carriage return and a line feed.');
  else if (/\s/.test(text.charAt(last))) notes.push(`The text ends with ${nameCharacter(text, last)}.`);
  if (/^[ \t]/.test(text)) notes.push(`The text starts with ${nameCharacter(text)}.`);
  const lines = text.replaceAll('\r\n', '\n');
  const hidden = firstInvisible(lines);
  if (hidden >= 0) notes.push(`The text holds ${nameCharacter(lines, hidden)}, which does not show.`);
  return notes;
}
