import assert from 'node:assert/strict';
import fc from 'fast-check';
import { structureById } from '../../src/core/codecs/registry';
import { limits } from '../../src/core/limits';
import { explain } from '../../src/index';
import {
  assertPlaced,
  assertTree,
  der,
  fieldsOf,
  idOf,
  indefinite,
  integer,
  jsonOf,
  octets,
  oid,
  problemsOf,
  readAs,
  sample,
  sequence,
} from './certificate-helpers.mjs';
import listed from './fixtures/certificates/ssh-keygen.json';
import { forAll, fromHex, noise, toBase64, toHex } from './helpers.mjs';

const IDS = ['x509', 'csr', 'crl', 'pkcs7', 'key', 'asn1', 'ssh'];

const read = (bytes, budget) => readAs('asn1', bytes, budget);
const messageFor = (digits) =>
  problemsOf(read(fromHex(digits)))
    .map(({ message }) => message)
    .join(' ');

describe('ASN.1', () => {
  it('prints every type, in DER and BER', () => {
    const bytes = indefinite(
      0x30,
      oid('1.3.6.1.5.5.7.48.1.1'),
      der(0x31, der(0x01, [0xff]), der(0x05), der(0x0a, [3]), integer(0xfe, 0xff)),
      sequence(der(0x0c, 'né 猫'), der(0x14, [0x6e, 0xe9]), der(0x1e, [0x73, 0x2b]), der(0x1c, [0, 1, 0xf4, 8])),
      der(0x03, [0], sequence(integer(1), integer(2))),
      der(0x03, [4, 0xa0]),
      octets(octets('inner text')),
      indefinite(0x24, octets('in two '), octets('pieces')),
      der(0xa1, der(0x80, 'implicit')),
      fromHex('7f 8149 03 c20107'),
    );
    assertTree('asn1', 'asn1', bytes);
  });

  it('spells integers and OIDs of any size exactly', () => {
    forAll(fc.uint8Array({ minLength: 1, maxLength: 40 }), (bytes) => {
      const unsigned = BigInt(`0x${toHex(bytes)}`);
      const expected = bytes[0] < 0x80 ? unsigned : unsigned - 256n ** BigInt(bytes.length);
      assert.equal(read(integer(...bytes)).value, String(expected));
    });
    forAll(fc.array(fc.bigInt(0n, 2n ** 128n), { minLength: 1 }), (arcs) => {
      assert.equal(read(oid(`2.${arcs.join('.')}`)).value, `2.${arcs.join('.')}`);
    });
  });

  it('spells times and real numbers', () => {
    for (const [tag, content, value] of [
      [0x17, '491231235959Z', '2049-12-31T23:59:59Z'],
      [0x17, '5001010000Z', '1950-01-01T00:00:00Z'],
      [0x17, '240301003000+0130', '2024-02-29T23:00:00Z'],
      [0x18, '20240229120000.123456Z', '2024-02-29T12:00:00.123456Z'],
      [0x18, '2024022912', '2024-02-29T12:00:00'],
      [0x09, [0x80, 0xfb, 0x05], '0.15625'],
      [0x09, [0xe4, 0x01, 0x03], '-96'],
      [0x09, [0x81, 0x10, 0x00, 0x03], '3 × 2^4096'],
      [0x09, '\x031.5E3', '1.5E3'],
      [0x09, [0x41], '-Infinity'],
    ]) {
      assert.equal(read(der(tag, content)).value, value);
    }
  });

  it('says where and why it broke', () => {
    assert.equal(
      messageFor('30 06 0201 07 0205'),
      'The element at byte 5 runs past the one around it, which ends at byte 8.',
    );
    assert.equal(messageFor('30 08 0201 07 0203 01'), 'Cut short at byte 8: 2 more bytes should follow.');
    assert.equal(messageFor('30 80 0201 07'), 'Cut short at byte 5.');
    assert.equal(messageFor('30 80 0201 07 00'), 'Cut short at byte 6.');
    assert.equal(messageFor('30 02 0480'), 'No element can start at byte 2.');
    assert.equal(messageFor('04 85 ffffffffff 00'), 'Cut short at byte 8: 1,099,511,627,774 more bytes should follow.');
    for (const digits of ['0200', '0102ffff', '050100', '060181', '0c01ff', '030108', '170130']) {
      assert.equal(messageFor(digits), 'The value at byte 2 is not valid for its type.');
    }
  });

  it('does not look inside a string that only happens to fit', () => {
    for (const content of ['0c02ffff', '9a020102', '30020105', '0500ff']) {
      const root = read(octets(fromHex(content)));
      assert.deepEqual([root.value, root.children, root.problem], [content, undefined, undefined]);
    }
  });

  it('offers its strings to be looked into', () => {
    const { children } = explain(sequence(der(0x16, toBase64('{"order":"lamp-shade"}'))), 'asn1');
    assert.equal(children[0].inner.text, '{"order":"lamp-shade"}');
  });

  it('stops at the limits on depth and fields', () => {
    let nested = sequence();
    for (let i = 0; i < 2 * limits.treeDepth; i++) nested = octets(nested);
    for (const bytes of [nested, fromHex('3080'.repeat(100_000))]) {
      assert.deepEqual(problemsOf(read(bytes)), [{ code: 'limit', message: 'Nesting stops at 256 levels.' }]);
    }
    const root = read(sequence(fromHex('0500'.repeat(1000))), { bytes: 0, fields: 10 });
    assert.deepEqual([root.children.length, root.problem.code, root.summary], [10, 'limit', 'ASN.1 SEQUENCE']);
  });

  it('earns a hover with two members or a named OID, and not by chance', () => {
    const signature = sequence(integer(1, ...noise(31, 'r')), integer(1, ...noise(31, 's')));
    assert.equal(idOf(signature), 'asn1');
    assert.match(read(signature).summary, /as in an ECDSA or DSA signature$/);
    assert.equal(idOf(oid('1.3.132.0.34')), 'asn1');
    assert.equal(idOf(sequence(octets(noise(28, 'lone')))), undefined);
    // One random key in 65,536 starts like these.
    const keys = noise(30 * 4000, 'keys');
    for (let at = 0; at < keys.length; at += 30) {
      const id = idOf(sequence(keys.subarray(at, at + 30)));
      assert.ok(!IDS.includes(id), `${toHex(keys.subarray(at, at + 30))} is taken for ${id}`);
    }
  });

  it('previews its first lines', () => {
    const preview = (root) => structureById('asn1').preview(root).text;
    assert.equal(
      preview(read(sequence(integer(5), der(0xa0, sequence(oid('2.5.4.3'), der(0x05)))))),
      'INTEGER 5\n[0] › SEQUENCE\n  OBJECT IDENTIFIER commonName\n  NULL',
    );
    assert.equal(preview(read(sequence(...Array(20).fill(integer(5))))), `${'INTEGER 5\n'.repeat(7)}…`);
  });

  it('keeps order, long bytes and problems in JSON', () => {
    const long = noise(100, 'long');
    assert.deepEqual(jsonOf('asn1', sequence(integer(1), octets(long), integer(2))), {
      SEQUENCE: [{ INTEGER: '1' }, { 'OCTET STRING': toHex(long) }, { INTEGER: '2' }],
    });
    const notes = [];
    assert.deepEqual(
      jsonOf('asn1', fromHex('3003 0201'), (note) => notes.push(note)),
      {
        SEQUENCE: [{ INTEGER: { problem: 'Cut short at byte 4: 1 more byte should follow.' } }],
      },
    );
    assert.deepEqual(notes, ['what cannot be read is left out']);
  });
});

describe('the readers of certificates and keys', () => {
  it('give a tree for any damage, with every field in its place', () => {
    const samples = [
      ...['certificate', 'request', 'revoked', 'bundle', 'signed', 'ssh-signature'].map(sample),
      ...listed.map(({ key }) => Buffer.from(key.split(' ')[1], 'base64')),
    ];
    const splices = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })), { maxLength: 3 });
    forAll(fc.constantFrom(...samples), splices, (whole, changes) => {
      const damaged = [...whole];
      for (const [place, removed, added] of changes) damaged.splice(place % whole.length, removed, ...added);
      for (const id of IDS) {
        const root = readAs(id, Uint8Array.from(damaged));
        assertPlaced(root);
        assert.ok(fieldsOf(root).length <= damaged.length);
      }
    });
  });

  it('say so when there are no bytes', () => {
    for (const id of IDS) assert.equal(problemsOf(readAs(id, new Uint8Array())).length, 1, id);
  });
});
