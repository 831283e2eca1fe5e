import { attempt } from '../errors';
import { baid64 } from '../codecs/text/baid64/baid64';
import { base58check } from '../codecs/text/base58';
import { bech32, bech32m } from '../codecs/text/bech32/bech32';
import { bytePacket } from '../codecs/text/byte-packet';
import { dataUri } from '../codecs/text/data-uri';
import type { TextCodec, Options } from '../codecs/codec';
import { pem } from '../codecs/text/pem';
import { serialize64 } from '../codecs/text/serialize64/serialize64';
import { taggedBase64 } from '../codecs/text/tagged-base64';
import { timeOfUuid, uuid } from '../codecs/text/uuid';
import { type Analysis, Rank } from './analysis';
import { cid } from '../codecs/text/cid';
import { jwt } from '../codecs/text/jwt';
import { type Layer, textLayer } from './layer';
import { analyseProven, type Peeling } from './peel';
import { nameCost } from '../bytes/spelling-cost';

/** A format that a value proves by its marker or its checksum. */
export interface Identifier {
  format: TextCodec;
  /** Finds candidates in running text. Each starts only where a run starts, which keeps the search linear. */
  pattern: RegExp;
  /** Whether a value that decodes is beyond chance. By default it is. */
  isSure?(layer: Layer, text: string): boolean;
}

const BASE58_WORD = /(?<![A-Za-z\d])[1-9A-HJ-NP-Za-km-z]{7,512}(?![A-Za-z\d])/g;
const BECH32_WORD = /(?<![A-Za-z\d])[A-Za-z\d][\w-]{0,82}1[02-9ac-hj-np-zAC-HJ-NP-Z]{6,4096}(?![A-Za-z\d])/g;
export const TAGGED = /(?<![\w-])[\w-]*~[\w-]+/g;
export const BAID64 = /(?<![\w-])[A-Za-z][\w-]{0,31}(?::[a-z][a-z\d-]{0,15})?:[\w~!$@.-]{4,4096}(?:#[a-z-]{5,40})?/g;
export const SERIALIZE64 = /_S64_[_a-z\d]{3,5}:[A-Za-z\d+/\\]*=*/g;
const PLAIN_HEADER = String.raw`data:\w{1,20}/[\w+.;=-]{1,200},`;
/** In quotes, as in CSS, the data may hold spaces and the other kind of quote. */
const DATA_URI = new RegExp(
  [
    String.raw`\bdata:[\w/+.;=\\-]{0,200};base64,[\w+/=%\\-]+`,
    ...['"', "'"].map((quote) => String.raw`(?<=${quote})${PLAIN_HEADER}[^${quote}\r\n]+`),
    String.raw`\b${PLAIN_HEADER}[^\s"'\x60)<>]+`,
  ].join('|'),
  'g',
);

/** RGB's groups of 8 and 7 over 32 bytes, which are a marker even without a checksum. */
const RGB_CHUNKS = /:[^:-]{8}(?:-[^:-]{7}){5}(?:#|$)/;

/** A random string costs about 7 bits a character as a name; a real name costs under 5.5. */
export function looksLikeName(token: string): boolean {
  return nameCost(token.slice(0, 64)) < 5.5 * Math.min(token.length, 64);
}

export const IDENTIFIERS: readonly Identifier[] = [
  { format: pem, pattern: /-----BEGIN [^\n-]{0,64}-----[^-]*-----END [^\n-]{0,64}-----/g },
  {
    format: dataUri,
    pattern: DATA_URI,
  },
  { format: jwt, pattern: /(?<![\w-])e[wy][\w-]+\.[\w-]+\.[\w-]*/g },
  { format: serialize64, pattern: SERIALIZE64 },
  {
    format: uuid,
    pattern: /(?<![A-Za-z\d])[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?![A-Za-z\d])/gi,
    isSure: ({ bytes }, text) => text.includes('-') && timeOfUuid(bytes) !== undefined,
  },
  {
    format: baid64,
    pattern: BAID64,
    isSure: ({ checkedBits, options, bytes }, text) =>
      checkedBits! > 0 || RGB_CHUNKS.test(text) || (options.mnemonic === true && bytes.length === 32),
  },
  {
    // One string in 256 passes an 8-bit check, so `HEAD~12` and `v1~beta` must be ruled out by their looks.
    format: taggedBase64,
    pattern: TAGGED,
    isSure({ bytes, options, notes }, text) {
      const digits = text.slice(text.indexOf('~') + 1);
      const isWordy =
        /^(?:[a-z_-]*|[A-Z_-]*)\d*$/.test(digits) ||
        (!/^[A-Z][A-Z\d_-]*$/.test(String(options.tag)) && looksLikeName(digits));
      return bytes.length >= 2 && !isWordy && !notes.some((note) => note.code === 'irregular');
    },
  },
  { format: bech32, pattern: BECH32_WORD },
  { format: bech32m, pattern: BECH32_WORD },
  { format: cid, pattern: /(?<![A-Za-z\d])(?:Qm[A-Za-z\d]{44}|(?:ba|BA|z|k|f01)[A-Za-z\d]{40,160})(?![A-Za-z\d])/g },
  { format: base58check, pattern: BASE58_WORD },
  { format: bytePacket, pattern: BASE58_WORD, isSure: ({ checkedBits }) => checkedBits! >= 24 },
];

/** @param options What the formats need from the user, which is Baid64's word list. */
export function readIdentifier(
  { format, ...identifier }: Identifier,
  text: string,
  peeling: Peeling,
  options?: Options,
): Analysis | undefined {
  const layer = attempt(() => textLayer(format, text, options));
  if (!layer) return undefined;
  const checkedBits = layer.checkedBits ?? 0;
  const isSure = identifier.isSure?.(layer, text.trim()) ?? true;
  return analyseProven([layer], peeling, (isSure ? Rank.proof : Rank.possible) + Math.min(3 * checkedBits, 99));
}
