import { nameCost } from '../../../bytes/spelling-cost';
import { hasNote } from '../../../notes';
import type { Evidence, Trial } from '../../recognition';

// Evidence that several formats weigh alike. All figures are bits, and were tuned on source code.

/** Short names such as `b255` are many, and three bytes can show little. */
const SHORT_DOUBT = 4;
/** For each `=` that is due. */
const PADDING_BITS = 5;
const IRREGULAR_DOUBT = 20;
/** Longer words are settled by their content alone. */
const LONGEST_NAME = 128;
/** A number, or a size such as `150x150`. */
const NUMBER = /^\d+(?:[a-z]\d*)?$/i;
const RUN_OF_ONE_DIGIT = /(\w)\1{5,}/g;
const INNER_SPACE = /\S[ \t]+\S/;

/** Text up to this length is simply tried when it is selected. Longer text must start like the format. */
export const SHORT_TEXT = 4096;

export function proof({ checkedBits = 0 }: { checkedBits?: number }): Evidence {
  return { basis: 'proof', bits: checkedBits };
}

/** It reads, and passes whatever weak check it has, but so would many other words. */
export function unproven({ checkedBits }: { checkedBits?: number }): Evidence | undefined {
  return checkedBits ? { basis: 'content', bits: -Infinity, odds: Math.min(3 * checkedBits, 80) } : undefined;
}

/** For `tries`: once, with no options, if the start of the text has this. */
export function ifItHas(sign: RegExp): (text: string) => object[] {
  return (text) => (sign.test(text.slice(0, SHORT_TEXT)) ? [{}] : []);
}

export function isOneWord(text: string): boolean {
  return !INNER_SPACE.test(text.slice(0, SHORT_TEXT));
}

/** A placeholder such as `0x5555…` spells the same byte again and again, which says nothing new. */
export function freshBits({ text, contentBits }: Pick<Trial, 'text' | 'contentBits'>): number {
  const sample = text.slice(0, 1024);
  const share = sample.replace(RUN_OF_ONE_DIGIT, '').length / sample.length;
  return contentBits > 0 ? contentBits * share : contentBits;
}

/** For an alphabet that names are written in too: the content, less what the word would save as a name. */
export function wordBits(trial: Pick<Trial, 'text' | 'contentBits' | 'bytes' | 'notes'>): number {
  if (trial.contentBits === -Infinity || trial.bytes.length === 0) return -Infinity;
  const text = trial.text.trim();
  const digits = text.replace(/={1,6}$/, '');
  if (NUMBER.test(digits) || (digits === text && isMostlyFigures(digits))) return -Infinity;
  const asName = digits.length <= LONGEST_NAME && /^[\w+/-]+$/.test(digits) ? nameCost(digits) : Infinity;
  const padding = PADDING_BITS * Math.min(2, text.length - digits.length);
  const spelling = hasNote(trial.notes, 'irregular') ? -IRREGULAR_DOUBT : padding;
  const saving = Math.max(0, 8 * trial.bytes.length - asName);
  return freshBits(trial) - saving + spelling - (digits.length === 4 ? SHORT_DOUBT : 0);
}

/** As a sum is, or the path of an SVG. Japanese has the most figures in Base64, at about a half. */
function isMostlyFigures(digits: string): boolean {
  return digits.length <= LONGEST_NAME && shareWithout(digits, /\d/g) <= 0.3;
}

/** The share of the sample that is left when these characters are taken out. */
export function shareWithout(sample: string, foreign: RegExp): number {
  return sample.replace(foreign, '').length / sample.length;
}
