import type { TextCodec } from '../codecs/codec';
import type { Marker, WordShape } from '../codecs/recognition';
import { DismissedWords } from './dismissed-words';

// What the codecs say of their values, arranged as tables for one pass over a text.

export interface MarkerSearch {
  marker: Marker;
  shortest: number;
  longest: number;
  codecs: readonly TextCodec[];
  /** Its place among all markers. */
  index: number;
}

export interface WordSearch extends WordShape {
  codec: TextCodec;
  /** Its punctuation, as kinds of character. */
  joins: number;
}

export interface Search {
  /** By ASCII code. */
  kinds: Uint8Array;
  markersAt: MarkerSearch[][];
  /** By `pairOf` two characters: a bit for each of the markers at the first that allows the second. */
  markersFor: Uint16Array;
  markerCount: number;
  words: WordSearch[];
  /** The punctuation that each way of cutting a word keeps. Base64 comes first, since it may rule the others out. */
  cuts: number[];
  shortest: number;
  isWrapping: boolean;
  dismissed: DismissedWords;
}

// The kinds of character, as bits. Each punctuation that a word may hold has a bit of its own.
export const WORD_PUNCTUATION = '+/_-';
export const JOINS = 0b1111;
export const ALPHANUMERIC = 0b1_0000;
export const MARKS = 0b10_0000;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
/** It stands for every character beyond ASCII. */
const LAST_ASCII = 127;

export const pairOf = (code: number, next: number): number => (code << 7) | (next < LAST_ASCII ? next : LAST_ASCII);

export const joinsOf = (punctuation: string): number =>
  [...punctuation].reduce((joins, character) => joins | (1 << WORD_PUNCTUATION.indexOf(character)), 0);

export const KINDS = Uint8Array.from(ASCII, (character) =>
  /[a-z\d]/i.test(character) ? ALPHANUMERIC : WORD_PUNCTUATION.includes(character) ? joinsOf(character) : 0,
);

export function searchFor(codecs: readonly TextCodec[]): Search {
  const kinds = KINDS.slice();
  const markers = codecs.flatMap(
    (codec) => codec.recognition!.markers?.map((marker) => ({ marker, codecs: [codec] })) ?? [],
  );
  const markersAt = ASCII.map((): MarkerSearch[] => []);
  const markersFor = new Uint16Array(ASCII.length ** 2);
  markers.forEach(({ marker, codecs }, index) => {
    const [shortest, longest] = marker.afterWordOf ?? [0, Infinity];
    for (const character of marker.at) {
      const code = character.charCodeAt(0);
      const bit = 1 << (markersAt[code].push({ marker, shortest, longest, codecs, index }) - 1);
      kinds[code] |= MARKS;
      ASCII.forEach((next, i) => (markersFor[pairOf(code, i)] |= (marker.before?.test(next) ?? true) ? bit : 0));
    }
  });
  const words = codecs.flatMap((codec): WordSearch[] => {
    const { word } = codec.recognition!;
    if (!word) return [];
    const { punctuation, shortest, digits, mayBeHex } = word;
    return [{ codec, punctuation, joins: joinsOf(punctuation), shortest, digits, mayBeHex }];
  });
  return {
    kinds,
    markersAt,
    markersFor,
    markerCount: markers.length,
    words,
    cuts: [...new Set(words.map(({ joins }) => joins))].filter(Boolean).sort((a, b) => a - b),
    shortest: Math.min(...words.map(({ shortest }) => shortest)),
    isWrapping: codecs.some(({ recognition }) => recognition!.wraps),
    dismissed: new DismissedWords(),
  };
}
