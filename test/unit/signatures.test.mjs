import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHmac, createPrivateKey, createPublicKey, generateKeyPairSync, sign, verify } from 'node:crypto';
import { chmodSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { CompactSign, compactVerify } from 'jose';
import { attempt } from '../../src/core/errors';
import { valueOfText } from '../../src/core/inspect/relayer';
import { credentialsInFile } from '../../src/core/crypto/credentials';
import { exportKeys, KEY_FORMS } from '../../src/core/crypto/forms';
import { sharedSecret, signatureFor, verifyToken } from '../../src/core/crypto/tokens';
import { issue } from '../support/certificates.mjs';
import { assertRefused, forAll, utf8 } from './helpers.mjs';

const pairOf = (type, namedCurve) => generateKeyPairSync(type, { modulusLength: 2048, namedCurve });
const PAIRS = {
  RSA: pairOf('rsa'),
  ...Object.fromEntries(['P-256', 'P-384', 'P-521', 'secp256k1'].map((curve) => [curve, pairOf('ec', curve)])),
  ...Object.fromEntries(['ed25519', 'ed448', 'x25519'].map((type) => [type, pairOf(type)])),
};
const pemOf = (key, type = key.type === 'public' ? 'spki' : 'pkcs8') => key.export({ type, format: 'pem' });
const jwkOf = (key) => key.export({ format: 'jwk' });
const keysIn = (file) =>
  credentialsInFile(Buffer.from(typeof file === 'object' && !file.buffer ? JSON.stringify(file) : file));
const tokenOf = (text) => valueOfText(text).layers[0].signed;
const digitsOf = (data) => Buffer.from(data).toString('base64url');
const CLAIMS = '{"sub":"ada","id":9007199254740993}';

function signed(header, signer, claims = CLAIMS) {
  const input = `${digitsOf(JSON.stringify(header))}.${digitsOf(claims)}`;
  return `${input}.${digitsOf(signer(Buffer.from(input)))}`;
}
const byRsa = (data) => sign('sha256', data, PAIRS.RSA.privateKey);
const messageOf = async (token, file) => (await verifyToken(tokenOf(token), keysIn(file))).message;

describe('the signature of a token', () => {
  const ALGORITHMS = {
    RS256: 'RSA',
    RS512: 'RSA',
    PS256: 'RSA',
    PS384: 'RSA',
    ES256: 'P-256',
    ES384: 'P-384',
    ES512: 'P-521',
    EdDSA: 'ed25519',
  };
  for (const [alg, kind] of Object.entries(ALGORITHMS)) {
    it(`agrees with jose both ways for ${alg}`, async () => {
      const { privateKey, publicKey } = PAIRS[kind];
      const token = await new CompactSign(utf8(CLAIMS)).setProtectedHeader({ alg }).sign(privateKey);
      for (const file of [pemOf(publicKey), jwkOf(publicKey), pemOf(privateKey)])
        assert.equal(await messageOf(token, file), 'Signature valid; no expiry.');
      const changed = token.replace(/\..*\./, `.${digitsOf('{"sub":"bob"}')}.`);
      assert.match(await messageOf(changed, pemOf(publicKey)), /^Signature invalid/);
      await compactVerify(
        changed.replace(/[^.]*$/, await signatureFor(tokenOf(changed), keysIn(pemOf(privateKey)))),
        publicKey,
      );
    });
  }

  for (const [alg, kind, hash] of [
    ['ES256K', 'secp256k1', 'sha256'],
    ['EdDSA', 'ed448', null],
  ]) {
    it(`agrees with node:crypto both ways for ${kind}`, async () => {
      const [secret, known] = [PAIRS[kind].privateKey, PAIRS[kind].publicKey].map((key) => ({
        key,
        dsaEncoding: 'ieee-p1363',
      }));
      // Half of all signatures of ECDSA have the higher value.
      for (let i = 0; i < 8; i++) {
        const token = signed({ alg }, (data) => sign(hash, data, secret));
        assert.match(await messageOf(token, pemOf(known.key)), /^Signature valid/);
        assert.match(await messageOf(token.slice(0, -8), pemOf(known.key)), /^Signature invalid/);
        const signature = await signatureFor(tokenOf(token), keysIn(pemOf(secret.key)));
        assert.ok(verify(hash, Buffer.from(tokenOf(token).input), known, Buffer.from(signature, 'base64url')));
      }
    });
  }

  it('is kept apart from the time', async () => {
    const days = (count) => Math.round(Date.now() / 1000) + count * 86_400;
    const verdictOf = async (claims) => {
      const token = tokenOf(signed({ alg: 'RS256' }, byRsa, JSON.stringify(claims)));
      const { isValid, message } = await verifyToken(token, keysIn(pemOf(PAIRS.RSA.publicKey)));
      return [isValid, message];
    };
    assert.deepEqual(await verdictOf({ exp: days(-3) }), [false, 'Signature valid; expired 3 days ago.']);
    assert.deepEqual(await verdictOf({ nbf: days(3) }), [false, 'Signature valid; not to be used for another 3 days.']);
    assert.deepEqual(await verdictOf({ exp: days(3) }), [true, 'Signature valid; expires in 3 days.']);
    assert.deepEqual(await verdictOf({ exp: '2020-01-01' }), [
      false,
      'Signature valid; its "exp" is no number of seconds.',
    ]);
    assert.match(
      (await verdictOf({ nbf: 1000 * days(0) })).join(),
      /^false,.* not to be used for another [\d,]+ years/,
    );
    assert.match((await verdictOf({ exp: 253_402_300_799 })).join(), /^true,.* expires in [\d,]+ years/);
  });

  it('takes a shared secret, and never a public key as one', async () => {
    const pem = pemOf(PAIRS.RSA.publicKey);
    const tokenWith = (secret) =>
      signed({ alg: 'HS384' }, (data) => createHmac('sha384', secret).update(data).digest());
    assert.ok((await verifyToken(tokenOf(tokenWith('café')), [sharedSecret(utf8('café'))])).isValid);
    assert.match(await messageOf(tokenWith('café'), { kty: 'oct', k: digitsOf('café') }), /^Signature valid/);
    assert.match(await messageOf(tokenWith(pem), pem), /^Signature invalid: .* never used as one/);
    assertRefused(() => sharedSecret(utf8(pem)), /never used as a shared secret/);
  });

  it('is never valid as "none", nor by a key that the token carries', async () => {
    const pem = pemOf(PAIRS.RSA.publicKey);
    for (const alg of ['none', 'NoNe'])
      assert.match(await messageOf(signed({ alg }, byRsa), pem), /^Signature invalid/);
    const carrying = signed({ alg: 'RS256', jwk: jwkOf(PAIRS.RSA.publicKey), pem }, byRsa);
    assert.match(await messageOf(carrying, carrying), /^Signature not checked: there is no key/);
  });

  it('is not checked, and not called invalid, where the algorithm or an extension is unknown', async () => {
    for (const header of [{ alg: 'ML-DSA-44' }, { alg: 'RS256', crit: ['zone'] }])
      assert.match(await messageOf(signed(header, byRsa), pemOf(PAIRS.RSA.publicKey)), /^Signature not checked/);
  });

  it('takes from a set only the key that it names', async () => {
    const keys = [
      { ...jwkOf(pairOf('rsa').publicKey), kid: 'old' },
      { ...jwkOf(PAIRS.RSA.publicKey), kid: 'new' },
    ];
    const outcomes = ['new', undefined, 'old'].map((kid) =>
      verifyToken(tokenOf(signed({ alg: 'RS256', kid }, byRsa)), keysIn({ keys })),
    );
    assert.deepEqual(
      (await Promise.all(outcomes)).map(({ signature }) => signature),
      ['valid', 'valid', 'invalid'],
    );
    assert.match((await outcomes[2]).message, /another key than the one that it names/);
  });
});

describe('a key in another form', () => {
  for (const [kind, { privateKey, publicKey }] of Object.entries(PAIRS)) {
    it(`is what node:crypto gives for ${kind}, from every form`, () => {
      const own = kind === 'RSA' ? 'pkcs1' : privateKey.asymmetricKeyType === 'ec' ? 'sec1' : 'pkcs8';
      const privates = [
        pemOf(privateKey),
        pemOf(privateKey, own),
        privateKey.export({ type: 'pkcs8', format: 'der' }),
        jwkOf(privateKey),
      ];
      for (const file of [...privates, pemOf(publicKey), jwkOf(publicKey)]) {
        assert.equal(exportKeys(keysIn(file), 'pem', false), pemOf(publicKey));
        assert.deepEqual(JSON.parse(exportKeys(keysIn(file), 'jwk', false)), jwkOf(publicKey));
      }
      for (const file of privates) {
        assert.equal(exportKeys(keysIn(file), 'pem', true), pemOf(privateKey));
        assert.deepEqual(JSON.parse(exportKeys(keysIn(file), 'jwk', true)), jwkOf(privateKey));
      }
    });
  }

  it('has the public part that its secret gives, whatever its file says', () => {
    const { privateKey, publicKey } = PAIRS['P-256'];
    const forged = { ...jwkOf(pairOf('ec', 'P-256').publicKey), d: jwkOf(privateKey).d };
    assert.equal(exportKeys(keysIn(forged), 'pem', false), pemOf(publicKey));
  });

  it('leaves the key out of a file that has its certificate too, unless asked', async () => {
    const { crt, key } = await issue('shop.example');
    assert.equal(exportKeys(keysIn(key + crt), 'pem', false), crt);
    assert.ok(createPrivateKey(exportKeys(keysIn(key + crt), 'pem', true)).equals(createPrivateKey(key)));
    assert.deepEqual(JSON.parse(exportKeys(keysIn(crt), 'jwk', false)), jwkOf(createPublicKey(crt)));
  });

  it('is refused if it is encrypted, public or of a kind that the form lacks', () => {
    for (const type of ['pkcs8', 'pkcs1']) {
      const file = PAIRS.RSA.privateKey.export({ type, format: 'pem', cipher: 'aes-128-cbc', passphrase: 'sample' });
      assertRefused(() => exportKeys(keysIn(file), 'jwk', true), /^The key is encrypted/);
    }
    assertRefused(
      () => exportKeys(keysIn(pemOf(PAIRS.RSA.publicKey)), 'pem', true),
      'There is no private key in this.',
    );
    assertRefused(
      () => exportKeys(keysIn(pemOf(PAIRS.x25519.publicKey)), 'openssh', false),
      /^OpenSSH has no keys of the kind X25519/,
    );
  });

  it('gives a result or a refusal for any damage', async () => {
    const privates = ['RSA', 'P-256', 'ed25519'].map((kind) => keysIn(pemOf(PAIRS[kind].privateKey)));
    const derOf = (text) => Buffer.from(text.replace(/-----.*-----/g, ''), 'base64');
    const files = [
      ...privates.flatMap((keys) =>
        [true, false].flatMap((isPrivate) => ['der', 'jwk'].map((form) => exportKeys(keys, form, isPrivate))),
      ),
      ...privates.map((keys) => derOf(exportKeys(keys, 'openssh', true))),
      derOf((await issue('shop.example')).crt),
    ];
    for (const file of files) {
      forAll(fc.nat(), fc.nat(255), (place, byte) => {
        const bytes = Buffer.from(file);
        bytes[place % bytes.length] = byte;
        const keys = credentialsInFile(bytes);
        for (const form of Object.keys(KEY_FORMS))
          for (const isPrivate of [true, false]) attempt(() => exportKeys(keys, form, isPrivate));
      });
    }
  });
});

describe('the command line', () => {
  let cwd;
  beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'decant-keys-'))));
  afterEach(() => rmSync(cwd, { recursive: true }));
  const decant = (...words) =>
    spawnSync(process.execPath, [resolve('dist/cli.cjs'), ...words], { cwd, encoding: 'utf8' });

  it('verifies with a secret file, whose last line end is no part of it', () => {
    const token = signed({ alg: 'HS256' }, (data) => createHmac('sha256', 'words').update(data).digest());
    const statusWith = (secret) => (
      writeFileSync(join(cwd, 'secret'), secret),
      decant('verify', token, '--secret-file', 'secret').status
    );
    assert.deepEqual(
      [...['words', 'words\r\n', 'words\n\n'].map(statusWith), decant('verify', token).status],
      [0, 0, 1, 2],
    );
  });

  it('writes a private key for its owner alone, and says when it gives only the public part', () => {
    writeFileSync(join(cwd, 'key.pem'), pemOf(PAIRS.ed25519.privateKey));
    decant('export', 'openssh', '--private', '-f', 'key.pem', '-o', 'id');
    assert.equal(statSync(join(cwd, 'id')).mode & 0o077, 0);
    chmodSync(join(cwd, 'id'), 0o644);
    decant('export', 'openssh', '--private', '-f', 'key.pem', '-o', 'id', '--force');
    assert.equal(statSync(join(cwd, 'id')).mode & 0o777, 0o600);
    const { stdout, stderr } = decant('export', 'pem', '-f', 'id');
    assert.deepEqual([stdout, /--private/.test(stderr)], [pemOf(PAIRS.ed25519.publicKey), true]);
  });

  it('exports a structure in its notations', () => {
    assert.equal(
      decant('export', 'diagnostic', 'omRuYW1lbEFkYSBMb3ZlbGFjZWRjaXR5ZkxvbmRvbg==').stdout.replace(/\s/g, ''),
      '{"name":"AdaLovelace","city":"London"}',
    );
    assert.deepEqual([decant('export', 'xml', 'AA==').status, decant('export', 'jwk', 'some words').status], [2, 1]);
  });
});
