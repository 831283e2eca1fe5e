import type { Note, NoteCode } from '../../../notes';

type Replace = (match: string, ...groups: string[]) => string;

interface Rewrite {
  from: Source;
  pattern: RegExp;
  replace: Replace | string;
  note: Note;
}

/** Where each replacement lies, before and after. */
interface Edits {
  oldStarts: number[];
  oldEnds: number[];
  newStarts: number[];
  newEnds: number[];
}

/** Text on its way from what was pasted to what a codec reads. It can trace each character back. */
export class Source {
  private edits: Edits | undefined;

  constructor(
    readonly text: string,
    private readonly origin?: Rewrite,
  ) {}

  get original(): string {
    return this.origin?.from.original ?? this.text;
  }

  get notes(): Note[] {
    if (!this.origin) return [];
    const { from, note } = this.origin;
    const earlier = from.notes;
    return earlier.some(({ message }) => message === note.message) ? earlier : [...earlier, note];
  }

  /** @param pattern Must be global. */
  rewrite(pattern: RegExp, replace: Replace | string, message: string, code: NoteCode = 'packaging'): Source {
    const text = this.text.replace(pattern, replace as Replace);
    return text === this.text ? this : new Source(text, { from: this, pattern, replace, note: { code, message } });
  }

  /** The last offset before `limit` up to which the text from `offset` on stands in the original just as it does here. */
  lastUnchangedFrom(offset: number, limit: number): number {
    const shift = this.startOf(offset) - offset;
    let last = offset;
    for (let step = 64; step > 0;) {
      if (last + step < limit && this.endOf(last + step) === last + step + shift + 1) last += step;
      else step >>= 1;
    }
    return last;
  }

  /** Where the character at `offset` starts in the original. */
  startOf(offset: number): number {
    return this.origin ? this.origin.from.startOf(this.trace(offset)[0]) : offset;
  }

  /** Where the character at `offset` ends in the original. */
  endOf(offset: number): number {
    return this.origin ? this.origin.from.endOf(this.trace(offset)[1] - 1) : offset + 1;
  }

  private trace(offset: number): [start: number, end: number] {
    // Most text is never asked about, so the edits are found only now.
    const { oldStarts, oldEnds, newStarts, newEnds } = (this.edits ??= findEdits(this.origin!));
    let edit = -1;
    for (let step = 1 << (31 - Math.clz32(newStarts.length)); step > 0; step >>= 1) {
      if (edit + step < newStarts.length && newStarts[edit + step] <= offset) edit += step;
    }
    if (edit >= 0 && offset < newEnds[edit]) return [oldStarts[edit], oldEnds[edit]];
    const start = edit < 0 ? offset : oldEnds[edit] + offset - newEnds[edit];
    return [start, start + 1];
  }
}

function findEdits({ from, pattern, replace }: Rewrite): Edits {
  const edits: Edits = { oldStarts: [], oldEnds: [], newStarts: [], newEnds: [] };
  let growth = 0;
  for (const match of from.text.matchAll(pattern)) {
    const replacement = typeof replace === 'string' ? replace : replace(match[0], ...match.slice(1));
    if (replacement === match[0]) continue;
    edits.oldStarts.push(match.index);
    edits.oldEnds.push(match.index + match[0].length);
    edits.newStarts.push(match.index + growth);
    edits.newEnds.push(match.index + growth + replacement.length);
    growth += replacement.length - match[0].length;
  }
  return edits;
}
