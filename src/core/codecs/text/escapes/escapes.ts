import { caseOf } from '../../../bytes/digits/alphabet';
import { DecodeError, startingAt } from '../../../errors';
import type { TextCodec } from '../../codec';
import { choice, flag, phrase, upperOption } from '../shared/options';
import { escape, type EscapeOptions, NOTATIONS } from './escape';
import { escapesRecognition } from './recognition';
import { respellCharacters } from './respelling';
import { unescape } from './unescape';

const OPENING_QUOTE = /^(?:u8|[bBuUL$])?["']/;
const ESCAPE_OR_CHARACTER = /\\(?:u[dD][89abAB]..\\u....|[ux]\{\w+\}|u....|U.{8}|x..|[0-7]{1,3}|\r\n|[^])|[^]/gu;
/** Each is looked for after an even number of backslashes. The first that is found names the notation. */
const SIGNS = (
  [
    ['braces', 'u\\{'],
    ['utf32', 'U'],
    ['utf16', 'u'],
    ['hex', 'x'],
    ['octal', '[0-3][0-7]{2}'],
  ] as const
).map(([notation, sign]) => ({ notation, sign: escapeWith(sign) }));
const LETTERED_DIGITS = escapeWith(String.raw`(?:u\{\d*|u\d{0,3}|U\d{0,7}|x\d?)([a-fA-F])`);

function escapeWith(rest: string): RegExp {
  return new RegExp(String.raw`\\(?=${rest})(?<=(?<!\\)(?:\\\\){0,64}\\)`);
}

/** The backslash escapes of string literals, logs and git. */
export const escapes: TextCodec<EscapeOptions> = {
  kind: 'text',
  id: 'escapes',
  label: 'Backslash escapes',
  group: 'escapes and mail',
  aliases: ['unicode', '\\u', '\\x', 'octal', 'JSON string', 'unescape'],
  options: [
    choice('notation', 'How characters beyond ASCII are escaped', NOTATIONS),
    upperOption(false),
    phrase('quote', 'The quote that opens the text, if any', ''),
    {
      ...flag('latin1', '\\xNN is a character, as in JavaScript and Python strings, and not a byte', false),
      reads: true,
    },
  ],
  repairs: [],
  escape: /\\(?:[ux]\{\w+\}|u....|U.{8}|x..|[0-7]{1,3}|[^])/g,
  recognition: escapesRecognition,
  encode(bytes, options) {
    const { quote } = options;
    if (quote !== (OPENING_QUOTE.exec(quote)?.[0] ?? ''))
      throw new DecodeError(`The quote must be " or ', after a prefix such as b if any`);
    const text = escape(bytes, options);
    if (quote) return quote + text + quote.slice(-1);
    return quoteOf(text) ? `${text.slice(0, -1)}\\'` : text;
  },
  decode(text, { given: { latin1 = false }, note }) {
    const quote = quoteOf(text);
    if (quote) note('packaging', 'Ignored the quotes.');
    const bytes = startingAt(quote.length, () => unescape(inside(text, quote), latin1));
    const notation = SIGNS.find(({ sign }) => sign.test(text))?.notation;
    const letter = LETTERED_DIGITS.exec(text)?.[1] ?? '';
    return { bytes, options: { ...(notation && { notation }), ...caseOf(letter), quote, latin1 } };
  },
  respell(old, bytes, options) {
    const { quote, latin1 } = options;
    const text = respellCharacters({ ...old, text: inside(old.text, quote) }, bytes, {
      piece: ESCAPE_OR_CHARACTER,
      read: (piece) => unescape(piece, latin1),
      write: (character) => escape(character, options),
    });
    const whole = text === undefined ? undefined : quote + text + quote.slice(-1);
    return whole !== undefined && quoteOf(whole) === quote ? whole : undefined;
  },
};

const inside = (text: string, quote: string): string => (quote ? text.slice(quote.length, -1) : text);

/** What opens the text, if it is all one literal. */
function quoteOf(text: string): string {
  const quote = OPENING_QUOTE.exec(text)?.[0];
  if (!quote || !text.endsWith(quote.slice(-1))) return '';
  const unescaped = text.slice(quote.length).replace(/\\[^]/g, '.');
  return unescaped !== '' && unescaped.indexOf(quote.slice(-1)) === unescaped.length - 1 ? quote : '';
}
