/** What kind of thing a note says. Branches read this, and never the sentence. */
export type NoteCode =
  /** Quotes, escapes or line breaks were taken off. */
  | 'packaging'
  /** A departure from the standard that some writers make, such as missing padding. */
  | 'lenient'
  /** A departure that no sound writer makes, and so a sign of chance. */
  | 'irregular'
  /** The text left something open, and one way was chosen. */
  | 'assumed'
  | 'unverified'
  /** The value reads, but is not fit for its purpose. */
  | 'invalid'
  | 'limit'
  /** About what the value holds: an expiry, or a character that does not show. */
  | 'content'
  /** The answer says this too. So it is for scripts, and is not shown beside the answer. */
  | 'answered';

export interface Note {
  code: NoteCode;
  message: string;
}

export function messagesOf(notes: readonly Note[]): string[] {
  return [...new Set(notes.map(({ message }) => message))];
}

export function hasNote(notes: readonly Note[], code: NoteCode): boolean {
  return notes.some((note) => note.code === code);
}
