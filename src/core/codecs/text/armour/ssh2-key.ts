import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import {
  type BlockOptions,
  digitLines,
  type Fence,
  headerFields,
  headerLines,
  headersOption,
  layoutOptions,
  readBase64Body,
  readBlock,
  widthOf,
  writeBlock,
} from './block';
import { BLOCK_REPAIRS, blockRecognition } from './surroundings';

const FENCE: Fence = ['---- ', ' ----'];
const LABEL = 'SSH2 PUBLIC KEY';
const USUAL_WIDTH = 70;

/** The public key file of RFC 4716, as PuTTY and `ssh-keygen -e` write it. */
export const ssh2Key: TextCodec<BlockOptions> = {
  kind: 'text',
  id: 'ssh2-key',
  label: 'SSH2 key file',
  aliases: ['RFC 4716', 'PuTTY'],
  extension: 'pub',
  options: [...layoutOptions(USUAL_WIDTH), headersOption],
  repairs: BLOCK_REPAIRS,
  recognition: blockRecognition(LABEL, FENCE),
  encode: (bytes, options) =>
    writeBlock(LABEL, [...headerLines(options), ...digitLines(toBase64(bytes), options)], options, FENCE),
  decode(text, reader) {
    const block = readBlock(text, FENCE);
    if (block.label !== LABEL) throw new DecodeError(`the label is not "${LABEL}"`, 0);
    return {
      bytes: readBase64Body(block, reader),
      options: { wrap: widthOf(block.body, USUAL_WIDTH), ...block.options },
      fields: headerFields(block),
    };
  },
};
