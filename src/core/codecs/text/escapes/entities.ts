import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { caseOf } from '../../../bytes/digits/alphabet';
import { isSurrogate } from '../../../bytes/utf8';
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
/** The controls from 128 to 159 stay as they are, since HTML reads their numbers as those of Windows-1252. */
const MARKUP_OR_BEYOND_ASCII = /[&<>"'\u00a0-\u{10ffff}]/gu;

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
  aliases: ['XML', '&amp;', 'character references'],
  options: [
    choice('notation', 'What stands for characters beyond ASCII; markup leaves them as they are', NOTATIONS),
    upperOption(true),
  ],
  repairs: [],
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

function writeEntities(bytes: Uint8Array, { notation, upper }: EntityOptions): string {
  const text = bytesToText(bytes);
  const known = new Map<number, string>();
  const referenceTo = (code: number): string => {
    const character = String.fromCodePoint(code);
    if (code < 0x80) return MARKUP[character];
    if (notation === 'named') return load('entities').encodeNonAsciiHTML(character);
    const digits = code.toString(16);
    return notation === 'decimal' ? `&#${code};` : `&#x${upper ? digits.toUpperCase() : digits};`;
  };
  const pattern = new RegExp(notation === 'markup' ? /[&<>"']/g : MARKUP_OR_BEYOND_ASCII);
  let written = '';
  let end = 0;
  while (pattern.test(text)) {
    const start = pattern.lastIndex - (isSurrogate(text.charCodeAt(pattern.lastIndex - 1)) ? 2 : 1);
    const code = text.codePointAt(start)!;
    let reference = known.get(code);
    if (reference === undefined) known.set(code, (reference = referenceTo(code)));
    written += text.slice(end, start) + reference;
    end = pattern.lastIndex;
  }
  return written + text.slice(end);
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
  const quick = load('entities').decodeHTMLStrict(text);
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

function occurrences(text: string, part: string): number {
  let total = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) total++;
  return total;
}
