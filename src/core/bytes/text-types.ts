export interface TextType {
  /** Short and without an article. */
  kind: string;
  /** For a file that holds the text. */
  extension: string;
}

/** Each is told by how it starts. */
const TEXT_TYPES: readonly [kind: string, extension: string, start: RegExp][] = [
  ['JSON', 'json', /^(?:\{\s*["}]|\[\s*(?:["{[\]]|-?\d+\s*[,.\]]|true|false|null))/],
  ['HTML', 'html', /^<(?:!doctype html|html)\b/i],
  ['XML', 'xml', /^<[?!A-Za-z][^<]*>/],
  ['PEM', 'pem', /^-----BEGIN /],
  ['shell script', 'sh', /^#!.*sh\b/],
  ['YAML', 'yaml', /^(?:---\r?\n|#cloud-config|[\w.-]+:(?: .*)?\r?\n\s*[\w.-]+(?::\s| \S))/],
];
const JUDGED_LENGTH = 512;

export function textTypeOf(text: string): TextType {
  const start = text.slice(0, JUDGED_LENGTH).trimStart();
  const [kind, extension] = TEXT_TYPES.find(([, , pattern]) => pattern.test(start)) ?? ['text', 'txt'];
  return { kind, extension };
}
