import { DecodeError, startingAt } from '../../errors';
import { nameCharacter } from '../../wording';
import { innerReader, type TextCodec } from '../codec';
import { fact } from '../field';
import type { Options } from '../model';
import { base32, base32hex, base32z } from './base32';
import { base58, base58flickr } from './base58';
import { base64, base64url } from './base64/base64';
import { hex } from './hex/hex';
import { DIGIT_REPAIRS } from './input/repairs';
import { base2, base8 } from './plain-packed';
import { choice } from './shared/options';
import { write } from './shared/read-write';
import { base10, base36 } from './whole-number';

const BASES: Readonly<Record<string, [prefix: string, format: TextCodec]>> = {
  base58btc: ['z', base58],
  base58flickr: ['Z', base58flickr],
  base2: ['0', base2],
  base8: ['7', base8],
  base10: ['9', base10],
  base16: ['f', hex],
  hex: ['f', hex],
  base16upper: ['F', hex],
  base32: ['b', base32],
  base32upper: ['B', base32],
  base32pad: ['c', base32],
  base32padupper: ['C', base32],
  base32hex: ['v', base32hex],
  base32hexupper: ['V', base32hex],
  base32hexpad: ['t', base32hex],
  base32hexpadupper: ['T', base32hex],
  base32z: ['h', base32z],
  base36: ['k', base36],
  base36upper: ['K', base36],
  base64: ['m', base64],
  base64pad: ['M', base64],
  base64url: ['u', base64url],
  base64urlpad: ['U', base64url],
};

const spellingOf = (base: string): Options => ({ pad: base.includes('pad'), upper: base.endsWith('upper') });

/** One character that names the base, then the digits. */
export const multibase: TextCodec<{ base: string }> = {
  kind: 'text',
  id: 'multibase',
  label: 'Multibase',
  variants: Object.keys(BASES).map((base) => ({ label: `Multibase ${base}`, options: { base } })),
  options: [choice('base', 'Base', Object.keys(BASES))],
  repairs: DIGIT_REPAIRS,
  encode(bytes, { base }) {
    const [prefix, format] = BASES[base];
    return prefix + write(format, bytes, spellingOf(base));
  },
  decode(text, reader) {
    const base = Object.keys(BASES).find((name) => BASES[name][0] === text[0]);
    if (base === undefined) throw new DecodeError(`${nameCharacter(text)} names no base`, 0);
    const { bytes, packing } = startingAt(1, () =>
      BASES[base][1].decode(text.slice(1), innerReader(reader, spellingOf(base))),
    );
    return {
      bytes,
      options: { base },
      fields: [fact('Base', base)],
      packing: packing && { ...packing, start: 1 },
    };
  },
};
