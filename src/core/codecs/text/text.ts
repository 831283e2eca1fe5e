import { bytesToText, type Charset, CHARSETS, textToBytes } from '../../bytes/charsets';
import type { TextCodec } from '../codec';
import { choice } from './shared/options';

/** Every character counts here, so nothing is ever repaired. */
export const text: TextCodec<{ charset: Charset }> = {
  kind: 'text',
  id: 'text',
  label: 'Text',
  options: [{ ...choice('charset', 'Character set', CHARSETS), reads: true }],
  repairs: [],
  encode: (bytes, { charset }) => bytesToText(bytes, charset),
  decode: (characters, { given: { charset = 'utf-8' } }) => ({
    bytes: textToBytes(characters, charset),
    options: { charset },
  }),
};
