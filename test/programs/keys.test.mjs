// Decant's verdicts and conversions beside those of openssl and ssh-keygen.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cachedProgram } from '../../scripts/cache.mjs';
import { credentialsInFile } from '../../src/core/crypto/credentials';
import { exportKeys } from '../../src/core/crypto/forms';
import { findProblems } from '../../src/core/overview/problems';
import { detect } from '../../src/index';

const [OPENSSL, SSH_KEYGEN] = [cachedProgram('openssl', 'openssl>=3.5'), cachedProgram('ssh-keygen', 'openssh')];

describe('keys that real tools make', () => {
  let cwd;
  beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'decant-keys-'))));
  afterEach(() => rmSync(cwd, { recursive: true }));
  const run = (program, words) => execFileSync(program, words.flat(), { cwd, encoding: 'utf8', stdio: 'pipe' });
  const openssl = (line) => run(OPENSSL, line.trim().split(/ +/));
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  const exported = (file, form, isPrivate = false) => exportKeys(credentialsInFile(Buffer.from(file)), form, isPrivate);
  const messagesOf = async (text) => (await findProblems(text, 0)).map(({ message }) => message);

  function makeChain(key, signing) {
    for (const name of ['ca', 'impostor'])
      openssl(`req -x509 -newkey ${key} -nodes -subj /CN=CA -keyout ${name}.key -out ${name}.crt`);
    const asLeaf = '-addext basicConstraints=CA:FALSE -CA ca.crt -CAkey ca.key';
    openssl(`req -x509 -newkey ${key} -nodes -subj /CN=leaf -keyout leaf.key -out leaf.crt ${asLeaf} ${signing}`);
  }

  it('openssl with a PKCS #7 bundle, whose order is no fault', async () => {
    makeChain('ed25519', '');
    openssl('crl2pkcs7 -nocrl -certfile ca.crt -certfile leaf.crt -out all.p7b');
    const bundle = read('all.p7b');
    assert.equal(exported(bundle, 'pem'), openssl('pkcs7 -in all.p7b -print_certs -quiet').replaceAll('\n\n', '\n'));
    assert.deepEqual(await messagesOf(bundle), []);
  });

  const curve = (name) => `ec -pkeyopt ec_paramgen_curve:${name}`;
  const CHECKED = [
    ['rsa:2048', '-sha1'],
    ['rsa:2048', '-sha512'],
    ['rsa:2048', '-sha384 -sigopt rsa_padding_mode:pss'],
    ['rsa-pss', ''],
    [curve('P-256'), '-sha512'],
    [curve('P-384'), '-sha256'],
    [curve('P-521'), '-sha512'],
    [curve('secp256k1'), '-sha256'],
    ['ed25519', ''],
    ['ed448', ''],
  ];
  for (const [key, signing] of CHECKED) {
    it(`openssl with ${key} ${signing}`, async () => {
      makeChain(key, signing);
      assert.deepEqual(await messagesOf(read('leaf.crt') + read('ca.crt')), [
        'Each certificate is signed by the next.',
      ]);
      assert.match((await messagesOf(read('leaf.crt') + read('impostor.crt'))).join(), /is not signed by the next/);
      assert.match((await messagesOf(read('leaf.crt') + read('leaf.key'))).join(), /^It matches/);
      assert.match((await messagesOf(read('leaf.crt') + read('ca.key'))).join(), /does not match/);
    });
  }

  const UNCHECKED = [
    ['rsa:2048', '-sha3-256', 'RSA-with-SHA3-256'],
    [curve('brainpoolP256r1'), '-sha256', 'ecdsa-with-SHA256'],
    ['ML-DSA-44', '', 'ML-DSA-44'],
    ['SLH-DSA-SHAKE-128f', '', 'SLH-DSA-SHAKE-128f'],
  ];
  for (const [key, signing, name] of UNCHECKED) {
    it(`openssl with ${key} ${signing}, which is named and not checked`, async () => {
      makeChain(key, signing);
      assert.equal(
        detect(read('leaf.crt'))[0].structure.children.find((field) => field.name === 'Signature algorithm').summary,
        name,
      );
      assert.deepEqual(await messagesOf(read('leaf.crt') + read('impostor.crt')), [
        'The signatures of this chain are not checked.',
      ]);
      assert.doesNotMatch((await messagesOf(read('leaf.crt') + read('leaf.key'))).join(), /not match/);
    });
  }

  it('openssl with a compressed point', async () => {
    makeChain(curve('P-256'), '');
    const key = openssl('ec -in leaf.key -pubout -conv_form compressed');
    assert.equal(exported(key, 'jwk'), exported(read('leaf.crt'), 'jwk'));
  });

  for (const type of [['rsa'], ['ecdsa', '-b', '256'], ['ecdsa', '-b', '521'], ['ed25519']]) {
    it(`ssh-keygen with ${type.join(' ')}, there and back`, () => {
      run(SSH_KEYGEN, ['-t', type, '-N', '', '-C', 'a sample', '-f', 'id']);
      const line = read('id.pub').replace(' a sample', '');
      for (const file of [read('id'), read('id.pub'), exported(read('id.pub'), 'pem')])
        assert.equal(exported(file, 'openssh'), line);
      writeFileSync(join(cwd, 'key.pem'), exported(read('id'), 'pem', true));
      assert.match(openssl('pkey -in key.pem -check -noout'), /is valid/);
      writeFileSync(join(cwd, 'back'), exported(read('key.pem'), 'openssh', true), { mode: 0o600 });
      assert.equal(run(SSH_KEYGEN, ['-y', '-f', 'back']), line);
      run(SSH_KEYGEN, ['-Y', 'sign', '-f', 'back', '-n', 'test', 'id.pub']);
      const check = ['-Y', 'check-novalidate', '-n', 'test', '-s', 'id.pub.sig'];
      assert.match(execFileSync(SSH_KEYGEN, check, { cwd, input: read('id.pub'), encoding: 'utf8' }), /^Good/);
    });
  }

  it('ssh-keygen with a password', () => {
    run(SSH_KEYGEN, ['-t', 'ed25519', '-N', 'sample', '-f', 'id']);
    assert.throws(() => exported(read('id'), 'pem', true), /The key is encrypted/);
  });
});
