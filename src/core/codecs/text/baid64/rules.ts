import { sha256 } from '@noble/hashes/sha2.js';
import { concat, viewOf } from '../../../bytes/arrays';
import { textToBytes } from '../../../bytes/charsets';
import { alphabet, type Alphabet } from '../../../bytes/digits/alphabet';
import { FIRST_62 } from '../../../bytes/digits/base64';
import { toHex } from '../../../bytes/digits/hex';
import { DecodeError } from '../../../errors';
import { nameCharacter } from '../../../wording';

export type Baid64Options = {
  hri: string;
  prefix: boolean;
  chunking: boolean;
  chunkFirst: number;
  chunkLen: number;
  embedChecksum: boolean;
  lastDigits: string;
  mnemonic: boolean;
  wordList?: readonly string[];
  unverified?: string;
  network: string;
  expectedHri?: string;
};

/** By digits 62 and 63, for versions 0.4, 0.3, 0.2 and 0.1 of the Rust crate. */
export const ALPHABETS: ReadonlyMap<string, Alphabet> = new Map(
  ['_~', '~.', '!$', '@$'].map((last) => [last, alphabet(FIRST_62 + last)]),
);

const WORD_COUNT = 1626;

export function checkHri(hri: string): void {
  const illegal = hri.search(/[\s#"'`\p{C}]/u);
  if (illegal >= 0) throw new DecodeError(`an identifier cannot hold ${nameCharacter(hri, illegal)}`, illegal);
}

/** Four bytes but 24 bits: the original repeats the second byte, and so must we. */
export function checksumOf(hri: string, payload: Uint8Array): Uint8Array {
  const [first, second, third] = sha256(concat(sha256(textToBytes(hri)), payload));
  return Uint8Array.of(first, second, second, third);
}

export function checkWordList(wordList: readonly string[]): readonly string[] {
  if (wordList.length >= WORD_COUNT) return wordList;
  throw new DecodeError(`The word list has ${wordList.length} words, and mnemonics need ${WORD_COUNT}`);
}

export function mnemonicFor(checksum: Uint8Array, wordList: readonly string[]): string {
  checkWordList(wordList);
  const value = viewOf(checksum).getUint32(0, true);
  return [0, 1, 2].map((place) => wordList[Math.floor(value / WORD_COUNT ** place) % WORD_COUNT]).join('-');
}

/** Any run of non-letters separates words, in a mnemonic and in a word list file alike. */
export function splitWords(text: string): string[] {
  return text.toLowerCase().match(/[a-z]+/g) ?? [];
}

/** Ties unverified words to the checksum that they were read with, so that they never label other bytes. */
export function keepWords(words: string, checksum: Uint8Array): string {
  return `${toHex(checksum)}#${words}`;
}

export function keptWords(kept: string | undefined, checksum: Uint8Array): string | undefined {
  const key = keepWords('', checksum);
  return kept?.startsWith(key) ? kept.slice(key.length) : undefined;
}
