import assert from 'node:assert/strict';
import BitString from 'bitstring';
import fc from 'fast-check';
import { BitStream } from '../../src/core/bytes/bit-stream';
import { readFields, writeField } from '../../src/core/bytes/bit-fields';
import { parseLayout } from '../../src/core/bytes/layout';
import { listFields, packBits } from '../../src/core/bytes/pack-bits';
import { find } from '../../src/core/inspect/search';
import { summarise } from '../../src/core/inspect/summary';
import { valuesAt } from '../../src/core/inspect/values';
import { encode } from '../../src/index';
import { assertRefused, forAll, fromHex, noise, toHex, utf8 } from './helpers.mjs';

const fieldsOf = (digits, layout) => readFields(fromHex(digits), parseLayout(layout));
const valuesOf = (digits, layout) =>
  fieldsOf(digits, layout)
    .fields.map(({ name, value }) => `${name}=${value}`)
    .join(' ');
const anyField = (widest) =>
  fc
    .integer({ min: 1, max: widest })
    .chain((width) => fc.tuple(fc.bigInt(0n, 2n ** BigInt(width) - 1n), fc.constant(width)));

describe('the bit stream', () => {
  it('writes what bitstring writes, at the widths where that is sound', () =>
    forAll(fc.array(anyField(24), { minLength: 1 }), (fields) => {
      const [ours, theirs] = [new BitStream(), new BitString()];
      for (const [value, width] of fields) {
        ours.write(value, width);
        theirs.writebits(Number(value), width);
      }
      assert.deepEqual([...ours.flush()], [...theirs.bytearray()]);
    }));

  it('peeks at and reads fields of any width', () =>
    forAll(fc.array(anyField(200)), (fields) => {
      const stream = fields.reduce((all, [value, width]) => all.write(value, width), new BitStream()).seek(0);
      for (const [value, width] of fields) assert.deepEqual([stream.peek(width), stream.read(width)], [value, value]);
      assertRefused(() => stream.read(1), /0 remain/);
    }));

  it('refuses a value that would spill into earlier bits', () =>
    assertRefused(() => new BitStream().write(16n, 4), '16 does not fit 4 bits.'));
});

describe('layouts', () => {
  it('read signed, little-endian and repeated fields', () => {
    assert.equal(
      valuesOf('45 00 0054 4001', 'version:4 ihl:4 tos:8 length:16 flags:3 offset:13'),
      'version=4 ihl=5 tos=0 length=84 flags=2 offset=1',
    );
    assert.equal(valuesOf('ffe 0102 123', 'a:s12 b:16le c:4*'), 'a=-2 b=513 c[0]=1 c[1]=2 c[2]=3');
  });

  it('name the field that the data cuts', () => {
    assert.equal(fieldsOf('4500', 'a:4 length:16').stopped, 'The data ends in "length": 12 of its 16 bits are there.');
  });

  it('place their errors', () => {
    assertRefused(() => parseLayout('a:4 b:x'), /"b:x" is not a field/, 4);
    assertRefused(() => parseLayout('a:0'), /must be 1 to/);
  });

  it('rewrite only the bits of one field', () => {
    const { fields } = fieldsOf('ffffff', 'a:3 b:s12le');
    assert.equal(toHex(writeField(fromHex('ffffff'), fields[1], '0x102')), 'e043ff');
    assertRefused(
      () => writeField(fromHex('ffffff'), fields[1], '2048'),
      '2048 does not fit the 12 signed bits of "b".',
    );
  });

  it('unpack to a list that packs to the same bytes', () =>
    forAll(
      fc.uint8Array({ minLength: 12, maxLength: 16 }),
      fc.array(fc.stringMatching(/^s?[12]?[1-9](le)?$/), { maxLength: 3 }),
      (bytes, layout) => {
        assert.deepEqual(
          packBits(listFields(bytes, readFields(bytes, parseLayout(layout.join(' '))).fields)).bytes,
          bytes,
        );
      },
    ));

  it('pack values at their shortest', () =>
    assert.deepEqual(packBits('4, 255, 1:4, 8'), { bytes: fromHex('9fe300'), bitLength: 19 }));
});

describe('finding', () => {
  it('agrees with a search of the bits as text, going round at the end', () =>
    forAll(fc.uint8Array(), fc.stringMatching(/^[01]{1,11}$/), fc.nat(80), (bytes, text, from) => {
      const bits = encode('base2', bytes);
      const start = [bits.indexOf(text, from), bits.indexOf(text)].find((at) => at >= 0);
      assert.equal(find(bytes, { kind: 'bits', text }, from)?.start, start);
    }));

  it('finds hex and text on whole bytes only', () => {
    assert.deepEqual(find(fromHex('0ab0ab'), { kind: 'hex', text: '0xAB' }, 0), { start: 16, length: 8 });
    assert.deepEqual(find(utf8('a猫'), { kind: 'text', text: '猫' }, 9), { start: 8, length: 24 });
  });
});

describe('values at the cursor', () => {
  const row = (digits, label, selected = 1) =>
    valuesAt(fromHex(digits), selected)
      .find((one) => one.label === label)
      .values.map((value) => value?.text);
  const cases = [
    ['fffe', 'int16', ['-2', '-257']],
    ['3c00', 'float16', ['1', String(60 * 2 ** -24)]],
    ['3dcccccd', 'float32', ['0.1', '-429492130']],
    ['fd00fd', 'Varint', ['253', '64768']],
    ['ac02', 'LEB128', ['300']],
    ['3b9aca00', 'Unix time', ['2001-09-09T01:46:40Z', '1970-06-03T16:15:55Z']],
    [
      '00112233445566778899aabbccddeeff',
      'UUID',
      ['00112233-4455-6677-8899-aabbccddeeff', '33221100-5544-7766-8899-aabbccddeeff'],
    ],
    ['e78cab', 'UTF-8', ['"猫" U+732B']],
    ['01', 'uint32', [undefined, undefined]],
  ];
  for (const [digits, label, expected] of cases)
    it(`read ${digits} as ${label}`, () => assert.deepEqual(row(digits, label), expected));

  it('read a selection as one number', () => assert.deepEqual(row('010000ff', 'Selection', 3), ['65536', '1']));

  it('are summed up', () => {
    const { crc32, sha256, entropy } = summarise(utf8('123456789'));
    assert.deepEqual(
      [crc32, sha256.slice(0, 8), entropy.toFixed(3)],
      ['cbf43926', '15e2b0d3', Math.log2(9).toFixed(3)],
    );
    assert.ok(summarise(noise(99_999)).entropy > 7.99);
  });
});
