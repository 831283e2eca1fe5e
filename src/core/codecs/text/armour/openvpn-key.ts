import { caseOf } from '../../../bytes/digits/alphabet';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { DecodeError, startingAt } from '../../../errors';
import { count, nameCharacter } from '../../../wording';
import type { TextCodec } from '../../codec';
import { upperOption } from '../shared/options';
import { type BlockOptions, digitLines, layoutOptions, readBlock, secretField, widthOf, writeBlock } from './block';
import { BLOCK_REPAIRS, blockRecognition } from './surroundings';

export const OPENVPN_LABEL = 'OpenVPN Static key V1';
const SIZE = 256;
const USUAL_WIDTH = 32;

/** What `openvpn --genkey` writes. It looks like PEM, but its digits are hex. */
export const openvpnKey: TextCodec<BlockOptions & { upper: boolean }> = {
  kind: 'text',
  id: 'openvpn-key',
  label: 'OpenVPN key',
  aliases: ['static key', 'tls-auth', 'tls-crypt'],
  extension: 'key',
  options: [...layoutOptions(USUAL_WIDTH), upperOption(false)],
  repairs: BLOCK_REPAIRS,
  recognition: blockRecognition(OPENVPN_LABEL),
  encode(bytes, options) {
    if (bytes.length !== SIZE) throw new DecodeError(`An OpenVPN key is ${SIZE} bytes, not ${bytes.length}`);
    const digits = options.upper ? toHex(bytes).toUpperCase() : toHex(bytes);
    return writeBlock(OPENVPN_LABEL, digitLines(digits, options), options);
  },
  decode(text, reader) {
    const { label, body, start, options } = readBlock(text);
    if (label !== OPENVPN_LABEL) throw new DecodeError(`the label is not "${OPENVPN_LABEL}"`, 0);
    const foreign = body.search(/[^\da-f\s]/i);
    if (foreign >= 0) throw new DecodeError(nameCharacter(body, foreign), start + foreign).as('foreign');
    const digits = body.replace(/\s+/g, '');
    const bytes = startingAt(start + body.trimEnd().length - digits.length, () => fromHex(digits));
    if (bytes.length !== SIZE) reader.note('invalid', `The key has ${count(bytes.length, 'byte')}, and needs ${SIZE}.`);
    return {
      bytes,
      options: { wrap: widthOf(body, USUAL_WIDTH), ...options, ...caseOf(digits) },
      fields: [secretField(bytes)],
      summary: `OpenVPN static key · ${8 * bytes.length} bits`,
    };
  },
};
