import { firstInvisible, nameCharacter } from '../wording';
import type { Content } from './content';
import type { Layer } from './layer';
import type { Field } from '../codecs/field';
import { messagesOf } from '../notes';

/** What a value holds, once its encodings are taken off. */
export interface Reading {
  /** The encodings, outermost first: format ids, `gzip`, `zlib`, `deflate`, `jwt` or `cid`. */
  chain: string[];
  bytes: Uint8Array;
  /** The bytes as text, if they are text. */
  text?: string;
  notes: string[];
}

/** A reading with its workings. */
export interface Analysis {
  layers: Layer[];
  content: Content;
  /** One of `Rank`, plus less than 100 to order the readings within it. */
  score: number;
}

/** The kinds of evidence, weakest first. A hover needs `text` at least. */
export const Rank = { possible: 0, text: 100, signature: 200, proof: 300 } as const;

export const isSure = ({ score }: Analysis): boolean => score >= Rank.text;
export const innermost = ({ layers }: Analysis): Layer => layers.at(-1)!;

export function partsOf({ layers, content }: Analysis): Field[] {
  return [...layers.flatMap((layer) => layer.fields ?? []), ...content.fields];
}

export function notesOf({ layers, content }: Analysis): string[] {
  const notes = messagesOf(layers.flatMap((layer) => layer.notes));
  return [...new Set([...notes, ...(content.text === undefined ? [] : noteInvisible(content.text))])];
}

export function toReading(analysis: Analysis): Reading {
  const { text } = analysis.content;
  return {
    chain: analysis.layers.map((layer) => layer.id),
    bytes: innermost(analysis).bytes,
    ...(text !== undefined && { text }),
    notes: notesOf(analysis),
  };
}

/** "Base64 › gzip › JSON" */
export function chainOf({ layers, content }: Analysis): string {
  const charset = content.charset?.startsWith('utf-16') ? `${content.charset.toUpperCase()} ` : '';
  return [...layers.map((layer) => layer.label), charset + content.kind].join(' › ');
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
