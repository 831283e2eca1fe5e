import assert from 'node:assert/strict';
import {
  assertCutsShow,
  assertTree,
  fieldsOf,
  idOf,
  named,
  on,
  problemsOf,
  readAs,
  sample,
  withByte,
} from './certificate-helpers.mjs';
import listed from './fixtures/certificates/ssh-keygen.json';
import { noise, toHex } from './helpers.mjs';

const blobOf = (type) => Buffer.from(listed.find(({ key }) => key.startsWith(`${type} `)).key.split(' ')[1], 'base64');
const uint32 = (number) => Buffer.from(number.toString(16).padStart(8, '0'), 'hex');
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const string = (...parts) => joined(uint32(joined(...parts).length), ...parts);
const read = (bytes) => readAs('ssh', bytes);

const secret = noise(32, 'seed');
const UNENCRYPTED = joined(string('none'), string('none'), string());

function privateKey({ type = 'ssh-ed25519', secrets = string(secret, noise(32)), encryption = UNENCRYPTED, tag = [] }) {
  const part = joined('checchec', blobOf(type), secrets, string('deploy@build'), [1, 2, 3]);
  return joined('openssh-key-v1\0', encryption, uint32(1), string(blobOf(type)), string(part), tag);
}

describe('SSH keys', () => {
  for (const { key, listed: line } of listed) {
    const [type] = key.split(' ');
    it(`gives the fingerprint and size that ssh-keygen -l gave for ${type}`, () => {
      const [, bits, fingerprint, family] = /^(\d+) (\S+) .*\((\w+)/.exec(line);
      const root = on('2026-01-01', () => read(blobOf(type)));
      const said = named(root, 'Public key')?.summary ?? `${root.summary} · ${named(root, 'Fingerprint').value}`;
      assert.deepEqual([idOf(blobOf(type)), problemsOf(root)], ['ssh', []]);
      assert.ok(said.endsWith(` · ${fingerprint}`) && said.toUpperCase().includes(family), said);
      assert.ok(family === 'ED25519' || said.includes(bits), said);
      assertCutsShow('ssh', blobOf(type), 4 + type.length, 3);
    });
  }

  it('prints a key, a certificate, a private key and a signature', () => {
    assertTree('ssh-key', 'ssh', blobOf('sk-ssh-ed25519@openssh.com'));
    assertTree('ssh-certificate', 'ssh', blobOf('ssh-ed25519-cert-v01@openssh.com'));
    assertTree('ssh-private-key', 'ssh', privateKey({}));
    assertTree('ssh-signature', 'ssh', sample('ssh-signature'));
  });

  it('hashes a number without its spare zeros', () => {
    const blob = blobOf('ssh-rsa');
    const padded = joined(string('ssh-rsa'), string([0, 1, 0, 1]), blob.subarray(18));
    assert.equal(named(read(padded), 'Fingerprint').value, named(read(blob), 'Fingerprint').value);
  });

  it('gives no fingerprint for a key of the wrong length', () => {
    const root = read(joined(string('ssh-ed25519'), string(noise(64))));
    assert.deepEqual(
      [problemsOf(root)[0].message, named(root, 'Fingerprint')],
      ['Key at byte 15 has 64 bytes, not 32.', undefined],
    );
  });

  it('says when a certificate has expired, or never will', () => {
    const root = on('2045-01-30', () => read(blobOf('ssh-ed25519-cert-v01@openssh.com')));
    assert.equal(root.summary, 'SSH user certificate for deploy, backup · expired 2045-01-20, 10 days ago');
    assert.deepEqual([root.expires, root.problem.code], [Date.parse('2045-01-20'), 'expired']);
    const lasting = read(blobOf('sk-ecdsa-sha2-nistp256-cert-v01@openssh.com'));
    assert.deepEqual([lasting.summary, lasting.expires], ['SSH host certificate for gate · never expires', undefined]);
  });

  it('leaves text that only starts like a signature', () => {
    assert.notEqual(idOf(joined('SSHSIG is the magic of a signature')), 'ssh');
  });
});

describe('OpenSSH private keys', () => {
  it('finds the comment after the handle of a security key', () => {
    const secrets = joined([1], string(secret), string());
    assert.equal(
      named(read(privateKey({ type: 'sk-ssh-ed25519@openssh.com', secrets })), 'Comment').value,
      'deploy@build',
    );
  });

  it('says that one is encrypted, and how', () => {
    const encryption = joined(
      string('aes256-gcm@openssh.com'),
      string('bcrypt'),
      string(string(noise(16)), uint32(24)),
    );
    const root = read(privateKey({ encryption, tag: noise(16) }));
    assert.deepEqual(
      [root.summary, problemsOf(root), named(root, 'Comment')],
      ['SSH private key · Ed25519 · encrypted', [], undefined],
    );
    assert.equal(named(root, 'Encryption').summary, 'aes256-gcm@openssh.com, bcrypt with 24 rounds');
  });

  it('never shows the secret, and always marks it, however the key is damaged', () => {
    const bytes = privateKey({});
    for (let at = 15; at < bytes.length; at++) {
      for (const damaged of [
        bytes.subarray(0, at),
        ...[0, 2, 0x44, 0x7f, 0xc0].map((value) => withByte(bytes, at, value)),
      ]) {
        const fields = fieldsOf(read(damaged));
        assert.ok(!JSON.stringify(fields).includes(toHex(secret.subarray(0, 6))), `at ${at}`);
        assert.ok(
          fields.some(({ isSecret }) => isSecret),
          `at ${at}`,
        );
      }
    }
  });

  it('withholds the secret that follows a public key, as an agent is sent it', () => {
    const { name, value, isSecret } = read(joined(blobOf('ssh-ed25519'), string(secret))).children.at(-1);
    assert.deepEqual([name, value, isSecret], ['Trailing bytes', undefined, true]);
  });
});
