/**
 * What a value can be found by after the text around it has changed. It holds no text, so it may be stored.
 * The passage that it describes is the value, the start of its line, and the character after it.
 */
export interface Trace {
  /** How much of the passage comes before the value. */
  lead: number;
  valueLength: number;
  checksum: number;
  /** How often the passage occurs. The same password may be in two Secrets. */
  occurrences: number;
  /** What tells it from such twins: the checksum of its document, and its place among the twins that share that. */
  document: { checksum: number; occurrences: number; index: number };
}

/** Enough to hold a key. */
const LONGEST_LEAD = 48;
const DOCUMENT_BREAK = /(?=\n---\s)/;
const MULTIPLIER = 0x01000193;

/** So that the first and the last line have ends like any other. */
const padded = (text: string): string => `\n${text}\n`;

export function traceOf(text: string, start: number, end: number): Trace {
  const whole = padded(text);
  const first = Math.max(whole.lastIndexOf('\n', start), start + 1 - LONGEST_LEAD);
  const passage = whole.slice(first, end + 2);
  const checksum = checksumOf(passage);
  const all = offsetsOf(whole, passage.length, checksum);
  const documents = documentChecksumsAt(whole, all);
  const own = documents[all.indexOf(first)];
  const alike = all.filter((_, i) => documents[i] === own);
  const document = { checksum: own, occurrences: alike.length, index: alike.indexOf(first) };
  return { lead: start + 1 - first, valueLength: end - start, checksum, occurrences: all.length, document };
}

/** Where the value starts now. If it has or had a twin, it counts only in a document that is just as it was. */
export function followTrace(text: string, trace: Trace): number | undefined {
  const whole = padded(text);
  const all = offsetsOf(whole, trace.lead + trace.valueLength + 1, trace.checksum);
  if (trace.occurrences === 1 && all.length === 1) return all[0] + trace.lead - 1;
  const documents = documentChecksumsAt(whole, all);
  const alike = all.filter((_, i) => documents[i] === trace.document.checksum);
  return alike.length === trace.document.occurrences ? alike[trace.document.index] + trace.lead - 1 : undefined;
}

/** For each of those offsets, which are in order. A text is one document unless YAML's `---` divides it. */
function documentChecksumsAt(text: string, offsets: readonly number[]): number[] {
  const checksums: number[] = [];
  let end = 0;
  for (const document of text.split(DOCUMENT_BREAK)) {
    end += document.length;
    if (!(offsets[checksums.length] < end)) continue;
    const checksum = checksumOf(document.replace(/^\s*---\s/, '').trim());
    while (offsets[checksums.length] < end) checksums.push(checksum);
  }
  return checksums;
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
