import { concat } from '../../../bytes/arrays';
import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { caseOf } from '../../../bytes/digits/alphabet';
import { codePointAt, sizeInUtf8 } from '../../../bytes/utf8';
import { DecodeError } from '../../../errors';
import { load } from '../../../packages/load';
import { shorten } from '../../../wording';
import type { Reader, TextCodec } from '../../codec';
import { choice, upperOption } from '../shared/options';
import { entitiesRecognition } from './recognition';
import { respellCharacters } from './respelling';

const NOTATIONS = ['markup', 'named', 'decimal', 'hex'] as const;

type EntityOptions = {
  notation: (typeof NOTATIONS)[number];
  upper: boolean;
};

const MARKUP: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const IS_MARKUP = new Uint8Array(128).map((_, code) => Number(String.fromCharCode(code) in MARKUP));
const LONGEST_REFERENCE = '&CounterClockwiseContourIntegral;'.length;
const PART_LENGTH = 2 ** 14;

const NUMBER = String.raw`&#(?:[xX][\da-fA-F]+|\d+)`;
/** Java and .NET write a character beyond U+FFFF as its two halves. */
const HALVES = String.raw`&#(?:[xX][dD][89abAB]\w\w|55[3-9]\d\d|5529[6-9]|56[0-2]\d\d|563[01]\d);${NUMBER};`;
const REFERENCE = String.raw`${HALVES}|${NUMBER};?|&[A-Za-z\d]*[;=]?`;
const WINDOWS_NUMBER = /&#(?:[xX]0*[89][\da-fA-F]|0*1(?:2[89]|[34]\d|5\d))(?![\da-fA-F])/;

/** The character references of HTML and XML: https://html.spec.whatwg.org/multipage/syntax.html#character-references */
export const entities: TextCodec<EntityOptions> = {
  kind: 'text',
  id: 'entities',
  label: 'HTML entities',
  group: 'escapes and mail',
  aliases: ['XML', '&amp;', 'character references'],
  options: [
    choice('notation', 'What stands for characters beyond ASCII; markup leaves them as they are', NOTATIONS),
    upperOption(true),
  ],
  repairs: [],
  escape: new RegExp(String.raw`${NUMBER};?|&[A-Za-z\d]+;`, 'g'),
  recognition: entitiesRecognition,
  encode: writeEntities,
  decode(text, reader) {
    // A lone surrogate is refused here, where its place in the text is known.
    if (/\p{Cs}/u.test(text)) textToBytes(text);
    const letter = /&#[xX]\d*([a-fA-F])/.exec(text)?.[1] ?? '';
    return {
      bytes: textToBytes(readEntities(text, reader)),
      options: { notation: notationOf(text), ...caseOf(letter) },
    };
  },
  respell: (old, bytes, options) =>
    respellCharacters(old, bytes, {
      piece: new RegExp(String.raw`${HALVES}|${NUMBER};?|&[A-Za-z\d]+;|[^]`, 'gu'),
      read: (text) => textToBytes(readEntities(text, { forgive() {}, note() {} })),
      write: (character) => writeEntities(character, options),
    }),
};

function writeEntities(bytes: Uint8Array, options: EntityOptions): string {
  const known = new Map<number, Uint8Array>();
  const isMarkupOnly = options.notation === 'markup';
  let written: Uint8Array = new Uint8Array(2 * bytes.length + LONGEST_REFERENCE);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    if (length + LONGEST_REFERENCE > written.length) written = concat(written, new Uint8Array(written.length));
    const byte = bytes[at];
    if (byte < 0x80 && !IS_MARKUP[byte]) {
      written[length++] = bytes[at++];
      continue;
    }
    const code = codePointAt(bytes, at);
    // This throws, and names the byte.
    if (code < 0) return bytesToText(bytes);
    let reference = known.get(code);
    if (!reference) {
      // The controls from 128 to 159 stay as they are, since HTML reads their numbers as those of Windows-1252.
      const stays = code >= 0x80 && (isMarkupOnly || code < 0xa0);
      known.set(code, (reference = textToBytes(stays ? String.fromCodePoint(code) : referenceTo(code, options))));
    }
    for (let i = 0; i < reference.length; i++) written[length++] = reference[i];
    at += sizeInUtf8(code);
  }
  return bytesToText(written.subarray(0, length));
}

function referenceTo(code: number, { notation, upper }: EntityOptions): string {
  const character = String.fromCodePoint(code);
  if (code < 0x80) return MARKUP[character];
  if (notation === 'named') return load('entities').encodeNonAsciiHTML(character);
  const digits = code.toString(16);
  return notation === 'decimal' ? `&#${code};` : `&#x${upper ? digits.toUpperCase() : digits};`;
}

function notationOf(text: string): EntityOptions['notation'] {
  if (/&(?!(?:amp|lt|gt|quot|apos);)[A-Za-z\d]+;/.test(text)) return 'named';
  if (/&#[xX][\da-fA-F]{3}|&#[xX][a-fA-F][\da-fA-F]/.test(text)) return 'hex';
  return /&#(?!0|1[01]\d;|12[0-7];)\d{3}/.test(text) ? 'decimal' : 'markup';
}

function readEntities(text: string, reader: Pick<Reader, 'forgive' | 'note'>): string {
  if (!text.includes('&')) return text;
  if (WINDOWS_NUMBER.test(text)) reader.note('assumed', 'Read numbers from 128 to 159 as Windows-1252, as HTML does.');
  // The package keeps what it cannot read, or writes U+FFFD for it. Where it did neither, the text was clean.
  const quick = partsOf(text)
    .map((part) => flattened(load('entities').decodeHTMLStrict(part)))
    .join('');
  if (!quick.includes('\ufffd') && occurrences(quick, '&') === occurrences(text, '&amp;')) return quick;

  const forgiven = new Set<string>();
  return text.replace(new RegExp(REFERENCE, 'g'), (reference, offset: number) => {
    const [characters, fault] = readReference(reference, offset);
    if (fault && !forgiven.has(fault)) reader.forgive(fault, offset);
    if (fault) forgiven.add(fault);
    return characters;
  });
}

function readReference(reference: string, offset: number): [characters: string, fault?: string] {
  const characters = load('entities').decodeHTMLAttribute(reference);
  if (characters === reference) {
    if (/^&\w+;/.test(reference)) throw new DecodeError(`the unknown entity "${shorten(reference, 40)}"`, offset);
    return [reference, 'an "&" that starts no entity'];
  }
  if (characters.includes('\ufffd')) {
    const codes = reference.match(/x?[\da-f]+/gi)!.map((digits) => Number(`0${digits}`));
    const joined = codes.every((code) => code > 0 && code <= 0xffff) ? String.fromCharCode(...codes) : '\ud800';
    if (/\p{Cs}/u.test(joined)) throw new DecodeError(`"${shorten(reference, 40)}", which is no character,`, offset);
    if (codes.length > 1) return [joined, 'a character that is written as two halves'];
  }
  return [characters, reference.endsWith(';') ? undefined : 'an entity without its ";"'];
}

/** The text in parts, each but the first from an "&". */
function partsOf(text: string): string[] {
  const parts: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = (text.indexOf('&', start + PART_LENGTH) + 1 || text.length + 1) - 1;
    parts.push(text.slice(start, end));
  }
  return parts;
}

/** A string that was added up is a tree of its pieces until it is read. Millions of those keep the collector busy. */
function flattened(text: string): string {
  text.charCodeAt(0);
  return text;
}

function occurrences(text: string, part: string): number {
  let total = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) total++;
  return total;
}
