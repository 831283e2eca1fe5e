import { type Charset, sniffUtf16, textOrNothing } from '../bytes/charsets';
import { type FileType, kindOf } from '../bytes/file-types';
import { textCost } from '../bytes/spelling-cost';
import { startsAsUtf8, startsInOneScript } from '../bytes/text-start';
import { textTypeOf } from '../bytes/text-types';
import type { StructureCodec } from '../codecs/codec';
import type { Content, Layer, Typing, Value } from '../codecs/model';
import { compressions, signatures, structureById, structures } from '../codecs/registry';
import { limits } from '../limits';
import { hasBinaryCharacters } from '../wording';
import { structureOf } from './structures';
import { SIGNATURE_BITS, UTF16_DOUBT } from './thresholds';

/** Enough to judge by, so that the cost of judging does not grow with the text. */
const JUDGED_LENGTH = 512;
const FIRST_LOOK = 4096;
/** Filler such as `dead` or `abcd`, over and over, is one foreign letter over and over. */
const FILLER = /([^\0-\x7f]{1,4}?)\1{2,}/gu;

export const BINARY: Content = { kind: 'binary', extension: 'bin', evidence: -Infinity };

/**
 * What some bytes are, judged by themselves.
 * @param isCut The bytes are the start of something longer, and may end inside a character.
 */
export function contentOf(bytes: Uint8Array, isCut = false): Content {
  const fileType = fileTypeIn(bytes);
  const asText = fileType && !fileType.isText ? undefined : readText(bytes, isCut);
  const found = structureOf(bytes);
  // A long string in a message reads as ever more East Asian text, so UTF-16 without a sign of it is no rival.
  const rival = asText && (asText.charset === 'utf-8' || sniffUtf16(bytes)) ? asText.evidence : 0;
  if (found && found.bits > Math.max(fileType ? SIGNATURE_BITS : 0, rival)) {
    // UTF-8 is text whatever else it is. UTF-16 was only a guess.
    return { ...(asText?.charset === 'utf-8' && asText), ...contentAs(found.codec, bytes, found.bits) };
  }
  const named = fileType && { fileType, kind: kindOf(fileType), extension: fileType.extension };
  if (!asText) return named ? { ...BINARY, ...named } : BINARY;
  const syntax = structures().find((codec) => codec.isText && codec.accepts(bytes));
  return { ...asText, ...(named ?? textTypeOf(asText.text)), structure: syntax?.id };
}

/** Whether these bytes could be anything but noise. It is several times cheaper than a reading that finds nothing. */
export function mayMeanSomething(bytes: Uint8Array): boolean {
  if (startsAsUtf8(bytes) || startsInOneScript(bytes) || sniffUtf16(bytes)) return true;
  for (const method of compressions()) if (method.detection !== 'request' && method.accepts(bytes)) return true;
  return fileTypeIn(bytes) !== undefined || structureOf(bytes) !== undefined;
}

function fileTypeIn(bytes: Uint8Array): FileType | undefined {
  return signatures().reduce<FileType | undefined>((type, codec) => type ?? codec.typeOf(bytes), undefined);
}

export function contentAs({ id, label, extension, typeOf }: StructureCodec, bytes: Uint8Array, evidence = 0): Content {
  const fileType = typeOf?.(bytes);
  const kind = fileType ? kindOf(fileType) : label;
  return { kind, extension: fileType?.extension ?? extension, fileType, structure: id, evidence };
}

/** The value, read as a type of some schema. */
export function withTyping(value: Value, structure: string, typing: Typing): Value {
  return { ...value, content: { ...contentAs(structureById(structure), value.bytes), typing } };
}

/** What a format declares of its bytes need not be guessed. */
export function contentOfLayer({ bytes, declared, structure, cut }: Layer): Content {
  if (structure !== undefined) return contentAs(structureById(structure), bytes);
  if (!declared) return contentOf(bytes, cut);
  return { ...textTypeOf(declared.text), ...declared, evidence: textEvidence(declared.text, 'utf-8') };
}

/** What the bytes are, judged by no more than their first `size`, so that a large file is not read whole. */
export function contentOfStart(bytes: Uint8Array, size: number = limits.hoverValueLength): Content {
  return contentOf(bytes.subarray(0, size), bytes.length > size);
}

function readText(
  bytes: Uint8Array,
  isCut: boolean,
): Required<Pick<Content, 'text' | 'charset' | 'evidence'>> | undefined {
  // Most binary shows itself at once, and is then not decoded whole.
  if (bytes.length > FIRST_LOOK && !readText(bytes.subarray(0, FIRST_LOOK), true)) return undefined;
  const marked = sniffUtf16(bytes);
  for (const charset of ['utf-8', marked ?? 'utf-16le'] as const) {
    if (charset === 'utf-8' ? !startsAsUtf8(bytes) : !marked && !startsInOneScript(bytes)) continue;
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
