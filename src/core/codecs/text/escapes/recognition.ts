import { textOrNothing } from '../../../bytes/charsets';
import type { Evidence, Marker, Recognition, Trial } from '../../recognition';

// Most of such a text is plain, and reads as text whatever its escapes are. So the evidence is in the escapes alone.

const JUDGED_LENGTH = 4096;
/** Just enough for a hover: any other sure reading is the better one. */
const TELLING_BITS = 10;
/** The digits of another format, with perhaps their line breaks. That format undoes such escapes itself. */
const PACKAGED_DIGITS = /^\s*["']?[\w+/=-](?:[\w+/=-]|[\r\n][ \t]*)*["',;]* *$/;
const WORDS_ON_LINES = /^\W*(?:[A-Z]?[a-z]{1,15}\r?\n)+[A-Z]?[a-z]{0,15}\W*$/;
const PERCENT_ENCODED = /^(?=.*%[\da-f]{2})\S*$/i;
const VISIBLE = /[\p{L}\p{N}\p{P}\p{S}]/gu;

export const countIn = (text: string, pattern: RegExp): number =>
  text.slice(0, JUDGED_LENGTH).match(pattern)?.length ?? 0;

/** @param isTelling The escapes hide something that a reader would want to see. */
export function evidenceOfEscapes({ bytes, contentBits }: Trial, isTelling: boolean): Evidence | undefined {
  if (isTelling && contentBits > 0) return { basis: 'content', bits: TELLING_BITS };
  const start = textOrNothing(bytes.subarray(0, 256), 'latin1')!;
  const isPackaging = start.length >= 8 && PACKAGED_DIGITS.test(start) && !WORDS_ON_LINES.test(start);
  if (isPackaging || PERCENT_ENCODED.test(start)) return undefined;
  return { basis: 'content', bits: Math.min(contentBits, 0), odds: 70 };
}

const BY_NUMBER = String.raw`\\(?:u[\da-fA-F{]|U00|x[\da-fA-F]{2}|[0-3][0-7]{2})`;
/** Of a letter or digit of ASCII, or of anything beyond ASCII. */
const HIDING_ESCAPE =
  /\\(?:u(?!00[0-7])[\da-f]{4}|u\{\w{3,}\}|u00(?:0[01]|10)[\da-f]{4}|(?:x|u00|u\{)(?:3\d|[46][1-9a-f]|[57][\da]|[89a-f][\da-f])|[23][0-7]{2})/gi;
const RANGE = /\\[uxU][\w{}]{2,8}-\\[uxU]/;
/** Python's bytes are an array, and nothing but `\xNN` is hex. */
const OTHER_FORMATS = /^\s*(?:(?:bytearray\()?b["']|(?:\\x[\da-f]{2}|[\s"'+;,]|\\x?[\da-f]?$)*$)/i;
const MORE_THAN_CONTINUATION = /\\(?!\r?\n)/;
/** Less than those of any digits, which may go on after a backslash too. */
const CONTINUATION_ODDS = 10;
const HIGH_BYTE = /\\x[89a-f]/i;
const UTF8_BYTES = /\\x[c-f][\da-f]\\x[89ab]/i;

/** The rest of a literal that opens shortly before. A quote after a letter closes one, or is an apostrophe. */
function literalIn(quote: string): Marker {
  const plain = String.raw`[^${quote}\\\r\n]`;
  const opening = String.raw`(?:(?<![\w\\])|\b[uL])${quote}(?<lead>(?:${plain}|\\.){0,400})`;
  return { at: '\\', pattern: new RegExp(String.raw`(?=${BY_NUMBER})(?<=${opening})(?:${plain}+|\\.){1,30000}`, 'y') };
}

/** Outside quotes: the word with the escape, and those after it for as long as escapes go on. */
const WORD = String.raw`[^\s"'\`<>]`;
const UNQUOTED = new RegExp(
  String.raw`(?=${BY_NUMBER})(?<=(?<lead>[\w./-]{0,64}))${WORD}+(?: (?:[\w,.:-]{1,24} ){0,3}[\w-]{0,24}${BY_NUMBER}${WORD}*){0,2000}`,
  'y',
);

function hidesText({ text, bytes }: Trial): boolean {
  if (countIn(text, HIDING_ESCAPE) < 2 || RANGE.test(text.slice(0, JUDGED_LENGTH))) return false;
  if (text.length > JUDGED_LENGTH) return true;
  const plain = text.replace(/\\(?:u\{\w+\}|u....|U.{8}|x..|[0-7]{1,3}|[a-z])?/g, '');
  return countIn(textOrNothing(bytes) ?? '', VISIBLE) > countIn(plain, VISIBLE);
}

export const escapesRecognition: Recognition = {
  markers: [literalIn('"'), literalIn("'"), { at: '\\', pattern: UNQUOTED }],
  yields: true,
  tries(text, isSelected) {
    if (!text.includes('\\') || OTHER_FORMATS.test(text.slice(0, 256))) return [];
    if (!isSelected && countIn(text, HIDING_ESCAPE) < 2) return [];
    // Python writes "caf\xe9 \u732b" for text. Without the second kind, the first may as well be a byte.
    const couldBeLatin1 = (isSelected || text.includes('\\u')) && HIGH_BYTE.test(text) && !UTF8_BYTES.test(text);
    return couldBeLatin1 ? [{}, { latin1: true }] : [{}];
  },
  evidence(trial) {
    if (!MORE_THAN_CONTINUATION.test(trial.text)) return { basis: 'content', bits: -Infinity, odds: CONTINUATION_ODDS };
    if (!trial.options.latin1) return evidenceOfEscapes(trial, hidesText(trial));
    const evidence = evidenceOfEscapes(trial, trial.text.includes('\\u') && hidesText(trial));
    const note = { code: 'assumed', message: 'Read \\xNN as characters, and not as bytes.' } as const;
    return evidence && trial.contentBits > 0 ? { ...evidence, note } : undefined;
  },
};

const ENTITY = /&(?:#[xX]?[\da-fA-F]{1,8}|[A-Za-z][A-Za-z\d]{1,31});/;
/** Anyone reads these at sight, and they are all over any page. */
const FAMILIAR =
  /&(?:amp|lt|gt|quot|apos|nbsp|[lr][sd]quo|[mn]dash|hellip|#0*(?:9|1[03]|3[2489]|4[37]|6[012]|160)|#x0*(?:[9AD]|2[0267BF]|3[CDE]|A0));/gi;
const ESCAPED_MARKUP = /&(?:lt|quot|#34|#60|#x22|#x3c);/gi;

function hidesEnough(text: string): boolean {
  return countIn(text, new RegExp(ENTITY, 'g')) - countIn(text, FAMILIAR) >= 2 || countIn(text, ESCAPED_MARKUP) >= 4;
}

export const entitiesRecognition: Recognition = {
  // The text between two tags, or the value of an attribute.
  markers: [
    {
      at: '&',
      pattern: new RegExp(
        String.raw`(?=${ENTITY.source})(?<=(?<lead>(?:[^\s<>"][^<>"\n]{0,400})?))[^<>"\r\n]*(?<!\s)`,
        'y',
      ),
    },
  ],
  yields: true,
  tries: (text, isSelected) => ((isSelected ? ENTITY.test(text) : hidesEnough(text)) ? [{}] : []),
  evidence: (trial) => evidenceOfEscapes(trial, hidesEnough(trial.text)),
};
