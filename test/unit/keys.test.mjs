import assert from 'node:assert/strict';
import { createHash, createPublicKey, generateKeyPairSync, getDiffieHellman } from 'node:crypto';
import {
  assertCutsShow,
  assertTree,
  der,
  fieldsOf,
  idOf,
  indefinite,
  integer,
  jsonOf,
  named,
  octets,
  oid,
  problemsOf,
  readAs,
  sample,
  sequence,
  withByte,
} from './certificate-helpers.mjs';
import { noise, toHex } from './helpers.mjs';

const KINDS = [
  ['RSA, 1024 bits', 'rsa', { modulusLength: 1024 }, 'pkcs1'],
  ['RSA, 515 bits', 'rsa', { modulusLength: 515, publicExponent: 3 }, 'pkcs1'],
  ['RSA-PSS, 512 bits', 'rsa-pss', { modulusLength: 512, hashAlgorithm: 'sha256' }],
  ['DSA, 1024 bits', 'dsa', { modulusLength: 1024, divisorLength: 160 }],
  ['Diffie-Hellman, 1024 bits', 'dh', { group: 'modp2' }],
  ['EC, P-256', 'ec', { namedCurve: 'P-256' }, 'sec1'],
  ['EC, P-521', 'ec', { namedCurve: 'P-521' }, 'sec1'],
  ['EC, secp256k1', 'ec', { namedCurve: 'secp256k1' }, 'sec1'],
  ['EC, with a curve of its own', 'ec', { namedCurve: 'P-256', paramEncoding: 'explicit' }, 'sec1'],
  ['Ed25519', 'ed25519'],
  ['X448', 'x448'],
].map(([kind, type, options, ownForm]) => ({ kind, ownForm, ...generateKeyPairSync(type, options) }));

const exported = (key, type, options) => key.export({ type, format: 'der', ...options });
const keyOf = (kind) => KINDS.find((key) => key.kind === kind).privateKey;
/** A positive integer of that many bytes. */
const number = (size, key) => integer(0x55, ...noise(size - 1, key));

const dsaSecret = number(20, 'x');
const dsaGroup = [number(128, 'p'), number(20, 'q'), number(128, 'g')];
const dsaKey = sequence(integer(0), ...dsaGroup, number(128, 'y'), dsaSecret);

/** Keys in each form, with their secret numbers as node:crypto gives them. */
const PRIVATE = [
  ...['RSA, 515 bits', 'EC, P-256', 'Ed25519'].flatMap((kind) => {
    const { privateKey, ownForm } = KINDS.find((key) => key.kind === kind);
    const { d, p, q, dp, dq, qi } = privateKey.export({ format: 'jwk' });
    const secrets = [d, p, q, dp, dq, qi].filter(Boolean).map((secret) => Buffer.from(secret, 'base64url'));
    return ['pkcs8', ownForm]
      .filter(Boolean)
      .map((form) => ({ name: `${kind} in ${form}`, bytes: exported(privateKey, form), secrets }));
  }),
  { name: 'DSA', bytes: dsaKey, secrets: [dsaSecret.subarray(2)] },
  {
    name: 'SEC 1 with no public point',
    bytes: sequence(integer(1), octets(noise(32, 'd')), der(0xa0, oid('1.2.840.10045.3.1.7'))),
    secrets: [noise(32, 'd')],
  },
];

/** No run of six secret bytes may be in the tree: in hex, within a decimal number, or as text. */
function assertWithheld(root, secrets, what) {
  const spellings = fieldsOf(root).flatMap(({ value = '', summary, holds = '', problem }) => {
    const number = /^-?\d{12,}$/.test(value) ? BigInt.asUintN(8 * value.length, BigInt(value)).toString(16) : '';
    const text = /[^\w.…-]/.test(value) ? toHex(Buffer.from(value, 'latin1')) : '';
    return [value, summary, problem?.message, number, text, holds && toHex(holds)];
  });
  const said = spellings.join(' ');
  for (const secret of secrets.map(toHex)) {
    for (let at = 0; at + 12 <= secret.length; at += 12) {
      if (said.includes(secret.slice(at, at + 12))) assert.fail(`A secret shows ${what}`);
    }
  }
}

const isMarked = (root) => fieldsOf(root).some(({ isSecret }) => isSecret);

describe('keys', () => {
  for (const { kind, ownForm, publicKey, privateKey } of KINDS) {
    it(`describes ${kind} in each form`, () => {
      const forms = [
        ['Public', exported(publicKey, 'spki')],
        ['Private', exported(privateKey, 'pkcs8')],
        ...(ownForm ? [['Private', exported(privateKey, ownForm)]] : []),
        ...(ownForm === 'pkcs1' ? [['Public', exported(publicKey, ownForm)]] : []),
      ];
      for (const [side, bytes] of forms) {
        const root = readAs('key', bytes);
        assert.deepEqual([idOf(bytes), root.summary, problemsOf(root)], ['key', `${side} key · ${kind}`, []]);
        assert.deepEqual([isMarked(root), isMarked(readAs('asn1', bytes))], [side === 'Private', side === 'Private']);
      }
    });
  }

  it('prints a public and a private key', () => {
    const algorithm = sequence(oid('1.2.840.113549.1.1.1'), der(0x05));
    const numbers = [number(64, 'n'), integer(1, 0, 1)];
    const secrets = [64, 32, 32, 32, 32, 32].map((size) => number(size, 'secret'));
    assertTree('public-key', 'key', sequence(algorithm, der(0x03, [0], sequence(...numbers))));
    assertTree(
      'private-key',
      'key',
      sequence(integer(0), algorithm, octets(sequence(integer(0), ...numbers, ...secrets))),
    );
  });

  it('gives the fingerprint that a pin is made of', () => {
    const bytes = exported(createPublicKey(keyOf('Ed25519')), 'spki');
    assert.equal(
      named(readAs('key', bytes), 'SHA-256 fingerprint').value,
      createHash('sha256').update(bytes).digest('hex'),
    );
  });

  it('tells DSA keys and the parameters of groups from RSA', () => {
    const summaryOf = (bytes) => readAs('key', bytes).summary;
    assert.equal(summaryOf(dsaKey), 'Private key · DSA, 1023 bits');
    assert.equal(summaryOf(sequence(...dsaGroup)), 'Key parameters · DSA, 1023 bits');
    assert.equal(
      summaryOf(sequence(dsaGroup[0], dsaGroup[2], dsaGroup[1])),
      'Key parameters · Diffie-Hellman, 1023 bits',
    );
    const prime = integer(0, ...getDiffieHellman('modp14').getPrime());
    assert.equal(summaryOf(sequence(prime, integer(2))), 'Key parameters · Diffie-Hellman, 2048 bits');
  });

  it('says that a key is encrypted, and how', () => {
    const root = readAs('key', exported(keyOf('Ed25519'), 'pkcs8', { cipher: 'aes-128-cbc', passphrase: 'sample' }));
    assert.equal(root.summary, 'Private key · encrypted');
    assert.equal(named(root, 'Encryption').summary, 'AES-128-CBC, PBKDF2 with 2,048 iterations');
  });

  it('knows a key that is cut short', () => {
    for (const { bytes } of PRIVATE) assertCutsShow('key', bytes, 20, 11);
    const publicKey = createPublicKey(keyOf('RSA, 1024 bits'));
    for (const form of ['spki', 'pkcs1']) assertCutsShow('key', exported(publicKey, form), 20, 11);
    assert.equal(
      readAs('key', exported(keyOf('RSA, 1024 bits'), 'pkcs1').subarray(0, 40)).summary,
      'Private key · RSA, 1024 bits',
    );
  });
});

describe('PKCS #12', () => {
  const DATA = oid('1.2.840.113549.1.7.1');
  const scheme = sequence(oid('1.2.840.113549.1.12.1.3'), sequence(octets('salt'), integer(8, 0)));
  const bag = (type, value) => sequence(oid(`1.2.840.113549.1.12.10.1.${type}`), der(0xa0, value));
  const plainPart = (...bags) => sequence(DATA, der(0xa0, octets(sequence(...bags))));
  const encryptedPart = sequence(
    oid('1.2.840.113549.1.7.6'),
    der(0xa0, sequence(integer(0), sequence(DATA, scheme, der(0x80, noise(24, 'part'))))),
  );
  const encryptedKey = plainPart(bag(2, sequence(scheme, octets(noise(24, 'key')))));
  const mac = sequence(sequence(sequence(oid('1.3.14.3.2.26')), octets(noise(20, 'mac'))), octets('salt'));
  const file = (contents) => sequence(integer(3), sequence(DATA, der(0xa0, contents)), mac);

  it('prints one that is encrypted', () =>
    assertTree('pkcs12', 'key', file(octets(sequence(encryptedPart, encryptedKey)))));

  it('says that it is encrypted when it comes in pieces', () => {
    const parts = sequence(encryptedPart, encryptedKey);
    const root = readAs('key', file(indefinite(0x24, octets(parts.subarray(0, 50)), octets(parts.subarray(50)))));
    assert.deepEqual([root.summary, problemsOf(root)], ['PKCS #12 file · encrypted', []]);
  });

  it('does not call encrypted what is not', () => {
    const [{ bytes, secrets }] = PRIVATE;
    const certificate = bag(3, sequence(oid('1.2.840.113549.1.9.22.1'), der(0xa0, octets(sample('expired')))));
    const read = (...parts) => readAs('key', file(octets(sequence(...parts))));
    assert.equal(read(plainPart(bag(1, bytes))).summary, 'PKCS #12 file · 1 private key in the clear');
    assertWithheld(read(plainPart(bag(1, bytes))), secrets, 'in its bag');
    assert.match(
      read(plainPart(certificate), encryptedKey).summary,
      /^PKCS #12 file · partly encrypted · 1 certificate for old\./,
    );
  });
});

describe('the secret numbers of a key', () => {
  const assertAlwaysWithheld = (bytes, secrets, what) => {
    for (const id of ['key', 'asn1']) assertWithheld(readAs(id, bytes), secrets, `as ${id}, ${what}`);
  };

  for (const { name, bytes, secrets } of PRIVATE) {
    it(`never show for ${name}`, () => {
      for (let size = bytes.length; size > 0; size -= 13)
        assertAlwaysWithheld(bytes.subarray(0, size), secrets, `cut at ${size}`);

      const headers = new Set(fieldsOf(readAs('asn1', bytes)).flatMap(({ start }) => [start, start + 1, start + 2]));
      for (const at of headers) {
        for (const value of [0x04, 0x81, bytes[at] + 0x22, bytes.length - at - 1]) {
          assertAlwaysWithheld(withByte(bytes, at, value), secrets, `with ${value} at ${at}`);
        }
        assertAlwaysWithheld(
          Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1)]),
          secrets,
          `without byte ${at}`,
        );
      }

      const pieces = Array.from({ length: Math.ceil(bytes.length / 7) }, (_, i) =>
        octets(bytes.subarray(7 * i, 7 * i + 7)),
      );
      const wrappings = [
        bytes,
        octets(bytes),
        der(0x03, [0], bytes),
        der(0x85, 'lead', bytes),
        der(0x16, bytes),
        der(0x24, ...pieces),
      ];
      for (const [i, wrapped] of wrappings.entries()) {
        const outer = sequence(oid('2.999.1'), wrapped, integer(7));
        assertAlwaysWithheld(outer, secrets, `in wrapping ${i}`);
        assert.equal(readAs('asn1', outer).summary, 'ASN.1 SEQUENCE · holds a private key');
      }
      assert.equal(readAs('asn1', sequence(bytes, integer(7))).children[1].value, '7');
    });
  }

  it('never show from PEM inside a string', () => {
    const pem = keyOf('Ed25519').export({ type: 'pkcs8', format: 'pem' });
    for (const tag of [0x04, 0x0c]) {
      const [field] = readAs('asn1', sequence(der(tag, 'x'.repeat(200), pem))).children;
      assert.deepEqual([field.isSecret, field.value, field.holds], [true, undefined, undefined]);
    }
  });

  it('are marked even if the reading breaks before them', () => {
    const [{ bytes }] = PRIVATE;
    for (const id of ['key', 'x509', 'asn1']) assert.ok(isMarked(readAs(id, withByte(bytes, 5, 0xff))), id);
    assert.ok(isMarked(readAs('x509', Buffer.concat([sample('expired'), bytes]))));
  });

  it('are left out of JSON, with a note', () => {
    const notes = [];
    const json = jsonOf('key', exported(keyOf('EC, P-256'), 'sec1'), (note) => notes.push(note));
    assert.deepEqual([json['Private value'], notes], [{ secret: 'not shown' }, ['secrets are left out']]);
  });

  it('are not seen in other protocols, or in ciphertext', () => {
    const snmp = sequence(integer(1), octets('a long community name'), der(0xa0, integer(1), integer(0)));
    const counting = sequence(...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((n) => integer(n)));
    for (const bytes of [snmp, counting, octets(noise(2 ** 18, 'ciphertext'))])
      assert.ok(!isMarked(readAs('asn1', bytes)) && idOf(bytes) !== 'key');
  });
});
