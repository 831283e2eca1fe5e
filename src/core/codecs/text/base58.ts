import { sha256 } from '@noble/hashes/sha2.js';
import { base58xmr as monero } from '@scure/base';
import { concat, equal, join } from '../../bytes/arrays';
import { alphabet, refuseForeign } from '../../bytes/digits/alphabet';
import { fromWholeNumber, toWholeNumber } from '../../bytes/digits/big-radix';
import { DecodeError } from '../../errors';
import { DIGIT_REPAIRS } from './input/repairs';
import { limits, refuseOver } from '../../limits';
import { checksumMismatch, payloadAndChecksum } from './shared/checksummed';
import type { TextCodec } from '../codec';
import { walletKeyIn } from './wallet-keys';
import { wholeNumber } from './whole-number';
import { cut } from '../../bytes/digits/lines';
import { isOneWord, proof, SHORT_TEXT, wordBits } from './shared/evidence';
import type { Recognition } from '../recognition';

export const BITCOIN = alphabet('123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz');
const FLICKR = alphabet('123456789abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ');
const XRP = alphabet('rpshnaf39wBUDNEGHJKLM4PQRST7VWXYZ2bcdeCg65jkm8oFqi1tuvAxyz');

/** Longer text is not guessed at, because reading it takes noticeable time. */
const isGuessable = (text: string): boolean => text.length <= SHORT_TEXT;

export const base58: TextCodec = {
  ...wholeNumber('base58', 'Base58', BITCOIN),
  aliases: ['b58', 'Bitcoin'],
  recognition: {
    tries: (text) => (isGuessable(text) && isOneWord(text) ? [{}] : []),
    evidence: (trial) => ({ basis: 'content', bits: wordBits(trial), odds: 10 }),
  },
};

export const base58flickr = wholeNumber('base58flickr', 'Base58 (Flickr)', FLICKR);
export const base58xrp = wholeNumber('base58xrp', 'Base58 (XRP)', XRP);

const BASE58_WORD = /^[1-9A-HJ-NP-Za-km-z]{7,512}$/;

/**
 * For a packet with a checksum, written in Base58. Running text has many words that are none, so there the
 * checksum is tested first, which spares an error for each.
 */
export function packetRecognition(isSound: (packet: Uint8Array) => boolean): Pick<Recognition, 'word' | 'tries'> {
  return {
    word: { punctuation: '', shortest: 7 },
    tries(text, isSelected) {
      const isWorthIt = isSelected
        ? isGuessable(text)
        : BASE58_WORD.test(text) && isSound(fromWholeNumber(text, BITCOIN));
      return isWorthIt ? [{}] : [];
    },
  };
}

const MONERO_GROUP_DIGITS = 11;

/** Each 8 bytes are a number of their own, so the length of the text is fixed. */
export const base58xmr: TextCodec = {
  kind: 'text',
  id: 'base58xmr',
  label: 'Base58 (Monero)',
  group: 'other bases',
  options: [],
  repairs: DIGIT_REPAIRS,
  encode(bytes) {
    refuseOver(limits.bigRadixBytes, bytes.length, 'The input');
    return monero.encode(bytes);
  },
  decode(text) {
    refuseForeign(text, BITCOIN);
    refuseOver(limits.bigRadixBytes, Math.floor((text.length * 8) / MONERO_GROUP_DIGITS), 'The input');
    // Group by group, because the library's errors name no place.
    const groups = cut(text, MONERO_GROUP_DIGITS).map((group, i) => {
      try {
        return monero.decode(group);
      } catch {
        throw new DecodeError('a group of digits that no bytes give', i * MONERO_GROUP_DIGITS);
      }
    });
    return { bytes: join(groups), options: {} };
  },
};

const CHECK_SIZE = 4;
const checkBytes = (payload: Uint8Array): Uint8Array => sha256(sha256(payload)).subarray(0, CHECK_SIZE);
const isSound = (packet: Uint8Array): boolean =>
  equal(packet.subarray(-CHECK_SIZE), checkBytes(packet.subarray(0, -CHECK_SIZE)));

export const base58check: TextCodec = {
  kind: 'text',
  id: 'base58check',
  label: 'Base58Check',
  group: 'other bases',
  options: [],
  repairs: DIGIT_REPAIRS,
  recognition: { ...packetRecognition(isSound), evidence: proof },
  encode: (bytes) => toWholeNumber(concat(bytes, checkBytes(bytes)), BITCOIN),
  decode(text) {
    const packet = fromWholeNumber(text, BITCOIN);
    if (packet.length < CHECK_SIZE) throw new DecodeError('too short to hold a checksum', 0);
    const bytes = packet.slice(0, -CHECK_SIZE);
    const checksum = packet.subarray(-CHECK_SIZE);
    if (!isSound(packet)) throw checksumMismatch(text);
    const key = walletKeyIn(text, bytes);
    return {
      bytes,
      options: {},
      summary: key?.summary,
      packet: { bytes: packet, payloadStart: 0 },
      fields: [...payloadAndChecksum(0, bytes, checksum), ...(key?.fields ?? [])],
      checkedBits: 8 * CHECK_SIZE,
    };
  },
};
