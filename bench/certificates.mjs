// Certificates beside @peculiar/x509, and how the cost of a structure grows with its size.
import 'reflect-metadata';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import * as peculiar from '@peculiar/x509';
import { explain } from '../dist/index.mjs';

const RUNS = 5;
const ENTRIES = 10_000;

/** The least CPU time of a few runs, in milliseconds. */
function cost(job) {
  const times = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage();
    job();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  return Math.min(...times);
}

function element(tag, ...parts) {
  const content = Buffer.concat(parts.map((part) => Buffer.from(part)));
  const header = Buffer.from([tag, 0x84, 0, 0, 0, 0]);
  header.writeUInt32BE(content.length, 2);
  return Buffer.concat([header, content]);
}

const repeated = (bytes, times) => Buffer.alloc(bytes.length * times, bytes);

function revocationList(entries) {
  const algorithm = Buffer.from('300506032b6570', 'hex');
  const time = element(0x17, '250120000000Z');
  const entry = element(0x30, element(0x02, 'sixteen bytes...'), time);
  const list = element(0x30, algorithm, element(0x30), time, element(0x30, repeated(entry, entries)));
  return element(0x30, list, algorithm, element(0x03, [0, 1]));
}

/** The facts that Decant's tree has. The hash is Node's own, since the peer's is asynchronous and slower. */
function peerFacts(bytes) {
  const { subject, issuer, notBefore, notAfter, serialNumber, publicKey, extensions } = new peculiar.X509Certificate(
    bytes,
  );
  const fingerprint = createHash('sha256').update(bytes).digest('hex');
  return { subject, issuer, notBefore, notAfter, serialNumber, key: publicKey.algorithm, extensions, fingerprint };
}

const roots = rootCertificates.map((pem) => Buffer.from(pem.replace(/-----.*?-----/g, ''), 'base64'));
for (const bytes of roots)
  assert.equal(
    explain(bytes).children.find(({ name }) => name.startsWith('SHA-256')).value,
    peerFacts(bytes).fingerprint,
  );

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
function compare(work, ours, baseline, theirs) {
  const [own, other] = [cost(ours), cost(theirs)];
  row(work, `${own.toFixed(1)} ms`, baseline, `${other.toFixed(1)} ms`, (own / other).toFixed(2));
}

row('Work', 'Decant', 'Beside', 'Its time', 'Ratio');
row(...Array(5).fill('---'));
compare(
  `Recognise and explain ${roots.length} root certificates`,
  () => roots.forEach((bytes) => explain(bytes)),
  '@peculiar/x509',
  () => roots.forEach(peerFacts),
);

const GROWING = [
  ['A revocation list of 100,000 entries', 'crl', (tenths) => revocationList(tenths * ENTRIES)],
  ['2,000 certificates in a row', 'x509', (tenths) => repeated(roots[0], tenths * 200)],
  ['100,000 integers as ASN.1', 'asn1', (tenths) => element(0x30, repeated(element(0x02, 'four'), tenths * ENTRIES))],
];
for (const [work, id, make] of GROWING) {
  const [small, large] = [make(1), make(10)];
  // A reading that stopped early would look fast.
  assert.doesNotMatch(JSON.stringify(explain(large, id)), /"problem":"(?!The certificate expired)/);
  compare(
    work,
    () => explain(large, id),
    'a tenth of it',
    () => explain(small, id),
  );
}
