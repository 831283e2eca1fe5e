import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { rootCertificates } from 'node:tls';
import { scan } from '../../src/index';
import {
  assertCutsShow,
  assertTree,
  der,
  fromPem,
  highlightsOf,
  idOf,
  integer,
  jsonOf,
  named,
  octets,
  oid,
  on,
  problemsOf,
  readAs,
  sample,
  sequence,
  withByte,
} from './certificate-helpers.mjs';
import { toHex } from './helpers.mjs';

const [certificate, expired] = [sample('certificate'), sample('expired')];

const algorithm = sequence(oid('1.3.101.112'));
const signed = (...members) => sequence(sequence(...members), algorithm, der(0x03, [0, 1]));
const nameOf = (type, value) => sequence(der(0x31, sequence(oid(type), der(0x0c, value))));
const time = (digits) => der(0x18, `${digits}Z`);
const alternativeName = (name) => sequence(oid('2.5.29.17'), der(0x01, [0xff]), octets(sequence(name)));

function built({ serial = integer(5), subject = nameOf('2.5.4.3', 'built'), until = '20300101000000', extensions }) {
  return signed(
    extensions ? der(0xa0, integer(2)) : [],
    serial,
    algorithm,
    nameOf('2.5.4.3', 'issuer'),
    sequence(time('20200101000000'), time(until)),
    subject,
    sequence(algorithm, der(0x03, new Uint8Array(33))),
    extensions ? der(0xa3, sequence(...extensions)) : [],
  );
}
const summaryOn = (day, bytes, id = 'x509') => on(day, () => readAs(id, bytes).summary);

describe('X.509 certificates', () => {
  it('prints one with every common extension', () => assertTree('certificate', 'x509', certificate));

  it('agrees with node:crypto on all of its root certificates', () => {
    assert.ok(rootCertificates.length > 100);
    for (const pem of rootCertificates) {
      const peer = new X509Certificate(pem);
      const root = on('2000-01-01', () => readAs('x509', fromPem(pem)));
      const valuesIn = (name) => named(root, name).children.map(({ value }) => value);
      const { subject, issuer, bits, nistCurve } = peer.toLegacyObject();
      assert.equal(idOf(peer.raw), 'x509');
      assert.deepEqual(problemsOf(root), []);
      assert.deepEqual(valuesIn('Subject').sort(), Object.values(subject).flat().sort());
      assert.deepEqual(valuesIn('Issuer').sort(), Object.values(issuer).flat().sort());
      assert.deepEqual(valuesIn('Validity').map(Date.parse), [peer.validFrom, peer.validTo].map(Date.parse));
      assert.equal(root.expires, Date.parse(peer.validTo));
      assert.equal(named(root, 'Serial number').value, peer.serialNumber.toLowerCase().padStart(2, '0'));
      assert.equal(named(root, 'SHA-256 fingerprint').value, peer.fingerprint256.replaceAll(':', '').toLowerCase());
      assert.equal(named(root, 'SHA-1 thumbprint').value, peer.fingerprint.replaceAll(':', '').toLowerCase());
      assert.equal(named(root, 'Public key').summary, nistCurve ? `EC, ${nistCurve}` : `RSA, ${bits} bits`);
      assert.equal(named(root, 'Certificate authority')?.value === 'true', peer.ca);
    }
  });

  it('says when it expires, or that it has', () => {
    const title = 'Certificate for old.shop.example.com';
    assert.equal(summaryOn('2024-03-02', expired), `${title} · expires 2024-04-01, in 30 days`);
    assert.equal(summaryOn('2024-04-11', expired), `${title} · expired 2024-04-01, 10 days ago`);
    assert.equal(
      summaryOn('2023-12-31', expired),
      `${title} · not valid before 2024-01-01 · expires 2024-04-01, in 92 days`,
    );
    assert.equal(summaryOn('2024-01-01', built({ until: '99991231235959' })), 'Certificate for built · never expires');
    assert.deepEqual(
      on('2024-04-01', () => problemsOf(readAs('x509', expired))),
      [],
    );
    assert.deepEqual(
      on('2024-04-02', () => readAs('x509', expired).problem),
      {
        code: 'expired',
        message: 'The certificate expired on 2024-04-01.',
      },
    );
  });

  it('marks few facts for a hover', () => {
    assert.deepEqual(highlightsOf(readAs('x509', expired)), [
      'Issuer',
      'Validity',
      'Subject',
      'Public key',
      'Alternative names',
      'SHA-256 fingerprint',
      'SHA-1 thumbprint',
    ]);
  });

  it('goes by an alternative name or the organization when there is no common name', () => {
    const titleOf = (parts) => readAs('x509', built(parts)).summary.split(' · ')[0];
    const extensions = [alternativeName(der(0x86, 'spiffe://example.com/a'))];
    assert.equal(titleOf({ subject: sequence(), extensions }), 'Certificate for spiffe://example.com/a');
    assert.equal(titleOf({ subject: nameOf('2.5.4.10', 'Shop') }), 'Certificate for Shop');
    assert.equal(titleOf({ subject: sequence() }), 'Certificate');
  });

  it('lets no name pass for another', () => {
    const read = (name) => readAs('x509', built({ subject: nameOf('2.5.4.3', name) }));
    assert.match(read('bank.example\0.evil\n').summary, /for bank\.example\\u\{00\}\.evil\\n · /);
    assert.equal(named(read('a, O=Bank'), 'Subject').summary, 'CN="a, O=Bank"');
  });

  it('writes serial numbers and addresses as other tools do', () => {
    const serialOf = (...bytes) => named(readAs('x509', built({ serial: integer(...bytes) })), 'Serial number').value;
    assert.deepEqual([serialOf(0), serialOf(0, 0x80), serialOf(0xff, 0x01)], ['00', '80', '-ff']);
    for (const groups of [
      '1:0:0:2:0:0:0:3',
      '0:0:0:0:0:0:0:1',
      'fe80:0:0:0:0:0:0:0',
      '10:0:1:0:1:0:1:0',
      'a0:0:0:1:1:0:0:1',
    ]) {
      const bytes = Buffer.from(
        groups
          .split(':')
          .map((group) => group.padStart(4, '0'))
          .join(''),
        'hex',
      );
      const root = readAs('x509', built({ extensions: [alternativeName(der(0x87, bytes))] }));
      assert.equal(`[${named(root, 'IP address').value}]`, new URL(`http://[${groups}]`).hostname);
    }
  });

  it('does not take version 1 with a small serial number for a private key', () => {
    for (const serial of [0, 1]) {
      const bytes = built({ serial: integer(serial) });
      assert.equal(idOf(bytes), 'x509');
      assert.equal(named(readAs('x509', bytes), 'Subject').summary, 'CN=built');
    }
  });

  it('reads on past a malformed extension, and past a date that does not exist', () => {
    const extensions = [sequence(oid('2.5.29.15'), octets(integer(1))), alternativeName(der(0x82, 'a.example'))];
    const root = readAs('x509', built({ extensions, until: '20300230000000' }));
    assert.deepEqual(
      problemsOf(root).map(({ message }) => message),
      ['The value at byte 61 is not valid for its type.', 'BIT STRING belongs at byte 151, but INTEGER is there.'],
    );
    assert.equal(root.summary, 'Certificate for built');
    assert.equal(named(root, 'DNS name').value, 'a.example');
  });

  it('is still known when cut short, and tells what it has read', () => {
    assertCutsShow('x509', certificate, 16, 11);
    assert.match(readAs('x509', certificate.subarray(0, 300)).summary, /^Certificate for books\.example\.com · /);
  });

  it('says that bytes are left over, but takes the trust settings of OpenSSL', () => {
    const read = (tail) => readAs('x509', Buffer.concat([built({ until: '29990101000000' }), Buffer.from(tail)]));
    assert.match(problemsOf(read([1, 2]))[0].message, /with 2 bytes left over/);
    const trusted = read(sequence(sequence(oid('1.3.6.1.5.5.7.3.1'))));
    assert.deepEqual([problemsOf(trusted), trusted.children.at(-1).name], [[], 'Trust settings']);
  });

  it('gives each of several its own summary, expiry and fingerprint', () => {
    const root = on('2026-01-01', () => readAs('x509', Buffer.concat([certificate, expired])));
    assert.equal(
      root.summary,
      '2 certificates, the first for books.example.com · expires 2051-02-03, in 25 years · 1 other expired',
    );
    assert.deepEqual(highlightsOf(root), ['Certificate 1', 'Certificate 2']);
    const second = root.children[1];
    assert.deepEqual(
      [second.start, second.expires, second.problem.code],
      [certificate.length, Date.parse('2024-04-01'), 'expired'],
    );
    assert.equal(
      named(second, 'SHA-256 fingerprint').value,
      named(readAs('x509', expired), 'SHA-256 fingerprint').value,
    );
  });

  it('does not give a count that the budget has cut as the whole', () => {
    const { summary } = readAs('x509', Buffer.concat(Array(5).fill(expired)), { bytes: 0, fields: 40 });
    assert.match(summary, /^2 certificates or more, the first for /);
  });

  it('reads on past a damaged one among several', () => {
    const damaged = withByte(certificate, named(readAs('x509', certificate), 'Validity').start, 0x31);
    const [first, second] = readAs('x509', Buffer.concat([damaged, expired])).children;
    assert.match(problemsOf(first)[0].message, /^SEQUENCE belongs at byte \d+, but SET is there/);
    assert.match(second.summary, /^Certificate for old\.shop/);
  });

  it('is whole in JSON', () => {
    const json = jsonOf('x509', certificate);
    const { n } = new X509Certificate(certificate).publicKey.export({ format: 'jwk' });
    assert.equal(BigInt(json['Public key'].Modulus.value), BigInt(`0x${toHex(Buffer.from(n, 'base64url'))}`));
    const signature = json.Signature.Value.value;
    assert.ok(signature.length > 128 && toHex(certificate).endsWith(`00${signature}`));
    assert.equal(json.Extensions['Extended key usage'].Purpose[1], '2.999.2');
  });

  it('explains the examples', () => {
    const answersIn = (file) => scan(readFileSync(`examples/${file}`, 'utf8')).map(({ reading }) => reading.structure);
    const [leaf, issuer] = answersIn('tls-secret.yaml')[0].children.map(({ inner }) => inner.structure.summary);
    assert.match(leaf, /^Certificate for shop\.example\.com · /);
    assert.match(issuer, /^Certificate for Example Shop CA · /);
    assert.deepEqual(
      answersIn('certificates.md').map(({ name }) => name),
      ['Certificate', 'Revocation list', 'Signing request', 'Public key', 'SSH public key', 'SSH certificate'],
    );
    assert.equal(readAs('x509', readFileSync('examples/shop.cer')).summary, leaf);
  });
});

describe('signing requests', () => {
  it('prints one', () => assertTree('request', 'csr', sample('request')));
  it('knows one that is cut short', () => assertCutsShow('csr', sample('request'), 15, 3));

  it('withholds a challenge password', () => {
    const password = sequence(oid('1.2.840.113549.1.9.7'), der(0x31, der(0x0c, 'open sesame')));
    const request = signed(integer(0), sequence(), sequence(algorithm, der(0x03, [0, 1])), der(0xa0, password));
    assert.equal(idOf(request), 'csr');
    const { children } = named(readAs('csr', request), 'challengePassword');
    assert.deepEqual([children[1].isSecret, children[1].value], [true, undefined]);
  });
});

describe('revocation lists', () => {
  const listOf = (...rest) => signed(algorithm, nameOf('2.5.4.3', 'CA'), time('20200101000000'), ...rest);

  it('prints one', () => assertTree('revoked', 'crl', sample('revoked')));
  it('knows one that is cut short', () => assertCutsShow('crl', sample('revoked'), 80, 3));

  it('says when the next was due', () => {
    assert.equal(
      summaryOn('2020-02-11', listOf(time('20200201000000')), 'crl'),
      'Revocation list from CA · 0 certificates · next update was due 2020-02-01, 10 days ago',
    );
  });

  it('counts all entries even if the tree stops early, and none if some are missing', () => {
    const list = listOf(sequence(...Array(2000).fill(sequence(integer(7), time('20200101000000')))));
    const root = readAs('crl', list, { bytes: 0, fields: 100 });
    assert.equal(root.summary, 'Revocation list from CA · 2,000 certificates');
    assert.equal(problemsOf(root)[0].code, 'limit');
    assert.equal(readAs('crl', list.subarray(0, 500)).summary, 'Revocation list from CA');
  });
});

describe('PKCS #7', () => {
  it('prints a bundle', () => assertTree('bundle', 'pkcs7', sample('bundle')));
  it('prints a signature in BER', () => assertTree('signed', 'pkcs7', sample('signed')));

  it('knows them when cut short', () => {
    for (const name of ['bundle', 'signed']) assertCutsShow('pkcs7', sample(name), 16, 13);
  });

  it('reads a bundle when asked for certificates', () => {
    assert.match(readAs('x509', sample('bundle')).summary, /^PKCS #7 bundle · 2 certificates/);
  });

  it('says that a message is encrypted, and for whom', () => {
    const recipient = sequence(integer(0), sequence(nameOf('2.5.4.3', 'CA'), integer(9)), algorithm, octets('key'));
    const cipher = sequence(oid('2.16.840.1.101.3.4.1.42'), octets('iv'));
    const content = sequence(oid('1.2.840.113549.1.7.1'), cipher, der(0x80, 'ciphertext'));
    const message = sequence(
      oid('1.2.840.113549.1.7.3'),
      der(0xa0, sequence(integer(0), der(0x31, recipient), content)),
    );
    const root = readAs('pkcs7', message);
    assert.deepEqual(
      [root, named(root, 'Recipient'), named(root, 'Encryption')].map(({ summary }) => summary),
      ['PKCS #7 message · encrypted', 'certificate 09 from CA', 'AES-256-CBC'],
    );
  });
});
