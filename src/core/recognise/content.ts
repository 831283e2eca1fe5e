import { type Charset, sniffUtf16, textOrNothing } from '../bytes/charsets';
import { type FileType, fileTypeOf } from '../bytes/file-types';
import { limits } from '../limits';
import { formatSize } from '../wording';
import { textCost } from '../bytes/spelling-cost';
import type { Field } from '../codecs/field';
import { structureOf } from './structures';

/** What some bytes are, judged by themselves. */
export interface Content {
  /** Short and without an article: "JSON", "PNG image", "binary". */
  kind: string;
  /** For a file that holds these bytes. */
  extension: string;
  text?: string;
  charset?: Charset;
  fileType?: FileType;
  /** The fields of a fountain frame or envelope. */
  fields: Field[];
  /** The id of the structure that the bytes surely are. */
  structure?: string;
  /** Bits by which the bytes are likelier as text than as noise. */
  textEvidence: number;
}

/** Enough to judge by, so that the cost of judging does not grow with the text. */
const JUDGED_LENGTH = 512;
const FIRST_LOOK = 4096;
/** Any even number of bytes is close to being UTF-16, so without zeros or a mark it needs this much more. */
const UNMARKED_UTF16_COST = 24;
/** Controls that no text has. Tab, line ends, form feed and the escape of terminal colours are left out. */
const BINARY = /[^\P{Cc}\t\n\r\f\x1b]/u;

/** @param isCut The bytes are the start of something longer, and may end inside a character. */
export function contentOf(bytes: Uint8Array, isCut = false): Content {
  const fileType = fileTypeOf(bytes);
  const asText = fileType && fileType.extension !== 'svg' ? undefined : readText(bytes, isCut);
  const known = { fields: [], textEvidence: -Infinity, ...asText };
  if (fileType) return { ...known, fileType, kind: fileType.name.replace(/^an? /, ''), extension: fileType.extension };
  if (asText) return { ...known, ...kindOfText(asText.text) };

  const found = structureOf(bytes);
  if (!found) return { ...known, kind: 'binary', extension: 'bin' };
  const { label, extension, id } = found.codec;
  return { ...known, kind: label, extension, structure: id, fields: found.root.children ?? [] };
}

/** What the bytes are, judged by no more than their first `size`, so that a large file is not read whole. */
export function contentOfStart(bytes: Uint8Array, size: number = limits.hoverValueLength): Content {
  return contentOf(bytes.subarray(0, size), bytes.length > size);
}

/** "a PNG image (4.2 kB)" */
export function describeContent({ fileType, kind }: Content, size: number): string {
  return `${fileType?.name ?? (kind === 'binary' ? 'binary data' : kind.replace(/^fountain/, 'a $&'))} (${formatSize(size)})`;
}

export function hasBinaryCharacters(text: string): boolean {
  return BINARY.test(text);
}

function readText(
  bytes: Uint8Array,
  isCut: boolean,
): Required<Pick<Content, 'text' | 'charset' | 'textEvidence'>> | undefined {
  // Most binary shows itself at once, and is then not decoded whole.
  if (bytes.length > FIRST_LOOK && !readText(bytes.subarray(0, FIRST_LOOK), true)) return undefined;
  const marked = sniffUtf16(bytes);
  for (const charset of ['utf-8', marked ?? 'utf-16le'] as const) {
    let text = textOrNothing(bytes, charset);
    for (let dropped = 1; isCut && text === undefined && dropped < 4; dropped++) {
      text = textOrNothing(bytes.subarray(0, -dropped), charset);
    }
    if (text === undefined || hasBinaryCharacters(text)) continue;
    const start = text.slice(0, JUDGED_LENGTH).replace(/[\ud800-\udbff]$/, '');
    // Filler such as `dead` or `abcd`, over and over, is one foreign letter over and over.
    const sample = start.replace(/([^\0-\x7f]{1,4}?)\1{2,}/gu, '$1$1');
    const sampleBytes = charset === 'utf-8' ? new TextEncoder().encode(sample).length : 2 * sample.length;
    const textEvidence = 8 * sampleBytes - textCost(sample);
    if (charset === 'utf-8') return { text, charset, textEvidence };
    const discounted = textEvidence - (marked ? 8 : UNMARKED_UTF16_COST);
    if (discounted > 0) return { text, charset, textEvidence: discounted };
  }
  return undefined;
}

function kindOfText(text: string): Pick<Content, 'kind' | 'extension'> {
  const start = text
    .slice(0, JUDGED_LENGTH)
    .replace(/^\ufeff/, '')
    .trimStart();
  if (/^(?:\{\s*["}]|\[\s*(?:["{[\]]|-?\d+\s*[,.\]]|true|false|null))/.test(start))
    return { kind: 'JSON', extension: 'json' };
  if (/^<(?:!doctype html|html)\b/i.test(start)) return { kind: 'HTML', extension: 'html' };
  if (/^<[?!A-Za-z][^<]*>/.test(start)) return { kind: 'XML', extension: 'xml' };
  if (start.startsWith('-----BEGIN ')) return { kind: 'PEM', extension: 'pem' };
  if (/^#!.*sh\b/.test(start)) return { kind: 'shell script', extension: 'sh' };
  if (/^(?:---\r?\n|#cloud-config|[\w.-]+:(?: .*)?\r?\n\s*[\w.-]+(?::\s| \S))/.test(start))
    return { kind: 'YAML', extension: 'yaml' };
  return { kind: 'text', extension: 'txt' };
}
