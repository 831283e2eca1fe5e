import { looksLikeName } from '../../../bytes/spelling-cost';
import type { Marker, Recognition } from '../../recognition';
import { proof, SHORT_TEXT } from '../shared/evidence';
import type { Baid64Options } from './rules';

const NAME = String.raw`[A-Za-z][\w-]{0,31}`;
const DIGITS = String.raw`[\w~!$@.-]`;
const MNEMONIC = '#[a-z-]{5,40}';
/** RGB's groups of 8 and 7 over 32 bytes, which are a marker even without a checksum. */
const RGB_CHUNKS = /:[^:-]{8}(?:-[^:-]{7}){5}(?:#|$)/;
const DIGITS_OF_USUAL_SIZE = /:[^:#]{43,60}(?:#|$)/;

/** Digits that are spelled like a name are one, as in `xsd:dateTime`, unless they repeat as zero bytes do. */
const VARIED_DIGITS = /:(?![^:]*AAA)([^:#]+)$/;

const marker = (identifier: string): Marker => ({
  at: ':',
  before: new RegExp(DIGITS),
  pattern: new RegExp(
    `(?=:${DIGITS}{6})(?=:${DIGITS}{0,64}[A-Z])(?<=${identifier}):${DIGITS}{6,4096}(?:${MNEMONIC})?`,
    'y',
  ),
  // "." and "!" are digits in some alphabets, but more often end a sentence.
  lengths: (value) => [...new Set([value.replace(/[.!]{1,3}$/, '').length, value.length])],
});

export const recognition: Recognition<Baid64Options> = {
  markers: [
    marker(String.raw`(?<![\w-])(?<lead>${NAME}(?::[a-z][a-z\d-]{0,15})?)`),
    // After a label, as in `id:stl:…` or `my_stl:…`.
    marker(String.raw`(?<![\w:-])[A-Za-z\d]{1,32}[:_-](?<lead>${NAME})`),
  ],
  tries(text, isSelected) {
    const isWorthIt = isSelected
      ? text.length <= SHORT_TEXT || /\w:[\w~-]{8}/.test(text.slice(0, 512))
      : !looksLikeName(VARIED_DIGITS.exec(text)?.[1] ?? '');
    return isWorthIt ? [{}] : [];
  },
  evidence(trial) {
    const { checkedBits, options, bytes, text } = trial;
    const isProven = checkedBits! > 0 || RGB_CHUNKS.test(text.trim()) || (options.mnemonic && bytes.length === 32);
    return isProven ? proof(trial) : undefined;
  },
  isBroken: (text, code) => code === 'checksum' && DIGITS_OF_USUAL_SIZE.test(text) && !looksLikeName(text),
};
