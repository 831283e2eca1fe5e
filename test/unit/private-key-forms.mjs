// Private keys as their tools write them, each around the same 32 secret bytes.
import { createPrivateKey } from 'node:crypto';
import { encode as toCbor, Tag } from 'cbor2';
import { writeResource } from '../../src/core/codecs/text/ur/resource';
import { encode } from '../../src/index';
import { fromHex, noise, toBase64, toHex } from './helpers.mjs';

const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
const sshString = (data) => join([0, 0, 0, data.length], data);
const urlSafe = (bytes) => Buffer.from(bytes).toString('base64url');

export const PUBLIC = noise(32, 'public');

/** Text or bytes that go under any layer. */
export function filesOf(secret) {
  const key = createPrivateKey({
    key: Buffer.from(join(fromHex('302e020100300506032b657004220420'), secret)),
    format: 'der',
    type: 'pkcs8',
  });
  const pem = key.export({ type: 'pkcs8', format: 'pem' });
  const [x, d] = [PUBLIC, secret].map(urlSafe);
  const body = join([4, 0x65, 0, 0, 0, 22], fromHex('092b06010401da470f01 0107 40'), PUBLIC, [0, 1, 0], secret, [0, 0]);
  return {
    PEM: pem,
    DER: new Uint8Array(key.export({ type: 'pkcs8', format: 'der' })),
    'PEM without its end': pem.slice(0, pem.indexOf('-----END')),
    'PEM without its start': pem.slice(pem.indexOf('\n') + 1),
    'PEM as a list of lines': JSON.stringify({ lines: pem.split('\n') }),
    PuTTY: [
      'PuTTY-User-Key-File-3: ssh-ed25519',
      'Encryption: none',
      'Comment: laptop',
      'Public-Lines: 1',
      toBase64(join(sshString('ssh-ed25519'), sshString(PUBLIC))),
      'Private-Lines: 1',
      toBase64(sshString(secret)),
      `Private-MAC: ${toHex(noise(32, 'mac'))}\n`,
    ].join('\r\n'),
    XML: `<RSAKeyValue><Modulus>${toBase64(PUBLIC)}</Modulus><Exponent>AQAB</Exponent><D>\n${toBase64(secret)}\n</D></RSAKeyValue>`,
    'XML as .NET escapes it': `{"key":"<RSAKeyValue><D>${toBase64(secret)}</D></RSAKeyValue>"}`.replace(
      /[<>+]/g,
      (mark) => `\\u00${toHex(mark).toUpperCase()}`,
    ),
    WireGuard: `[Interface]\nPrivateKey = ${toBase64(secret)}\n\n[Peer]\nPublicKey = ${toBase64(PUBLIC)}\n`,
    JWK: JSON.stringify({ kty: 'OKP', crv: 'Ed25519', x, d }),
    'JWK of type AKP': JSON.stringify({ keys: [{ kty: 'AKP', alg: 'ML-DSA-44', pub: x, priv: d }] }),
    'JWK in a string': JSON.stringify({ key: JSON.stringify({ kty: 'OKP', x, d }) }),
    'JWK as YAML, wrapped': `kty: OKP\nd: >-\n  ${d.slice(0, 24)}\n  ${d.slice(24)}\nx: ${x}\n`,
    'JWK as Python': `{'kty': 'OKP', 'x': '${x}', 'd': '${d}'}`,
    'a variable': `NETWORK=test\nWALLET_PRIVATE_KEY=0x${toHex(secret)}\n`,
    'a list of numbers': JSON.stringify({ name: 'payer', privateKey: [...secret] }),
    'a field of CBOR': toCbor({ name: 'a signing key for tests', created: 'yesterday', privateKey: secret }),
    DNSSEC: `Private-key-format: v1.3\nAlgorithm: 15 (ED25519)\nPrivateKey: ${toBase64(secret)}\n`,
    minisign: `untrusted comment: minisign secret key\n${toBase64(join('Ed', noise(52, 'salt'), secret))}\n`,
    "GnuPG's agent": `Key: (private-key (ecc (curve Ed25519)(q #40${toHex(PUBLIC)}#)\n (d #${toHex(secret).toUpperCase()}#)))\n`,
    "OpenSSL's print": `ED25519 Private-Key:\npriv:\n    ${toHex(secret)
      .replace(/..(?!$)/g, '$&:')
      .replace(/.{45}/g, '$&\n    ')}\n`,
    "GnuPG's export": join([0x94, body.length], body, [0xb4, 6], 'Sample'),
  };
}

/** Words that are found in running text. */
export function wordsOf(secret) {
  const hdKey = new Tag(
    303,
    new Map([
      [2, true],
      [3, join([0], secret)],
      [4, PUBLIC],
    ]),
  );
  const account = new Map([
    [1, 1234],
    [2, [new Tag(404, hdKey)]],
  ]);
  return {
    WIF: encode('base58check', join([0x80], secret, [1])),
    'WIF of another coin': encode('base58check', join([0xb0], secret)),
    xprv: encode('base58check', join(fromHex('0488ade4'), new Uint8Array(9), PUBLIC, [0], secret)),
    Tezos: encode('base58check', join([13, 15, 58, 7], secret)),
    'ur:crypto-output': writeResource('crypto-output', toCbor(new Tag(404, hdKey))),
    'ur:crypto-account': writeResource('crypto-account', toCbor(account)),
  };
}
