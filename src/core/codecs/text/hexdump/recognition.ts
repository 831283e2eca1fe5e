import { attempt } from '../../../errors';
import type { Recognition } from '../../recognition';
import { SHORT_TEXT } from '../shared/evidence';
import { type DumpChoice, choiceNote, choiceOf, openReadings } from './decode';
import { hasAddresses, withoutHeadings } from './lines';
import type { DumpReading } from './reader';

/** One row is a dump only if its offset stands out: by a prefix, zeros, a colon, or WinDbg's wider gap. */
const MARKED_OFFSET = /^(?:0x|0{3}|[\w`]+:[ \t]|\w{8}`|\w{8}(?:\w{8})? {2,3}\w+ \w)|\n/;
/** The rows of `od -An` that no other format reads rightly: characters, and words. */
const BARE_CHARACTERS = /^(?: {3}[ -~]| {2}\\[0abtnvfr]| [0-3][0-7]{2}){2,16}(?:\r?\n|$)/;
const BARE_WORDS = /^(?:(?: [01][0-7]{5}){2,8}|(?: [0-3][0-7]{10}){2,4}|(?: +-?\d+){2,8}(?<=.{18}))\r?\n/;

/** A first byte of zeros is no offset. */
const BINARY_BYTES = /^\s*[01]{8}(?: [01]{8})+\s*$/;

function looksLikeDump(sample: string): boolean {
  if (BINARY_BYTES.test(sample)) return false;
  const rows = withoutHeadings(sample).trim();
  if (hasAddresses(sample) && (rows !== sample.trim() || MARKED_OFFSET.test(rows))) return true;
  if (BARE_CHARACTERS.test(sample) && /[^\d\s]/.test(sample)) return true;
  return BARE_WORDS.test(sample) && /\d{4}/.test(sample) && !/^(?: (?:\d{4}|\d{8}|\d{16}))+\r?\n/.test(sample);
}

/** Only a short dump is offered in a second way; a long one shows enough. */
function rivalsIn(text: string): DumpReading[] {
  const readings = text.length <= SHORT_TEXT ? attempt(() => openReadings(text, { forgive() {} })) : undefined;
  return readings !== undefined && readings.length > 1 ? readings : [];
}

export const recognition: Recognition<DumpChoice> = {
  tries(text) {
    if (!looksLikeDump(text.slice(0, SHORT_TEXT))) return [];
    const rivals = /^\s*\(gdb\)/.test(text) ? [] : rivalsIn(text);
    return rivals.length > 0 ? rivals.map(choiceOf) : [{}];
  },
  evidence({ text, options: { radix, wordSize }, contentBits }) {
    const rivals = radix === undefined || /^\s*\(gdb\)/.test(text) ? [] : rivalsIn(text);
    const place = rivals.findIndex(({ dialect }) => dialect.radix === radix && dialect.wordSize === wordSize);
    if (place < 0) return { basis: 'layout', bits: contentBits };
    const message = choiceNote(rivals[place], rivals[place === 0 ? 1 : 0]);
    return { basis: 'layout', bits: place === 0 ? contentBits : -Infinity, note: { code: 'assumed', message } };
  },
  resemblance: (sample) => (looksLikeDump(sample) ? 0.8 : 0),
};
