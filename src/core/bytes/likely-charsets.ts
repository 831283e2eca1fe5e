import { decodeLegacy, isMultiByte } from './legacy-charsets';

// Bytes do not say which charset they are in. Each reading is priced in bits, as text in the languages that are
// written in that charset, and the cheapest is the likeliest. This orders a list; it never settles a reading.

interface Script {
  name: string;
  /** The commonest first. */
  charsets: readonly string[];
  /** Letters beyond ASCII that make up much of any text. */
  frequent: RegExp;
  usual: RegExp;
  /** Its letters stand among those of ASCII. */
  isLatin?: boolean;
}

const latin = (name: string, charsets: string[], frequent: RegExp): Script => ({
  name,
  charsets,
  frequent,
  usual: /\p{sc=Latin}/u,
  isLatin: true,
});

const SCRIPTS: readonly Script[] = [
  latin('Western European', ['windows-1252', 'iso-8859-15', 'macintosh'], /[àáâãäåæçèéêëíîñóôõöøùúüß]/),
  latin('Central European', ['windows-1250', 'iso-8859-2'], /[áăąćčéěęíłńóőřśšşţůüýżž]/),
  latin('Turkish', ['windows-1254'], /[çğıöşü]/),
  latin('Baltic', ['windows-1257'], /[āąčēėīįšūųž]/),
  {
    name: 'Cyrillic',
    charsets: ['windows-1251', 'koi8-r', 'ibm866', 'koi8-u', 'iso-8859-5', 'x-mac-cyrillic'],
    frequent: /[оеаинтсрвлкмдпі]/,
    usual: /[а-яёїєґўјљњћ]/,
  },
  { name: 'Greek', charsets: ['windows-1253', 'iso-8859-7'], frequent: /[αοιετσνηυρπκμςάέίό]/, usual: /[ά-ώ]/ },
  { name: 'Hebrew', charsets: ['windows-1255'], frequent: /[יוהלארתבמשם]/, usual: /[א-ת]/ },
  { name: 'Arabic', charsets: ['windows-1256', 'iso-8859-6'], frequent: /[اليمونرتبةعد]/, usual: /\p{sc=Arabic}/u },
  { name: 'Thai', charsets: ['windows-874'], frequent: /[านรอกเงมยลวดทส]|[\u0e31\u0e35\u0e48\u0e49]/, usual: /[ก-๎]/ },
  {
    name: 'Japanese',
    charsets: ['iso-2022-jp', 'shift_jis', 'euc-jp'],
    frequent: /[ぁ-んァ-ヶー、。日本語年月人大中文定設]/,
    usual: /[一-鿿]/,
  },
  {
    name: 'Simplified Chinese',
    charsets: ['gbk'],
    frequent:
      /[，。的一是不了在有人这中大为上个国我以要他时来用们生到作地于出就分对成会可发年动同工能下过文件数据请已你好]/,
    usual: /[一-鿿]/,
  },
  {
    name: 'Traditional Chinese',
    charsets: ['big5'],
    frequent:
      /[，。的一是不了在有人這中大為上個國我以要他時來用們生到作地於出就分對成會可發年動同工能下過文件資料請已你好]/,
    usual: /[一-鿿]/,
  },
  {
    name: 'Korean',
    charsets: ['euc-kr'],
    frequent: /[이다는의에을를가고하한지로기서사은도리자어시수대니습합인일정있요세안해었]/,
    usual: /[가-힣]/,
  },
];

const PUNCTUATION = /[\u00a0£§©«®°·»¿¡–—‘’“”„•…€™№\u3000-\u301f！-？]/;
const UNWRITTEN = /[^\P{Cc}\t\n\r\f]|\p{Co}/u;
const JUDGED_BYTES = 2048;
const RANK_COST = 3;
/** For each byte beyond ASCII. Noise costs more in any charset. */
const NATURAL_BITS_EACH = 7;

export interface CharsetGuess {
  charset: string;
  /** What is written in it. */
  script: string;
  /** How the bytes start in it. */
  text: string;
  /** It reads like a language, and not merely without a fault. */
  isNatural: boolean;
}

/** The legacy charsets in which the start of the bytes is text, likeliest first. No two give the same text. */
export function likelyCharsets(bytes: Uint8Array): CharsetGuess[] {
  const sample = bytes.subarray(0, JUDGED_BYTES);
  const naturalCost = NATURAL_BITS_EACH * (sample.filter((byte) => byte > 0x7f).length || sample.length);
  const priced = SCRIPTS.flatMap((script) =>
    script.charsets.flatMap((charset, rank) => {
      const text = decodeLegacy(sample, charset, bytes.length > sample.length);
      if (text === undefined || UNWRITTEN.test(text)) return [];
      const cost = costOf(text, script, isMultiByte(charset));
      return { charset, script: script.name, text, isNatural: cost <= naturalCost, cost: cost + RANK_COST * rank };
    }),
  ).sort((a, b) => a.cost - b.cost);
  return priced.filter(({ text }, i) => priced.findIndex((other) => other.text === text) === i);
}

function costOf(text: string, { frequent, usual, isLatin }: Script, isWide: boolean): number {
  const [frequentCost, usualCost, oddCost] = isWide ? [6, 12, 22] : [4, 7, 14];
  let total = 0;
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
    const lower = character.toLowerCase();
    const [before, after] = [text.charAt(index - 1), text.charAt(index + character.length)];
    if (!frequent.test(lower) && !usual.test(lower)) {
      const isInWord = /\p{L}{2}/u.test(before + after) && !'’\u00a0–—'.includes(character) && !isWide;
      total += PUNCTUATION.test(character) && !isInWord ? frequentCost : oddCost;
      continue;
    }
    total += frequent.test(lower) ? frequentCost : usualCost;
    if (lower !== character) total += /\p{Ll}/u.test(before) ? 10 : 2;
    // Accents seldom come in runs, and other scripts seldom touch ASCII letters.
    if (isLatin ? before > '\x7f' : /[a-z]/i.test(before + after)) total += isLatin ? 4 : 6;
  }
  return total;
}
