/**
 * What a value can be found by after the text around it has changed. It holds no text, so it may be stored.
 * The passage that it describes is the value, the start of its line, and the character after it.
 */
export interface Trace {
  /** How much of the passage comes before the value. */
  lead: number;
  valueLength: number;
  checksum: number;
  /** How often the passage occurs, and which of those it is. The same password may be in two Secrets. */
  occurrences: number;
  index: number;
}

/** Enough to hold a key. */
const LONGEST_LEAD = 48;
const MULTIPLIER = 0x01000193;

/** So that the first and the last line have ends like any other. */
const padded = (text: string): string => `\n${text}\n`;

export function traceOf(text: string, start: number, end: number): Trace {
  const whole = padded(text);
  const first = Math.max(whole.lastIndexOf('\n', start), start + 1 - LONGEST_LEAD);
  const passage = whole.slice(first, end + 2);
  const checksum = checksumOf(passage);
  const all = offsetsOf(whole, passage.length, checksum);
  const lead = start + 1 - first;
  return { lead, valueLength: end - start, checksum, occurrences: all.length, index: all.indexOf(first) };
}

/** Where the value starts now. If one of several like it has come or gone, nothing tells which was meant. */
export function followTrace(text: string, trace: Trace): number | undefined {
  const all = offsetsOf(padded(text), trace.lead + trace.valueLength + 1, trace.checksum);
  return all.length === trace.occurrences ? all[trace.index] + trace.lead - 1 : undefined;
}

/** Rabin and Karp's, which can be rolled along a text. */
export function checksumOf(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, MULTIPLIER) + text.charCodeAt(i)) | 0;
  return sum;
}

function offsetsOf(text: string, length: number, checksum: number): number[] {
  let weightOfFirst = 1;
  for (let i = 1; i < length; i++) weightOfFirst = Math.imul(weightOfFirst, MULTIPLIER);
  const offsets: number[] = [];
  for (let start = 0, sum = checksumOf(text.slice(0, length)); start + length <= text.length; start++) {
    if (sum === checksum) offsets.push(start);
    const rest = sum - Math.imul(text.charCodeAt(start), weightOfFirst);
    sum = (Math.imul(rest, MULTIPLIER) + text.charCodeAt(start + length)) | 0;
  }
  return offsets;
}
