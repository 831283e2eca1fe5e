import { DecodeError } from '../errors';
import { oneLine } from '../wording';
import { array } from './array';
import { baid64 } from './baid64';
import { base32, base32crockford, base32hex, base32z } from './base32';
import { base58, base58check, base58flickr, base58xmr, base58xrp } from './base58';
import { base64, base64url } from './base64';
import { bech32, bech32m } from './bech32';
import { bytePacket } from './byte-packet';
import { dataUri } from './data-uri';
import type { Format } from './format';
import { hex } from './hex';
import { hexdump } from './hexdump';
import { integer, varint } from './integer';
import { multibase } from './multibase';
import { pem } from './pem';
import { percent } from './percent';
import { base2, base8 } from './plain-packed';
import { serialize64 } from './serialize64';
import { taggedBase64 } from './tagged-base64';
import { text } from './text';
import { uuid } from './uuid';
import { base10, base32int, base36, base36int } from './whole-number';

/** Every format, in the order in which pickers and docs list them: the everyday ones first. */
export const registry: readonly Format[] = [
  text,
  base64,
  base64url,
  hex,
  hexdump,
  array,
  percent,
  dataUri,
  pem,
  uuid,
  serialize64,
  taggedBase64,
  baid64,
  base32,
  base32hex,
  base32crockford,
  base32z,
  base58,
  base58check,
  base58flickr,
  base58xrp,
  base58xmr,
  bytePacket,
  bech32,
  bech32m,
  multibase,
  base2,
  base8,
  base10,
  base36,
  base32int,
  base36int,
  integer,
  varint,
];

export function formatById(id: string): Format {
  const format = registry.find((candidate) => candidate.id === id);
  if (format) return format;
  const known = registry.map((candidate) => candidate.id).join(', ');
  throw new DecodeError(`There is no format "${oneLine(String(id), 40)}". Choose from ${known}`);
}
