import { attempt } from '../errors';
import { array } from '../codecs/text/array/array';
import { base58 } from '../codecs/text/base58';
import type { TextCodec, Options } from '../codecs/codec';
import { hexdump } from '../codecs/text/hexdump/hexdump';
import { hasAddresses } from '../codecs/text/hexdump/reader';
import { base2 } from '../codecs/text/plain-packed';
import { limits } from '../limits';
import { type Analysis, isSure, Rank } from './analysis';
import { findBroken } from './broken';
import { type Identifier, IDENTIFIERS, readIdentifier } from './identifiers';
import { type Layer, textLayer } from './layer';
import { analysePlain, analyseProven, plainLayers } from './peel';

/** Longer Base58 is not guessed at, because reading it takes noticeable time. */
const LONGEST_GUESSED_BASE58 = 4096;
const SAMPLE_LENGTH = 8192;

/** Among readings that show no text, the narrower alphabet is the less likely to fit by chance. */
const ALPHABET_ODDS: Readonly<Record<string, number>> = { hex: 40, base32: 30, base64: 20, base64url: 20, base58: 10 };

/** Every plausible reading of the whole text, best first. */
export function analyse(text: string, formatOptions?: Options): Analysis[] {
  if (text.trim() === '') return [];
  const peeling = { inflateLimit: limits.bytes, context: 0 };
  const sample = text.slice(0, SAMPLE_LENGTH);

  const identifiers = IDENTIFIERS.filter((identifier) => mightBe(identifier, text))
    .flatMap((identifier) => readIdentifier(identifier, text, peeling, formatOptions) ?? [])
    .filter((analysis) => isSure(analysis) || analysis.layers[0].checkedBits !== 0);
  // Python prints what it has encoded as b'…' too, and then the quotes are only packaging.
  const listingRank = /^\s*b['"][\w+/=-]+['"]\s*$/.test(sample) ? Rank.text - 1 : Rank.signature;
  const listings = listedLayers(text, sample).map((layer) => analyseProven([layer], peeling, listingRank));
  const isProven = identifiers.some(isSure);

  const isWord = !/\S[ \t]+\S/.test(sample);
  // A damaged address is still valid Base64, but that is not what anybody meant.
  const isBroken =
    !isProven && text.length <= LONGEST_GUESSED_BASE58 && findBroken(text.trim(), formatOptions).at(0)?.start === 0;
  if (isBroken) return [];
  const layers = isProven ? [] : plainLayers(text);
  if (!isProven && isWord && text.length <= LONGEST_GUESSED_BASE58) layers.push(...tryLayers(base58, text));
  if (!isProven && /^\s*\d{1,3}(?:\s+\d{1,3})+\s*$/.test(sample)) layers.push(...tryLayers(array, text));
  const plain = layers
    .map((layer) => analysePlain([layer], text, peeling))
    // Forgiving spaces would make Base64 of almost any sentence.
    .filter((analysis) => isSure(analysis) || isWord || ['hex', 'array'].includes(analysis.layers[0].id))
    .map((analysis) => ({ ...analysis, score: Math.max(analysis.score, ALPHABET_ODDS[analysis.layers[0].id] ?? 0) }));

  return [...identifiers, ...listings, ...plain].sort((a, b) => b.score - a.score);
}

/** Short text is simply tried. Long text must start like the format, so that it is not repaired a dozen times. */
function mightBe({ format }: Identifier, text: string): boolean {
  if (text.length <= LONGEST_GUESSED_BASE58) return true;
  const markers: Record<string, RegExp> = {
    pem: /-----BEGIN /,
    'data-uri': /data:/i,
    jwt: /e[wy][\w-]+\./,
    serialize64: /_S64_/,
    'tagged-base64': /~/,
    baid64: /\w:[\w~-]{8}/,
  };
  return markers[format.id]?.test(text.slice(0, 512)) ?? false;
}

/** Formats whose layout gives them away. */
function listedLayers(text: string, sample: string): Layer[] {
  if (hasAddresses(sample) && /^(?:0x|0{3}|\w+:[ \t])|\n/.test(sample.trim())) return tryLayers(hexdump, text);
  if (/^\s*(?:[01]{8}\s*){2}[01\s]*$/.test(sample)) return tryLayers(base2, text);
  if (!/[[{,]|^\s*b['"]/.test(sample)) return [];
  const wider = ['Int16Array', 'Int32Array', 'BigInt64Array', 'BigUint64Array'];
  for (const type of [undefined, ...wider]) {
    const layers = tryLayers(array, text, { type }).filter((layer) => layer.bytes.length > 0);
    const notes = type
      ? [
          {
            code: 'assumed' as const,
            message: `Read as little-endian ${type}, because a value is too large for a byte.`,
          },
        ]
      : [];
    if (layers.length > 0) return layers.map((layer) => ({ ...layer, notes: [...layer.notes, ...notes] }));
  }
  return [];
}

function tryLayers(format: TextCodec, text: string, options?: Options): Layer[] {
  const layer = attempt(() => textLayer(format, text, options));
  return layer ? [layer] : [];
}
