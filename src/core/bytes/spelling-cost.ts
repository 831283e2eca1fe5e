// A small model of how people write, which prices a string in bits: the likelier, the cheaper.
// Comparing prices tells `endsWith`, a cheap name that decodes to costly junk, from real Base64 of text.

/** Per mille of each letter, a to z, in English. */
const LETTER_SHARES = [
  80, 16, 36, 39, 122, 22, 20, 38, 74, 3, 8, 43, 27, 70, 74, 26, 2, 65, 68, 92, 30, 11, 16, 5, 17, 2,
];
const LETTER_COSTS = LETTER_SHARES.map((share) => Math.log2(1000 / share));
const DIGIT_COST = Math.log2(10);

const [START, LOWER, CAPITAL, CAPITALS, DIGIT] = [0, 1, 2, 3, 4];

/** By those states, the price of what kind of character comes next. */
const NEXT = [
  { lower: 0.6, upper: 2.2, digit: 3.5 },
  { lower: 0.3, upper: 4.2, digit: 6.5 },
  { lower: 0.5, upper: 2.4, digit: 5.5 },
  { lower: 4.2, upper: 0.4, digit: 5.5 },
  { lower: 3.5, upper: 3.5, digit: 1 },
];
const IS_VOWEL = [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => 'aeiouy'.includes(letter));

/** Words alternate vowels and consonants. These adjust a letter by how many of its own kind precede it. */
const VOWEL_RUN_COSTS = [-0.5, 1.2, 3];
const CONSONANT_RUN_COSTS = [-0.5, 0.3, 1.2, 2.2];
const REPEAT_COST = 1.5;

/** The price of a character that is no ASCII letter or digit, given the one before it. */
type OtherCost = (character: string, previous: string) => number;

function spellingCost(text: string, otherCost: OtherCost): number {
  let total = 0;
  let state = START;
  let run = 0;
  let wasVowel = false;
  let previous = 0;
  let repeats = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at)!;
    const next = NEXT[state];
    const letter = (code | 0x20) - 0x61;
    let cost: number;
    if (letter >= 0 && letter < 26) {
      const isUpper = code < 0x61;
      const isVowel = IS_VOWEL[letter];
      const startsWord = state === START || state === DIGIT || (isUpper && state === LOWER);
      run = startsWord || isVowel !== wasVowel ? 0 : run + 1;
      const rhythm = isVowel ? VOWEL_RUN_COSTS : CONSONANT_RUN_COSTS;
      cost = LETTER_COSTS[letter] + (isUpper ? next.upper : next.lower);
      if (!startsWord) cost += rhythm[Math.min(run, rhythm.length - 1)];
      wasVowel = isVowel;
      state = !isUpper ? LOWER : startsWord ? CAPITAL : CAPITALS;
    } else if (code >= 0x30 && code <= 0x39) {
      cost = DIGIT_COST + next.digit;
      state = DIGIT;
    } else {
      cost = otherCost(String.fromCodePoint(code), at === 0 ? '' : String.fromCodePoint(previous));
      state = START;
      if (code > 0xffff) at++;
    }
    repeats = code === previous ? repeats + 1 : 0;
    total += repeats >= 2 ? Math.min(cost, REPEAT_COST) : cost;
    previous = code;
  }
  return total;
}

/** This is how Base64 spells the ones of a negative number. No name or path has it. */
export const RUN_OF_ONES = /[A-Za-z\d][/_]{5}/;

/** The price of a token as a name or a path in source code. */
export function nameCost(token: string): number {
  return RUN_OF_ONES.test(token) ? Infinity : spellingCost(token, (character) => (character === '+' ? 9 : 4));
}

/** A random string costs about 7 bits a character as a name; a real name costs under 5.5. */
export function looksLikeName(token: string, bitsEach = 5.5): boolean {
  return nameCost(token.slice(0, 64)) < bitsEach * Math.min(token.length, 64);
}

/** The price of text as something that a person or a program wrote. The controls of ASCII make it infinite. */
export function textCost(text: string): number {
  let script = -1;
  const written = spellingCost(text, (character, previous) => {
    if (character < '\x80') return punctuationCost(character, previous);
    const isSameScript = scriptOf(character) === script;
    if (/[\p{L}\p{M}]/u.test(character)) script = scriptOf(character);
    return foreignCost(character, previous, isSameScript);
  });
  // Passwords and keys are printable without being words.
  return /^[!-~]+\n?$/.test(text) ? Math.min(written, 6 + text.length * Math.log2(94)) : written;
}

function punctuationCost(character: string, previous: string): number {
  if (character === ' ') return 2.5;
  if ('.,"\n'.includes(character)) return previous === '\r' ? 0.5 : 5.5;
  if (`-_:/'()=\`*`.includes(character)) return 6.5;
  if ('{}[]<>;@!?#&\t\r'.includes(character)) return 8;
  if (character === '\x1b') return 14;
  return character < ' ' || character === '\x7f' ? Infinity : 10;
}

/** The first extension, and those that are kept only for old charsets. */
const RARE_IDEOGRAPH = /[\u3400-\u4dbf\uf900-\ufaff]/;
const HANGUL = /[\uac00-\ud7a3]/;
const isIdeograph = (character: string): boolean =>
  /[\u3000-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff00-\uffef]/.test(character);

/** Alphabets lie in blocks of about 128 code points. Chinese and Japanese mix several large ones. */
function scriptOf(character: string): number {
  if (HANGUL.test(character)) return 1e5;
  return isIdeograph(character) ? 0 : character.codePointAt(0)! >> 7;
}

/** Whether both bytes of its code are lower-case letters or spaces of ASCII. */
function isTwoLetters(character: string): boolean {
  const code = character.charCodeAt(0);
  return code > 0x2000 && code < 0x7b00 && /^[a-z ]+$/.test(String.fromCharCode(code >> 8, code & 0xff));
}

function foreignCost(character: string, previous: string, isSameScript: boolean): number {
  if (/[\p{Cn}\p{Co}]/u.test(character)) return Infinity;
  // A C1 control is usual in UTF-8 that was read as Latin-1. Elsewhere it costs more than its bytes would as noise.
  if (character < '\xa0') return /[\x80-\xf4]/.test(previous) ? 15 : 24;
  if (/[\u00c0-\u017f\u1ea0-\u1ef9]/.test(character)) return 10;
  if (/[\u00a0-\u00bf\u2000-\u27bf\ufeff\u{1f000}-\u{1faff}]|\ufe0f/u.test(character)) return 15;
  // ASCII that is read as UTF-16 is mostly ideographs. In Chinese, two such seldom follow each other.
  if (isTwoLetters(character) && isTwoLetters(previous)) return 24;
  if (RARE_IDEOGRAPH.test(character)) return 30;
  const own = isIdeograph(character) ? 13 : 6.5;
  // Chinese sets whole Latin words among its characters, but noise sets single letters.
  if (isSameScript) return own + (isIdeograph(character) && /[a-z]/i.test(previous) ? 9 : 0);
  // A change of script is rare, and rarer still inside a word. East Asian text sets Latin words without a space.
  const isInWord = /[\p{L}\d]/u.test(previous) && !(isIdeograph(character) && previous < '\x80');
  return own + (isInWord ? 18 : 9);
}
