import { startsWith } from '../../bytes/arrays';
import { toHex } from '../../bytes/digits/hex';
import { readLeb128 } from '../../bytes/varints';
import { DecodeError } from '../../errors';
import type { TextCodec } from '../codec';
import { byteField, fact } from '../field';
import type { Field } from '../model';
import { base58 } from './base58';
import { multibase } from './multibase';
import { proof, SHORT_TEXT } from './shared/evidence';
import { phrase } from './shared/options';

// Names from the multicodec table. Knowing the hash is what tells a CID from chance.
const CODECS: Readonly<Record<number, string>> = {
  0x55: 'raw',
  0x70: 'dag-pb',
  0x71: 'dag-cbor',
  0x72: 'libp2p-key',
  0x78: 'git-raw',
  0x85: 'dag-jose',
  0x129: 'dag-json',
  0x200: 'json',
};
const HASHES: Readonly<Record<number, string>> = {
  0x00: 'identity',
  0x11: 'sha1',
  0x12: 'sha2-256',
  0x13: 'sha2-512',
  0x14: 'sha3-512',
  0x16: 'sha3-256',
  0x1b: 'keccak-256',
  0x1e: 'blake3',
  0xb220: 'blake2b-256',
};

const CID_WORD = /^(?:Qm[A-Za-z\d]{44}|(?:ba|BA|z|k|f01)[A-Za-z\d]{40,160})$/;

/** An IPFS content identifier. Version 0 is a bare Base58 multihash; version 1 is multibase. */
export const cid: TextCodec<{ base?: string }> = {
  kind: 'text',
  id: 'cid',
  label: 'IPFS CID',
  isUnlisted: true,
  options: [phrase('base', 'The multibase of version 1')],
  repairs: multibase.repairs,
  recognition: {
    word: { punctuation: '', shortest: 41, mayBeHex: true },
    tries: (text, isSelected) => ((isSelected ? text.length <= SHORT_TEXT : CID_WORD.test(text)) ? [{}] : []),
    evidence: proof,
  },
  encode: (bytes, { base }) => (base ? multibase.encode(bytes, { base }) : base58.encode(bytes, {})),
  decode(text, reader) {
    const isVersion0 = text.startsWith('Qm');
    const { bytes, options } = isVersion0 ? base58.decode(text, reader) : multibase.decode(text, reader);
    if (!startsWith(bytes, isVersion0 ? 0x12 : 1)) throw new DecodeError('an unknown version', 0);

    const fields: Field[] = isVersion0 ? [fact('Version', '0')] : [];
    let at = 0;
    const field = (label: string, names: Readonly<Record<number, string>> = {}): number => {
      const { value, size } = readLeb128(bytes.subarray(at));
      fields.push(byteField(label, names[Number(value)] ?? String(value), at, size));
      at += size;
      return Number(value);
    };
    if (!isVersion0) {
      field('Version');
      field('Codec', CODECS);
    }
    const isKnownHash = field('Hash', HASHES) in HASHES;
    if (!isKnownHash || field('Digest size') !== bytes.length - at) throw new DecodeError('not a multihash', 0);
    fields.push(byteField('Digest', toHex(bytes.subarray(at)), at, bytes.length - at));
    return { bytes, options, fields };
  },
};
