import type { Content, Value } from '../codecs/model';
import { structureById } from '../codecs/registry';
import { messagesOf, type Note } from '../notes';
import { firstInvisible, formatSize, nameCharacter } from '../wording';

/** "Base64 › gzip › JSON" */
export function chainOf({ layers, content: { charset = 'utf-8', kind } }: Value): string {
  return [...layers.map(({ label }) => label), charset === 'utf-8' ? kind : `${charset.toUpperCase()} ${kind}`].join(
    ' › ',
  );
}

/** "a PNG image (4.2 kB)" */
export function nameContent({ fileType, kind, structure, text }: Content, size: number): string {
  const isNamed = text !== undefined && (structure === undefined || structureById(structure).isText);
  return `${fileType?.name ?? (isNamed ? kind : `${kind} data`)} (${formatSize(size)})`;
}

export function layerNotesOf({ layers, content: { fault } }: Value): Note[] {
  return [...layers.flatMap(({ notes }) => notes), ...(fault ? [fault] : [])];
}

export function notesOf(value: Value): string[] {
  return [...messagesOf(layerNotesOf(value)), ...noteInvisible(value.content.text ?? '')];
}

/** The notes of the layers that add something to the answer. */
export function notesBesideAnswer(value: Value): string[] {
  return messagesOf(layerNotesOf(value).filter(({ code }) => code !== 'answered'));
}

/** The line feed that `echo` adds to a secret is the classic fault, and nothing on screen shows it. */
export function noteInvisible(text: string): string[] {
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
