import { sharedEnds } from '../../bytes/arrays';
import { asciiText, textToBytes } from '../../bytes/charsets';
import { caseOf } from '../../bytes/digits/alphabet';
import { DecodeError } from '../../errors';
import { hexOf } from '../../wording';
import type { TextCodec } from '../codec';
import { flag, phrase, upperOption } from './shared/options';

export type PercentOptions = {
  keep: string;
  plus: boolean;
  upper: boolean;
};

const UNRESERVED = /[\w.~-]/;
const PERCENT = 0x25;
const PLUS = 0x2b;
const SPACE = 0x20;

export const percent: TextCodec<PercentOptions> = {
  kind: 'text',
  id: 'percent',
  label: 'Percent-encoding',
  options: [
    phrase('keep', 'ASCII characters to leave as they are, beside letters, digits and -._~', ''),
    { ...flag('plus', 'A space is +, as in forms', false), reads: true },
    upperOption(true),
  ],
  repairs: [],
  encode(bytes, options) {
    const spellings = spellingsOfBytes(options);
    const ascii = new Uint8Array(bytes.reduce((length, byte) => length + spellings[byte].length, 0));
    let length = 0;
    for (const byte of bytes) {
      for (let i = 0; i < spellings[byte].length; i++) ascii[length++] = spellings[byte].charCodeAt(i);
    }
    return asciiText(ascii);
  },
  decode(text, { given: { plus = false } }) {
    const broken = text.search(/%(?![\da-f]{2})/i);
    if (broken >= 0) throw new DecodeError('a "%" without two hex digits', broken);
    const kept = new Set(text.match(/[^\w.~%\u0080-\uffff-]/g));
    if (plus) kept.delete('+');
    const firstLettered = /%(?:[a-f][\da-f]|\d[a-f])/i.exec(text)?.[0] ?? '';
    return {
      bytes: unescapeBytes(plus ? text.replaceAll('+', ' ') : text),
      options: { keep: [...kept].join(''), plus, ...caseOf(firstLettered) },
    };
  },

  // "/" and "%2F" are one byte but mean different things, so each byte that stays keeps its own spelling.
  respell({ text, bytes: old }, bytes, options) {
    const pieces = text.match(/%..|[^]/g) ?? [];
    if (pieces.length !== old.length) return undefined;
    const [head, tail] = sharedEnds(old, bytes);
    const unused: (string[] | undefined)[] = [];
    for (let i = old.length - tail - 1; i >= head; i--) (unused[old[i]] ??= []).push(pieces[i]);
    const fresh = spellingsOfBytes(options);
    const middle = Array.from(bytes.subarray(head, bytes.length - tail), (byte) => unused[byte]?.pop() ?? fresh[byte]);
    return [pieces.slice(0, head), middle, pieces.slice(old.length - tail)].flat().join('');
  },
};

function spellingsOfBytes({ keep, plus, upper }: PercentOptions): string[] {
  return Array.from({ length: 256 }, (_, byte) => {
    const character = String.fromCharCode(byte);
    if (plus && byte === SPACE) return '+';
    const canStay = byte < 128 && byte !== PERCENT && !(plus && byte === PLUS);
    if (canStay && (UNRESERVED.test(character) || keep.includes(character))) return character;
    return `%${upper ? hexOf(byte, 2).toUpperCase() : hexOf(byte, 2)}`;
  });
}

/** As URLs do it: a `%` that starts no escape stands for itself. */
export function unescapeBytes(text: string): Uint8Array {
  const bytes = textToBytes(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const digits = bytes[i] === PERCENT ? String.fromCharCode(bytes[i + 1], bytes[i + 2]) : '';
    const isEscape = digits !== '' && /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = isEscape ? parseInt(digits, 16) : bytes[i];
    if (isEscape) i += 2;
  }
  return bytes.slice(0, length);
}
