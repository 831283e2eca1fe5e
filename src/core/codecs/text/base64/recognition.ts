import { EITHER_BASE64, fromBase64Digits } from '../../../bytes/digits/base64';
import { looksLikeName } from '../../../bytes/spelling-cost';
import type { Evidence, Hint, Marker, Recognition, Trial } from '../../recognition';
import { withoutGaps } from '../input/repairs';
import { isOneWord, shareWithout, SHORT_TEXT, wordBits } from '../shared/evidence';
import type { PaddedOptions } from '../shared/packed';
import { kubernetesValues } from './kubernetes';
import { diffMarks } from './spaces';

const CREDENTIALS_BITS = 40;
const ODDS = 20;
/** Either codec reads both alphabets, so a long text may be told by its start. */
const JUDGED_LENGTH = 8192;
const ARMOUR_LINE = /-----(?:BEGIN|END) [^\n]{0,64}?-----/g;
const NO_DIGIT = /[^\w+/=-]/;
const PERCENT_ESCAPE = /%[\da-f]{2}/i;
const BROKEN_PERCENT_ESCAPE = /%(?![\da-f]{2})/i;
const QUERY_KEY = /[?&][\w.%-]+=$/;
const PADDED_GROUP_OF_FOUR = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const ENDS_IN_WORD = / (?:[A-Z]?[a-z]{2,}|[A-Z]{3,}|\d{3,})=*$/;

const MARKERS: readonly Marker[] = [
  // As JSON and Java's properties escape it.
  {
    at: '\\',
    before: /[ux/=]/,
    pattern: /(?=\\[ux/=])(?<=(?<lead>[A-Za-z\d+/]*))(?:[A-Za-z\d+/]+|\\(?![nrt])){1,100000}=*(?:\\u003d|\\=)*/y,
  },
  // As XML does.
  { at: '&', before: /#/, pattern: /(?=&#(?!1[03];|x0*[ad];))(?<=(?<lead>[A-Za-z\d+/]*))[A-Za-z\d+/&#;]+=*/iy },
  // Chunks that are joined after their padding.
  {
    at: '=',
    afterWordOf: [6, Infinity],
    before: /[A-Za-z\d+/=]/,
    pattern: /(?===?[A-Za-z\d+/]{4})(?<=(?<lead>[A-Za-z\d+/]{6,}))==?[A-Za-z\d+/=]+/y,
    lengths: (value) => (value.indexOf('=') % 4 >= 2 ? [value.length] : []),
  },
  // A value of a query whose "+" a server has turned into spaces. Ordinary words may follow it.
  {
    at: '=',
    before: /[A-Za-z\d/]/,
    pattern: /(?<=\w)=(?<value>[A-Za-z\d/]+ {1,3}[A-Za-z\d/][A-Za-z\d/ ]*=*)/y,
    lengths: (value) =>
      Array.from(value.matchAll(/(?<! )(?: |$)/g), ({ index }) => index)
        .filter((length) => length % 4 === 0 && length >= 16 && !ENDS_IN_WORD.test(value.slice(length - 16, length)))
        .slice(-4),
  },
];

/** Which alphabet a text is in, if it can be in either. */
function alphabetOf(text: string): 'standard' | 'url' | 'bare' | undefined {
  const sample = text.slice(0, JUDGED_LENGTH);
  const digits = NO_DIGIT.test(sample) ? withoutGaps(sample.replace(ARMOUR_LINE, ''), diffMarks) : sample;
  // With escapes it would be the same value as percent-encoding gives, with one layer hidden.
  if (
    PERCENT_ESCAPE.test(sample) &&
    !BROKEN_PERCENT_ESCAPE.test(sample.replace(/%.?$/, '')) &&
    !/\s/.test(sample.trim())
  )
    return undefined;
  const isStandard = digits.includes('+') || digits.includes('/');
  if (/[_-]/.test(digits)) return isStandard ? undefined : 'url';
  // With neither alphabet's own digits, only Base64url goes unpadded by design.
  if (/\W/.test(text) || text.length % 4 === 0) return 'standard';
  return text.length % 4 === 1 ? undefined : 'bare';
}

function evidence(trial: Trial<PaddedOptions>): Evidence {
  // Forgiving spaces would make Base64 of almost any sentence.
  const isSentence = !isOneWord(trial.text) && (trial.text.length < 16 || looksLikeName(trial.text));
  return { basis: 'content', bits: wordBits(trial), odds: isSentence ? undefined : ODDS };
}

function hint(before: string, value: string): Hint | undefined {
  // A server would read a "+" that an edit brings into a query as a space.
  if (before.endsWith('=') && QUERY_KEY.test(before) && !value.includes('+')) return { escapes: { '+': '%2B' } };
  // "Basic usage" is a heading; credentials hold a colon.
  const isCredentials =
    before.endsWith('Basic ') &&
    value.length <= SHORT_TEXT &&
    PADDED_GROUP_OF_FOUR.test(value) &&
    fromBase64Digits(value.replaceAll('=', '')).includes(0x3a);
  return isCredentials ? { bits: CREDENTIALS_BITS } : undefined;
}

function resemblance(sample: string): number {
  const isWordy = /[a-z] [a-z]/i.test(sample) || (sample.length >= 16 && looksLikeName(sample, 4.5));
  return !isWordy && shareWithout(sample, /[^\w+/=\s-]/g) >= 0.85 ? 0.5 : 0;
}

export const standardRecognition: Recognition<PaddedOptions> = {
  word: { punctuation: '+/', shortest: 4, digits: EITHER_BASE64 },
  wraps: true,
  markers: MARKERS,
  nests: true,
  tries: (text) => (alphabetOf(text) === 'standard' ? [{}] : []),
  evidence,
  hint,
  declaredIn: kubernetesValues,
  resemblance,
};

export const urlRecognition: Recognition<PaddedOptions> = {
  word: { punctuation: '_-', shortest: 4, digits: EITHER_BASE64 },
  wraps: true,
  nests: true,
  tries(text) {
    const alphabet = alphabetOf(text);
    // Bare digits may as well be Base64 that lost its padding, which deserves its note.
    if (alphabet === 'bare') return [{ pad: true }];
    return alphabet === 'url' ? [{ pad: text.includes('=') }] : [];
  },
  evidence,
};
