import { type Charset, sniffUtf16, textOrNothing } from '../bytes/charsets';
import { type FileType, fileTypeOf } from '../bytes/file-types';
import { limits } from '../limits';
import { formatSize } from '../wording';
import { textCost } from '../bytes/spelling-cost';
import { structureOf } from './structures';
import { textTypeOf } from '../bytes/text-types';
import { UTF16_DOUBT } from './thresholds';
import { structureById, structures } from '../codecs/registry';
import type { StructureCodec } from '../codecs/codec';

/** What some bytes are, judged by themselves. */
export interface Content {
  /** Short and without an article: "JSON", "PNG image", "binary". */
  kind: string;
  /** For a file that holds these bytes. */
  extension: string;
  text?: string;
  charset?: Charset;
  fileType?: FileType;
  /** The id of the structure that the bytes surely are. */
  structure?: string;
  /** Bits by which the bytes are likelier as that text or structure than as noise. */
  evidence: number;
}

/** Enough to judge by, so that the cost of judging does not grow with the text. */
const JUDGED_LENGTH = 512;
const FIRST_LOOK = 4096;
/** Controls that no text has. Tab, line ends, form feed and the escape of terminal colours are left out. */
const BINARY = /[^\P{Cc}\t\n\r\f\x1b]/u;
/** Filler such as `dead` or `abcd`, over and over, is one foreign letter over and over. */
const FILLER = /([^\0-\x7f]{1,4}?)\1{2,}/gu;

/** @param isCut The bytes are the start of something longer, and may end inside a character. */
export function contentOf(bytes: Uint8Array, isCut = false): Content {
  const fileType = fileTypeOf(bytes);
  const asText = fileType && fileType.extension !== 'svg' ? undefined : readText(bytes, isCut);
  if (fileType) {
    const kind = fileType.name.replace(/^an? /, '');
    return { evidence: -Infinity, ...asText, fileType, kind, extension: fileType.extension };
  }
  const found = structureOf(bytes);
  if (found && found.bits > (asText?.evidence ?? 0)) {
    // UTF-8 is text whatever else it is. UTF-16 was only a guess.
    return { ...(asText?.charset === 'utf-8' && asText), ...contentAs(found.codec, found.bits) };
  }
  if (!asText) return { kind: 'binary', extension: 'bin', evidence: -Infinity };
  const syntax = structures().find((codec) => codec.isText && codec.accepts(bytes));
  return { ...asText, ...textTypeOf(asText.text), structure: syntax?.id };
}

export function contentAs({ id, label, extension }: StructureCodec, evidence = 0): Content {
  return { kind: label, extension, structure: id, evidence };
}

/** For text whose charset is declared, and so need not be guessed. */
export function contentOfText(text: string, charset: Charset): Content {
  return { ...textTypeOf(text), text, charset, evidence: textEvidence(text, 'utf-8') };
}

/** What the bytes are, judged by no more than their first `size`, so that a large file is not read whole. */
export function contentOfStart(bytes: Uint8Array, size: number = limits.hoverValueLength): Content {
  return contentOf(bytes.subarray(0, size), bytes.length > size);
}

/** "a PNG image (4.2 kB)" */
export function describeContent({ fileType, kind, structure, text }: Content, size: number): string {
  const isNamed = text !== undefined && (structure === undefined || structureById(structure).isText);
  return `${fileType?.name ?? (isNamed ? kind : `${kind} data`)} (${formatSize(size)})`;
}

export function hasBinaryCharacters(text: string): boolean {
  return BINARY.test(text);
}

function readText(
  bytes: Uint8Array,
  isCut: boolean,
): Required<Pick<Content, 'text' | 'charset' | 'evidence'>> | undefined {
  // Most binary shows itself at once, and is then not decoded whole.
  if (bytes.length > FIRST_LOOK && !readText(bytes.subarray(0, FIRST_LOOK), true)) return undefined;
  const marked = sniffUtf16(bytes);
  for (const charset of ['utf-8', marked ?? 'utf-16le'] as const) {
    let text = textOrNothing(bytes, charset);
    for (let dropped = 1; isCut && text === undefined && dropped < 4; dropped++) {
      text = textOrNothing(bytes.subarray(0, -dropped), charset);
    }
    if (text === undefined || hasBinaryCharacters(text)) continue;
    const evidence = textEvidence(text, charset);
    if (charset === 'utf-8') return { text, charset, evidence };
    const discounted = evidence - UTF16_DOUBT[marked ? 'marked' : 'unmarked'];
    if (discounted > 0) return { text, charset, evidence: discounted };
  }
  return undefined;
}

function textEvidence(text: string, charset: Charset): number {
  const start = text.slice(0, JUDGED_LENGTH).replace(/[\ud800-\udbff]$/, '');
  const sample = start.replace(FILLER, '$1$1');
  const size = charset === 'utf-8' ? utf8Length(sample) : 2 * sample.length;
  return 8 * size - textCost(sample);
}

function utf8Length(text: string): number {
  return /^[\0-\x7f]*$/.test(text) ? text.length : new TextEncoder().encode(text).length;
}
