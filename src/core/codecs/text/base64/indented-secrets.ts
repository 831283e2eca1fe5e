import type { Span } from '../../recognition';

// Finds the values of a Secret where no parser can: in a template, a part of a file, or a very large one.

interface Mapping {
  indent: number;
  key: string;
  isSecret: boolean;
  dataLines: number[];
}

const ENTRY = /^([ \t]*(?:- +)?)["']?([\w./-]+)["']?:(?:[ \t]+["']?(\w*)|$)/;

/**
 * The numbers of the lines that hold such a value. Indentation alone gives the structure, which serves
 * YAML with several documents or an `items:` list, and JSON as kubectl prints it.
 */
function secretLines(lines: readonly string[]): Set<number> {
  const found = new Set<number>();
  const open: Mapping[] = [];
  const closeFrom = (indent: number): void => {
    while (open.length > 0 && open.at(-1)!.indent >= indent) {
      const { isSecret, dataLines } = open.pop()!;
      if (isSecret) dataLines.forEach((line) => found.add(line));
    }
  };

  lines.forEach((line, number) => {
    if (/^(?:---|\.\.\.)/.test(line)) return closeFrom(0);
    if (/^\s*\}/.test(line)) return closeFrom(line.indexOf('}') + 1);
    const entry = ENTRY.exec(line.slice(0, 512));
    if (!entry) {
      // The lines of a block scalar.
      if (open.at(-2)?.key === 'data' && /^\s+[\w+/]/.test(line)) open.at(-2)!.dataLines.push(number);
      return;
    }
    const [, { length: indent }, key, value] = entry;
    const startsItem = entry[1].includes('-');
    closeFrom(startsItem ? indent : indent + 1);
    if (open.at(-1)?.indent !== indent) open.push({ indent, key, isSecret: false, dataLines: [] });
    const mapping = Object.assign(open.at(-1)!, { key });
    if (key === 'kind' && value === 'Secret') mapping.isSecret = true;
    if (open.at(-2)?.key === 'data') open.at(-2)!.dataLines.push(number);
  });
  closeFrom(0);
  return found;
}

/** After its key, or alone on a line of a block scalar. */
const VALUE = /(?<=(?:: +["']?|^ +))[A-Za-z\d+/]+=*(?=["']?,?[ \t]*(?:#|$))/;

export function secretsByIndentation(text: string): Span[] {
  const lines = Array.from(text.matchAll(/^.*$/gm)).filter(([line]) => line !== '');
  const spans: Span[] = [];
  let previous = -1;
  for (const number of [...secretLines(lines.map(([line]) => line))].sort((a, b) => a - b)) {
    const { 0: line, index } = lines[number];
    const value = VALUE.exec(line);
    if (!value) continue;
    const span = { start: index + value.index, end: index + value.index + value[0].length };
    if (previous === number - 1 && spans.length > 0 && !line.includes(':')) spans.at(-1)!.end = span.end;
    else spans.push(span);
    previous = number;
  }
  return spans;
}
