// Under `data:` of a Kubernetes Secret every value is Base64, however short or binary.

interface Mapping {
  indent: number;
  key: string;
  isSecret: boolean;
  dataLines: number[];
}

const ENTRY = /^([ \t]*(?:- +)?)["']?([\w./-]+)["']?:(?:[ \t]+["']?(\w*)|\r?$)/;

/**
 * The numbers of the lines that hold such a value. Indentation alone gives the structure, which serves
 * YAML with several documents or an `items:` list, and JSON as kubectl prints it.
 */
export function secretLines(lines: readonly string[]): Set<number> {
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

/** Says of an offset whether it is on one of those lines. */
export function secretTest(text: string): (offset: number) => boolean {
  if (!/kind["']?: +["']?Secret\b/.test(text)) return () => false;
  const lines = text.split(/\n|\r(?!\n)/);
  const marked = new Uint8Array(text.length);
  const secret = secretLines(lines);
  let start = 0;
  lines.forEach((line, number) => {
    if (secret.has(number)) marked.fill(1, start, start + line.length);
    start += line.length + 1;
  });
  return (offset) => marked[offset] === 1;
}
