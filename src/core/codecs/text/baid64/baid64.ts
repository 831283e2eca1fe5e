import { concat } from '../../../bytes/arrays';
import { pack } from '../../../bytes/digits/packing';
import { DecodeError } from '../../../errors';
import { DIGIT_REPAIRS } from '../input/repairs';
import { readBaid64 } from './reader';
import { ALPHABETS, type Baid64Options, checkHri, checksumOf, keptWords, mnemonicFor } from './rules';
import type { TextCodec } from '../../codec';
import { choice, flag, phrase, whole } from '../shared/options';
import { cut } from '../../../bytes/digits/lines';
import { recognition } from './recognition';

/** `hri:digits#three-word-mnemonic`, in which all but the digits is optional. */
export const baid64: TextCodec<Baid64Options> = {
  kind: 'text',
  id: 'baid64',
  label: 'Baid64',
  variants: [
    { label: 'Baid64 with prefix', options: { prefix: true } },
    {
      label: 'Baid64 with prefix, groups and checksum',
      options: { prefix: true, chunking: true, embedChecksum: true },
    },
  ],
  options: [
    { ...phrase('hri', 'Human-readable identifier, which the checksum covers', ''), reads: true, asked: true },
    flag('prefix', 'Write the identifier before the digits', false),
    flag('chunking', 'Group the digits with hyphens', false),
    whole('chunkFirst', 'Digits in the first group', 1, 2 ** 30, 8),
    whole('chunkLen', 'Digits in each later group', 1, 2 ** 30, 7),
    { ...flag('embedChecksum', 'Append the checksum to the payload', false), reads: true },
    { ...choice('lastDigits', 'Digits 62 and 63', [...ALPHABETS.keys()]), reads: true },
    flag('mnemonic', 'Append the checksum as three words; needs the word list', false),
    { name: 'wordList', description: 'The 1626 words of mnemonicode 0.7', type: 'words', reads: true },
    phrase('unverified', 'Set by reading without a word list, so that the same bytes keep their mnemonic'),
    phrase('network', 'A name before the identifier that the checksum leaves out, as in bc:utxob:', ''),
    { ...phrase('expectedHri', 'Refuse any other identifier when reading'), reads: true },
  ],
  repairs: DIGIT_REPAIRS,
  recognition,
  encode(bytes, options) {
    const { hri, network, chunkFirst, chunkLen, wordList } = options;
    checkHri(hri);
    const checksum = checksumOf(hri, bytes);
    const digits = pack(options.embedChecksum ? concat(bytes, checksum) : bytes, ALPHABETS.get(options.lastDigits)!);
    const body = options.chunking
      ? [digits.slice(0, chunkFirst), ...cut(digits.slice(chunkFirst), chunkLen)].join('-')
      : digits;
    const head = options.prefix && hri ? `${network && `${network}:`}${hri}:` : '';
    if (!options.mnemonic) return head + body;
    const words = wordList ? mnemonicFor(checksum, wordList) : keptWords(options.unverified, checksum);
    if (words === undefined) throw new DecodeError('A Baid64 mnemonic cannot be written without the word list');
    return `${head}${body}#${words}`;
  },
  decode: readBaid64,
};
