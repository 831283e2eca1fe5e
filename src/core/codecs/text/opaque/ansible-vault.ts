import { bytesToText, textToBytes } from '../../../bytes/charsets';
import { fromHex, toHex } from '../../../bytes/digits/hex';
import { wrap } from '../../../bytes/digits/lines';
import { attempt, DecodeError, startingAt } from '../../../errors';
import { phrases } from '../../../wording';
import type { TextCodec } from '../../codec';
import { fact } from '../../field';
import { backslashEscapes, OUTER_REPAIRS, type Repair } from '../input/repairs';
import { ifItHas, proof } from '../shared/evidence';
import { phrase } from '../shared/options';
import { encryptedCaution } from '../tokens/segments';

const HEADER = String.raw`\$ANSIBLE_VAULT;1\.\d;(\w{1,16})(?:;([\w.@-]{1,64}))?`;
const FIRST_LINE = new RegExp(String.raw`^(${HEADER})(\r?\n[ \t]*)`);
const WIDTH = 80;
/** A salt, an HMAC and the ciphertext, each in hex once more. */
const PARTS = /^([\da-f]+)\n([\da-f]{64})\n([\da-f]+)$/;

const yamlTag: Repair = (source) => source.rewrite(/^\s*!vault +\|-?\s+/g, '', 'Ignored the YAML tag.');

/** Its bytes are the ciphertext alone. */
export const ansibleVault: TextCodec<{ header: string; gap: string; salt: string; mac: string }> = {
  kind: 'text',
  id: 'ansible-vault',
  label: 'Ansible Vault',
  isUnlisted: true,
  options: [
    phrase('header', 'The first line'),
    phrase('gap', 'What stands between the lines'),
    phrase('salt', 'The salt, in hex'),
    phrase('mac', 'The HMAC, in hex'),
  ],
  repairs: [yamlTag, ...OUTER_REPAIRS, backslashEscapes],
  recognition: {
    markers: [
      {
        at: '$',
        before: /A/,
        pattern: new RegExp(String.raw`${HEADER}(?:(?:\r?\n|\\n)[ \t]*[36][\da-f]+(?![\w:]))+`, 'y'),
      },
    ],
    tries: ifItHas(/\$ANSIBLE_VAULT;/),
    evidence: proof,
  },
  encode: (bytes, { header, gap, salt, mac }) =>
    header + gap + wrap(toHex(textToBytes([salt, mac, toHex(bytes)].join('\n'))), WIDTH, gap),
  decode(text) {
    const [line, header, cipher, id, gap] = FIRST_LINE.exec(text) ?? [];
    if (!line) throw new DecodeError('its first line is missing', 0);
    if (/\s$/.test(text)) throw new DecodeError('space follows the digits', text.trimEnd().length);
    const digits = text.slice(line.length).replace(/\s+/g, '');
    const [, salt, mac, ciphertext] = PARTS.exec(attempt(() => bytesToText(fromHex(digits))) ?? '') ?? [];
    if (!salt) throw new DecodeError('its digits spell no salt, HMAC and ciphertext', line.length);
    return {
      bytes: startingAt(line.length, () => fromHex(ciphertext)),
      options: { header, gap, salt, mac },
      summary: phrases('Ansible Vault', `encrypted with ${cipher}`, id && `vault id ${id}`),
      fields: [fact('Salt', salt), fact('HMAC', mac)].map((field) => ({ ...field, isShownInHover: false })),
      caution: encryptedCaution('value'),
    };
  },
};
