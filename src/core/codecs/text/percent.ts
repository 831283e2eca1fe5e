import { sharedEnds } from '../../bytes/arrays';
import { asciiText, bytesToText, textOrNothing, textToBytes } from '../../bytes/charsets';
import { caseOf } from '../../bytes/digits/alphabet';
import { HEX } from '../../bytes/digits/hex';
import { DecodeError } from '../../errors';
import { hexOf } from '../../wording';
import type { TextCodec } from '../codec';
import { respellCharacters } from './escapes/respelling';
import { flag, phrase, upperOption } from './shared/options';
import { freshBits } from './shared/evidence';
import type { Marker, Recognition } from '../recognition';

export type PercentOptions = {
  keep: string;
  plus: boolean;
  upper: boolean;
  unicode?: boolean;
};

const UNRESERVED = /[\w.~-]/;
const PERCENT = 0x25;
const PLUS = 0x2b;
const SPACE = 0x20;

/** Enough for a hover, also under another layer. */
const MEANT_BITS = 15;
const ESCAPE = /%(?:[\da-f]{2}|u[\da-f]{4})/gi;
const FORMAT_STRING = /^(?:%\d+[sd]\W?)+$/;
const AT_ESCAPE = String.raw`(?=${ESCAPE.source})`;

/** The run of these characters around an escape. Only its first escape looks back, which keeps the search linear. */
function runOf(characters: string, after = ''): Marker {
  const run = `[%${characters}]+=*`;
  // Padding ends a value, unless a line end follows it, as in a PEM block.
  const source = `${AT_ESCAPE}(?<=${after}(?<lead>[${characters}]*))${run}(?:(?=%0[AD])${run}){0,100}`;
  return { at: '%', pattern: new RegExp(source, 'iy') };
}

/** Where a value ends depends on where it stands, so each plausible cut is offered. */
const MARKERS: readonly Marker[] = [
  // A URL, from its scheme to its query.
  {
    at: '%',
    pattern: /(?=%[\da-f]{2})(?<=(?<lead>\b[a-z][a-z\d+]{1,15}:\/\/[\w.~+/:@,;()!-]*))[\w%.~+/:@,;()!-]*[\w%~+/-]=*/iy,
  },
  // All of a quoted string, with what encodeURIComponent leaves as it is.
  { at: '%', pattern: /(?=%[\da-f]{2})(?<="(?<lead>[\w.~!'()*-]*))[\w%.~!'()*-]+(?=")/iy },
  // JSON, as browsers leave it.
  { at: '%', pattern: /(?<![\w%.~+:,/@-])%[57]B[\w%.~+:,/@-]*%[57]D/iy },
  runOf(String.raw`\w.~+/:@,*-`, String.raw`[?&][\w.-]{1,64}=`),
  runOf(String.raw`\w.~+/-`),
  runOf(String.raw`\w.~+-`),
  runOf(String.raw`\w+-`),
];

/** A form writes a space as "+". Base64 in a URL may hold a bare "+" too, but then it escapes no other. */
function isFormValue(text: string): boolean {
  return text.includes('+') && !text.includes('%20') && /%(?!2F|3D|0A|0D|25)/i.test(text);
}

/** `%20s` in a format string and `n%60` in a sum are not. Encoders leave letters and digits alone, or escape all. */
function isLikelyIntended(text: string): boolean {
  const escapes = text.slice(0, 1024).match(ESCAPE) ?? [];
  const isAllEscapes = escapes.length >= 4 && 3 * escapes.length >= Math.min(text.length, 1022);
  const escapesPlain = escapes.some((escape) =>
    /\w/.test(String.fromCharCode(parseInt(escape.replace(/%u?/i, ''), 16))),
  );
  return isAllEscapes || (escapes.length >= 2 && !escapesPlain && !FORMAT_STRING.test(text.slice(0, 64)));
}

const recognition: Recognition<PercentOptions> = {
  markers: MARKERS,
  nests: true,
  isTransparent: true,
  // What encodeURIComponent leaves as it is.
  innerPunctuation: "!'()*",
  tries: (text) => (text.search(ESCAPE) >= 0 && !/\s/.test(text.trim()) ? [{ plus: isFormValue(text) }] : []),
  evidence(trial) {
    const isTelling = trial.contentBits > -Infinity && isLikelyIntended(trial.text);
    return { basis: 'content', bits: isTelling ? Math.max(freshBits(trial), MEANT_BITS) : -Infinity, odds: 0 };
  },
  resemblance: (sample) => (sample.search(ESCAPE) >= 0 && !/\s/.test(sample.trim()) ? 0.7 : 0),
};

export const percent: TextCodec<PercentOptions> = {
  kind: 'text',
  id: 'percent',
  label: 'Percent-encoding',
  group: 'escapes and mail',
  aliases: ['URI', 'urlencode', '%u'],
  variants: [
    { label: 'URL encoding', options: { plus: false }, aliases: ['URL encode', 'URL decode'] },
    { label: 'URL encoding of a form', options: { plus: true } },
  ],
  options: [
    phrase('keep', 'ASCII characters to leave as they are, beside letters, digits and -._~', ''),
    { ...flag('plus', 'A space is +, as in forms', false), reads: true },
    upperOption(true),
    flag('unicode', 'Characters beyond ASCII are %uXXXX, as JavaScript’s escape() writes them', false),
  ],
  repairs: [],
  escape: ESCAPE,
  recognition,
  encode(bytes, options) {
    const spellings = spellingsOfBytes(options);
    if (options.unicode) return writeUnits(bytes, spellings, options.upper);
    const ascii = new Uint8Array(bytes.reduce((length, byte) => length + spellings[byte].length, 0));
    let length = 0;
    for (const byte of bytes) {
      for (let i = 0; i < spellings[byte].length; i++) ascii[length++] = spellings[byte].charCodeAt(i);
    }
    return asciiText(ascii);
  },
  decode(text, { given: { plus = false }, note }) {
    const broken = text.search(/%(?![\da-f]{2}|u[\da-f]{4})/i);
    if (broken >= 0) throw new DecodeError('a "%" without two hex digits', broken);
    const kept = new Set(text.match(/[^\w.~%\u0080-\uffff-]/g));
    if (plus) kept.delete('+');
    const firstLettered = /%(?:u\d{0,3}|\d?)([a-f])/i.exec(text)?.[1] ?? '';
    const spaced = plus ? text.replaceAll('+', ' ') : text;
    const options = { keep: [...kept].join(''), plus, ...caseOf(firstLettered) };
    if (!/%u/i.test(text)) return { bytes: unescapeBytes(spaced), options };
    const latin1 = hasLatin1(text);
    if (latin1) note('assumed', 'Read %80 to %FF as characters, as JavaScript’s unescape() does.');
    return { bytes: readUnits(spaced, latin1), options: { ...options, unicode: true } };
  },

  // "/" and "%2F" are one byte but mean different things, so each byte that stays keeps its own spelling.
  respell({ text, bytes: old }, bytes, options) {
    if (options.unicode) {
      const spellings = spellingsOfBytes(options);
      const latin1 = hasLatin1(text);
      const respelled = respellCharacters({ text, bytes: old }, bytes, {
        piece: /%ud[89ab]..%u....|%u....|%..|[^]/giu,
        read: (piece) => readUnits(options.plus ? piece.replaceAll('+', ' ') : piece, latin1),
        write: (character) => writeUnits(character, spellings, options.upper),
      });
      // Without any %u left, %E9 would be read as a byte.
      return respelled !== undefined && (!latin1 || (/%u/i.test(respelled) && hasLatin1(respelled)))
        ? respelled
        : undefined;
    }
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
  const { values } = HEX;
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const isEscape = bytes[i] === PERCENT && i + 2 < bytes.length && (values[bytes[i + 1]] | values[bytes[i + 2]]) < 16;
    bytes[length++] = isEscape ? 16 * values[bytes[++i]] + values[bytes[++i]] : bytes[i];
  }
  return bytes.slice(0, length);
}

function writeUnits(bytes: Uint8Array, spellings: readonly string[], upper: boolean): string {
  return bytesToText(bytes).replace(/[^\w.~-]/g, (unit) => {
    const digits = hexOf(unit.charCodeAt(0), 4);
    return unit < '\x80' ? spellings[unit.charCodeAt(0)] : `%u${upper ? digits.toUpperCase() : digits}`;
  });
}

/** Beside `%uXXXX`, escape() writes "é" as `%E9`, while other writers keep UTF-8. */
function hasLatin1(text: string): boolean {
  const high = text.match(/(?:%[89a-f][\da-f])+/gi)?.join(' ') ?? '';
  return textOrNothing(unescapeBytes(high)) === undefined;
}

function readUnits(text: string, latin1: boolean): Uint8Array {
  const escapes = latin1 ? /(?:%u[\da-f]{4}|%[89a-f][\da-f]){1,4096}/gi : /(?:%u[\da-f]{4}){1,4096}/gi;
  const unescaped = text.replace(escapes, (run) =>
    // A per cent sign must not start an escape in the second pass.
    String.fromCharCode(...run.match(/[\da-f]+/gi)!.map((digits) => parseInt(digits, 16))).replaceAll('%', '%25'),
  );
  const half = text.search(/%ud[89ab]..(?!%ud[c-f])|(?<!%ud[89ab]..)%ud[c-f]|\p{Cs}/iu);
  if (half >= 0) throw new DecodeError('half of a surrogate pair', half);
  return unescapeBytes(unescaped);
}
