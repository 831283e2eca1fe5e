import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { flag, phrase } from '../shared/options';
import {
  type BlockOptions,
  digitLines,
  headerFields,
  headerLines,
  headersOption,
  layoutOptions,
  readBase64Body,
  readBlock,
  secretField,
  widthOf,
  writeBlock,
} from './block';
import { describePackets } from './openpgp-packets';
import { BLOCK_REPAIRS, blockRecognition } from './surroundings';

/** How every label starts. */
export const OPENPGP_LABEL = 'PGP ';
const USUAL_WIDTH = 64;
const CHECKSUM_LINE = /(?<=^|\s)=([A-Za-z\d+/]{4})\s*$/;
const CRC = { bits: 24, start: 0xb704ce, polynomial: 0x1864cfb };

/** The ASCII armour of RFC 9580. */
export const openpgp: TextCodec<BlockOptions & { label: string; checksum: boolean }> = {
  kind: 'text',
  id: 'openpgp',
  label: 'OpenPGP armour',
  aliases: ['pgp', 'gpg', 'armor', 'asc'],
  extension: 'asc',
  isNotable: true,
  options: [
    { ...phrase('label', 'What follows "PGP", such as PUBLIC KEY BLOCK', 'MESSAGE'), asked: true },
    ...layoutOptions(USUAL_WIDTH),
    headersOption,
    flag('checksum', 'The line with a CRC-24', true),
  ],
  repairs: BLOCK_REPAIRS,
  recognition: { ...blockRecognition(OPENPGP_LABEL), isBroken: (_, code) => code === 'checksum' },
  encode(bytes, options) {
    const checksum = options.checksum ? [`=${checkDigits(bytes)}`] : [];
    const lines = [...headerLines(options), '', ...digitLines(toBase64(bytes), options), ...checksum];
    return writeBlock(OPENPGP_LABEL + options.label, lines, options);
  },
  decode(text, reader) {
    const block = readBlock(text);
    if (!block.label.startsWith(OPENPGP_LABEL)) throw new DecodeError('the label does not start with "PGP"', 0);
    const label = block.label.slice(OPENPGP_LABEL.length);
    const checksum = CHECKSUM_LINE.exec(block.body);
    const body = block.body.slice(0, checksum?.index);
    const bytes = readBase64Body({ ...block, body }, reader);
    if (checksum && checksum[1] !== checkDigits(bytes)) {
      throw new DecodeError('the checksum does not match', block.start + checksum.index).as('checksum');
    }
    const isPrivate = /PRIVATE|SECRET/.test(label);
    const { summary, fields } = describePackets(bytes, isPrivate);
    // With no headers, the empty line that ends them comes at once.
    const newline = /\r?\n[ \t]*$/.exec(block.options.newline)?.[0] ?? block.options.newline;
    return {
      bytes,
      options: { label, wrap: widthOf(body, USUAL_WIDTH), ...block.options, newline, checksum: checksum !== null },
      fields: [...fields, ...headerFields(block), ...(isPrivate ? [secretField(bytes)] : [])],
      summary,
      checkedBits: checksum ? CRC.bits : undefined,
    };
  },
};

let crcTable: Int32Array | undefined;

function checkDigits(bytes: Uint8Array): string {
  const table = (crcTable ??= new Int32Array(256).map((_, byte) => {
    let crc = byte << 16;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x800000 ? CRC.polynomial : 0);
    return crc;
  }));
  let crc = CRC.start;
  for (let i = 0; i < bytes.length; i++) crc = ((crc << 8) & 0xffffff) ^ table[(crc >> 16) ^ bytes[i]];
  return toBase64(Uint8Array.of(crc >> 16, crc >> 8, crc));
}
