import { textOrNothing } from '../bytes/charsets';
import { textCost } from '../bytes/spelling-cost';
import { holdsSecret } from '../codecs/field';
import type { Value } from '../codecs/model';
import { derived, textCodecs } from '../codecs/registry';
import { explore } from '../recognise/tree';
import { damageIn, levelsOf } from './contents';

// `Don&#8217;t` and `One%20Two` need no decoding to be read, and in a list they bury the values that do.

/** Longer values are costly to judge, and too few to bury anything. */
const LONGEST = 64 * 1024;
const WORD = /[\p{L}\p{N}]+/gu;
/** A word is lost once this many more of its letters are escaped than stand. "à" and "été" are not, and "你好" is. */
const LOSING_MARGIN = 2;
const ONLY_DIGITS = /^[\w+/=\r\n-]{16,}$/;
/** Paths and names cost about 5 bits a character, and random digits over 6.5. */
const RANDOM_BITS = 6;
const JUDGED_LENGTH = 512;

const escapesById = derived(() => new Map(textCodecs().map(({ id, escape }) => [id, escape])));

/** Whether a value is sound text that can be read as it stands, and so is every value inside it. */
export function isLegible(given: Value): boolean {
  if (!isLightlyEscaped(given)) return false;
  const value = 'tree' in given ? given : explore(given);
  const levels = levelsOf(value);
  return levels.slice(1).every(isLightlyEscaped) && !holdsSecret(value.tree) && damageIn(levels) === undefined;
}

/** This needs no tree. A structure or a file, such as JSON or SVG, is worth a row however it is spelled. */
function isLightlyEscaped({ source, layers, content }: Value): boolean {
  const { text, structure, fileType } = content;
  if (typeof source !== 'string' || source.length > LONGEST) return false;
  if (text === undefined || structure !== undefined || fileType) return false;
  if (!layers.every(({ id }) => escapesById().get(id)) || isRandom(text)) return false;
  const stages = [source, ...layers.slice(0, -1).map(({ bytes }) => textOrNothing(bytes) ?? ''), text];
  return layers.every(({ id }, i) => showsThrough(stages[i].split(escapesById().get(id)!), stages[i + 1]));
}

/** A signature or a key in Base64 has no reading of its own under percent-encoding, yet nobody can read it. */
function isRandom(text: string): boolean {
  const sample = text.slice(0, JUDGED_LENGTH);
  return ONLY_DIGITS.test(sample) && textCost(sample) > RANDOM_BITS * sample.length;
}

/** Whether the pieces that stand between the escapes are half of the text, and give away each of its words. */
function showsThrough(pieces: readonly string[], text: string): boolean {
  if (2 * pieces.reduce((length, piece) => length + piece.length, 0) < text.length) return false;
  const fragments = pieces.join(' ').match(WORD) ?? [];
  let next = 0;
  for (const [word] of text.matchAll(WORD)) {
    let standing = 0;
    for (let at = 0; next < fragments.length && (at = word.indexOf(fragments[next], at)) >= 0; next++) {
      at += fragments[next].length;
      standing += fragments[next].length;
    }
    if (word.length - standing >= standing + LOSING_MARGIN) return false;
  }
  return true;
}
