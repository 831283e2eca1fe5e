import { bisect } from '../bisect';
import type { Span } from '../codecs/recognition';
import { NARROWEST_WRAP } from '../codecs/text/input/gaps';

// A hunk of a patch is two texts in one. A value that a change runs through is whole only in one of them.

/** A line of a hunk, less its mark and its line end. */
interface Line extends Span {
  mark: string;
  /** Where it starts in its side's text. */
  offset: number;
}

export interface PatchSide {
  text: string;
  lines: Line[];
}

const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@.*\r?\n/gm;
const LINE = /([-+ \\]|(?=\r?\n))([^\r\n]*)(?:\r?\n|$)/y;
/** A hunk without so many digits in a row has no wrapped value, and is not searched twice. */
const WIDE_RUN = new RegExp(String.raw`[\w+/=]{${NARROWEST_WRAP}}`);

/** The old and the new text of each hunk that may have such a value. With an offset, only of the hunk there. */
export function* sidesOfHunks(text: string, offset?: number): Generator<PatchSide> {
  if (!text.includes('@@ -')) return;
  for (const { 0: header, 1: oldCount = '1', 2: newCount = '1', index } of text.matchAll(HUNK_HEADER)) {
    const sides: PatchSide[] = [
      { text: '', lines: [] },
      { text: '', lines: [] },
    ];
    let at = index + header.length;
    while (sides[0].lines.length < Number(oldCount) || sides[1].lines.length < Number(newCount)) {
      LINE.lastIndex = at;
      const [line, mark, content] = LINE.exec(text) ?? [];
      if (!line) break;
      const start = at + mark.length;
      // Editors and mail trim the space that marks an empty line.
      for (const side of { '-': [sides[0]], '+': [sides[1]], '\\': [] }[mark] ?? sides) {
        side.lines.push({ start, end: start + content.length, mark: mark || ' ', offset: side.text.length });
        side.text += `${content}\n`;
      }
      at += line.length;
    }
    const isWanted = offset === undefined || (index <= offset && offset <= at);
    // The new side comes first, so that a line which both have is explained as it will be.
    if (isWanted && WIDE_RUN.test(text.slice(index, at))) yield* sides.reverse();
  }
}

export interface Run extends Span {
  isChanged: boolean;
}

/** Where a span of a side lies in the patch: one run for each stretch of lines that follow each other under one mark. */
export function runsOf({ lines }: PatchSide, { start, end }: Span, text: string): Run[] {
  const runs: Run[] = [];
  let previous: Line | undefined;
  const first = bisect(lines.length, (i) => lines[i].offset > start) - 1;
  for (let i = first; i < lines.length && lines[i].offset < end; previous = lines[i++]) {
    const line = lines[i];
    const shift = line.start - line.offset;
    const part = { start: Math.max(line.start, start + shift), end: Math.min(line.end, end + shift) };
    const follows = previous?.mark === line.mark && text.indexOf('\n', previous.end) >= line.start - 2;
    if (follows) runs.at(-1)!.end = part.end;
    else runs.push({ ...part, isChanged: line.mark !== ' ' });
  }
  return runs;
}
