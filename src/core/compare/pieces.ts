import { layOutJson } from '../json/lay-out';

// Text in which values stand between the strings. The first and the last piece are strings.

/** Of the private use area, so that it may stand in a JSON string. */
const PLACEHOLDER = '\ue000';
/** YAML's header of a block, up to the first digit. */
const BLOCK_HEADER = /(?<=[ \t])[|>][+-]?\n[ \t]*$/;
const HEADER_REACH = 256;

/** Quotes or a block's header around all of a value are a part of its wrapping. */
export function withoutQuotes<T extends object>(given: readonly (string | T)[]): (string | T)[] {
  const pieces = [...given];
  for (let i = 1; i < pieces.length; i += 2) {
    const [before, after] = [pieces[i - 1], pieces[i + 1]] as string[];
    const header = BLOCK_HEADER.exec(before.slice(-HEADER_REACH))?.[0];
    if (/^["']/.test(after) && before.endsWith(after[0]))
      [pieces[i - 1], pieces[i + 1]] = [before.slice(0, -1), after.slice(1)];
    else if (header) pieces[i - 1] = before.slice(0, -header.length);
  }
  return pieces;
}

/** JSON on one line gets a line for each member, so that a diff can point at one. */
export function layOutPieces<T extends object>(pieces: readonly (string | T)[]): readonly (string | T)[] {
  const texts = pieces.filter((piece) => typeof piece === 'string');
  const json = texts.join(PLACEHOLDER);
  const line = json.trimEnd();
  if (line.includes('\n') || texts.some((text) => text.includes(PLACEHOLDER))) return pieces;
  const laidOut = (layOutJson(line) + json.slice(line.length)).split(PLACEHOLDER);
  return pieces.map((piece, i) => (typeof piece === 'string' ? laidOut[i / 2] : piece));
}

const LINE_ENDS = { CRLF: /\r\n/, LF: /(?<!\r)\n/, CR: /\r(?!\n)/ };

export function lineEndsIn(text: string): string {
  return Object.entries(LINE_ENDS)
    .flatMap(([name, pattern]) => (pattern.test(text) ? name : []))
    .join(' and ');
}
