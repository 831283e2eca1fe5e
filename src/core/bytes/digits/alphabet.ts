import { DecodeError } from '../../errors';
import { nameCharacter } from '../../wording';

/** Marks a character that is no digit. Its high bit survives an OR of many values, so loops test once. */
export const FOREIGN = 0xff;

export interface Alphabet {
  readonly digits: string;
  /** The character code of each value. */
  readonly codes: Uint8Array;
  /** The value of each character code below 256, or `FOREIGN`. */
  readonly values: Uint8Array;
}

/** @param spellings Other characters that are read, but never written, as the digits in the same places. */
export function alphabet(digits: string, ...spellings: string[]): Alphabet {
  const values = new Uint8Array(256).fill(FOREIGN);
  for (const spelling of [...spellings, digits]) {
    for (let value = 0; value < spelling.length; value++) values[spelling.charCodeAt(value)] = value;
  }
  return { digits, codes: Uint8Array.from(digits, (digit) => digit.charCodeAt(0)), values };
}

export function caseless(digits: string): Alphabet {
  return alphabet(digits, digits.toLowerCase(), digits.toUpperCase());
}

export function valueAt(text: string, offset: number, { values }: Alphabet): number {
  const code = text.charCodeAt(offset);
  return code < 128 ? values[code] : FOREIGN;
}

export function refuseForeign(text: string, digits: Alphabet): void {
  for (let i = 0; i < text.length; i++) {
    if (valueAt(text, i, digits) === FOREIGN) throw new DecodeError(nameCharacter(text, i), i).as('foreign');
  }
}

/** The case of the first letter, for alphabets in which case is free. */
export function caseOf(text: string): { upper?: boolean } {
  const letter = /[a-z]/i.exec(text)?.[0];
  return letter === undefined ? {} : { upper: letter < 'a' };
}
