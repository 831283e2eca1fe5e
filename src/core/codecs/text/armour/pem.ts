import { toBase64 } from '../../../bytes/digits/base64';
import { DecodeError } from '../../../errors';
import type { TextCodec } from '../../codec';
import { fact } from '../../field';
import { phrase } from '../shared/options';
import {
  type ArmourBlock,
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
import { OPENPGP_LABEL } from './openpgp';
import { OPENVPN_LABEL } from './openvpn-key';
import { BLOCK_REPAIRS, blockRecognition } from './surroundings';

const USUAL_WIDTH = 64;
const SECRET_LABEL = /PRIVATE|SECRET|STATIC KEY|^OpenVPN .*key/i;

/** The textual encoding of RFC 7468, with the headers of RFC 1421 that OpenSSL still writes for an encrypted key. */
export const pem: TextCodec<BlockOptions & { label: string }> = {
  kind: 'text',
  id: 'pem',
  label: 'PEM',
  group: 'everyday',
  extension: 'pem',
  options: [
    { ...phrase('label', 'Label, such as CERTIFICATE', 'DATA'), asked: true },
    ...layoutOptions(USUAL_WIDTH),
    headersOption,
  ],
  repairs: BLOCK_REPAIRS,
  recognition: blockRecognition(`(?!${OPENPGP_LABEL}|${OPENVPN_LABEL})`),
  encode(bytes, options) {
    refuseHexLabel(options.label);
    const headers = headerLines(options);
    const lines = [...headers, ...(headers.length > 0 ? [''] : []), ...digitLines(toBase64(bytes), options)];
    return writeBlock(options.label, lines, options);
  },
  decode(text, reader) {
    const block = readBlock(text);
    const { label } = block;
    refuseHexLabel(label, block.start);
    const bytes = readBase64Body(block, reader);
    const secrets = SECRET_LABEL.test(label) ? [secretField(bytes)] : [];
    const encryption = describeEncryption(block);
    return {
      bytes,
      options: { label, wrap: widthOf(block.body, USUAL_WIDTH), ...block.options },
      fields: [{ ...fact('Label', label), isShownInHover: false }, ...headerFields(block), ...secrets],
      summary: encryption,
      isEncryptedKey: encryption !== undefined && secrets.length > 0,
    };
  },
};

/** Hex digits are Base64 digits too, and would give other bytes without any error. */
function refuseHexLabel(label: string, offset?: number): void {
  if (label === OPENVPN_LABEL) throw new DecodeError('an OpenVPN static key is in hex; use "openvpn-key"', offset);
}

/** Only the headers tell of it: the bytes are ciphertext, in which no structure can see anything. */
function describeEncryption({ label, options: { headers = '' } }: ArmourBlock): string | undefined {
  if (!/^Proc-Type:\s*4,\s*ENCRYPTED/im.test(headers)) return undefined;
  const cipher = /^DEK-Info:\s*([\w-]{1,32})/im.exec(headers)?.[1];
  const key = /^(?:(\w+) )?PRIVATE KEY$/.exec(label);
  const name = !key ? 'PEM block' : key[1] ? `${key[1]} private key` : 'Private key';
  return `${name} · encrypted${cipher ? ` with ${cipher}` : ''}`;
}
