import { bytesToText, type Charset, CHARSETS, charsetNamed, textToBytes } from '../../bytes/charsets';
import type { OptionSpec, TextCodec } from '../codec';
import { choice } from './shared/options';

const charsetOption: OptionSpec = { ...choice('charset', 'Character set', CHARSETS), canonical: charsetNamed };

/** Every character counts here, so nothing is ever repaired. */
export const text: TextCodec<{ charset: Charset }> = {
  kind: 'text',
  id: 'text',
  label: 'Text',
  group: 'everyday',
  aliases: ['UTF-8', 'plain', 'string'],
  options: [{ ...charsetOption, reads: true, isCarried: true }],
  repairs: [],
  encode: (bytes, { charset }) => bytesToText(bytes, charset),
  decode: (characters, { given: { charset = 'utf-8' } }) => ({
    bytes: textToBytes(characters, charset),
    options: { charset },
  }),
};
