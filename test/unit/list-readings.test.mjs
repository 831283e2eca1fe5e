// Which base a list is read in, and which lists get a hover.
import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { readInput, rivalReadings } from '../../src/core/convert/conversion';
import { analyse } from '../../src/core/recognise/detect';
import { decode, detect, encode, scan } from '../../src/index';
import { assertRefused, forAll, noise, toHex, utf8 } from './helpers.mjs';

const offered = (text) => rivalReadings(analyse(text)).map(({ layers }) => toHex(layers[0].bytes));

describe('the base of a list', () => {
  const lists = [
    ['64,61,74,61', ['64617461', '403d4a3d'], /as hex.*--radix decimal/],
    ['[01, 03, 00, 10]', ['01030010', '0103000a'], /as hex.*--radix decimal/],
    ['[73, 74, 61, 74, 75, 73]', ['494a3d4a4b49', '737461747573'], /as decimal.*--radix hex/],
    ['151 144 040 064 062 012', ['69642034320a', '979028403e0c'], /as octal.*--radix decimal/],
    [' 303 251 000 377\n', ['c3a900ff'], /as octal/],
    ['[01001000, 01101001]', ['4869'], /as binary/],
    ['{1110011, 1110100, 100000}', ['737420'], /as binary/],
    ['[10, 20, 30]', ['0a141e']],
    ['[115, 116, 97]', ['737461']],
    ['new Uint8Array([64, 61, 74, 61])', ['403d4a3d']],
  ];
  for (const [text, readings, note] of lists) {
    it(`is weighed in ${JSON.stringify(text)}`, () => {
      assert.deepEqual(offered(text), readings);
      for (const { bytes, notes } of [readInput(text, { from: 'auto' }), decode('array', text)]) {
        assert.equal(toHex(bytes), readings[0]);
        if (note) assert.match(notes.join(), note);
        else assert.deepEqual(notes, []);
      }
    });
  }

  it('is the same for detection where another format reads the numbers', () => {
    for (const [text, digits] of [
      ['64 61 74 61', '64617461'],
      ['01 03 00 10', '01030010'],
      ['00000000 00000001', '0001'],
    ])
      assert.equal(toHex(detect(text)[0].bytes), digits);
    assert.equal(toHex(detect('[100000, 100001]')[0].bytes), 'a0860100a1860100');
  });

  it('can be chosen', () => {
    assert.equal(toHex(decode('array', '64,61,74,61', { radix: 'decimal' }).bytes), '403d4a3d');
    assert.equal(toHex(decode('array', '[0b, 1e, 0x10]', { radix: 'hex' }).bytes), '0b1e10');
    const { bytes, notes } = readInput('[73, 74, 61, 74]', { from: 'auto', fromOptions: { radix: 'hex' } });
    assert.equal(toHex(bytes), '73746174');
    assert.match(notes[0], /as hex/);
    assertRefused(() => decode('array', '[7, 8]', { radix: 'octal' }), /is not a number/, 4);
  });

  it('is decimal in whatever is written as a plain list', () =>
    forAll(fc.uint8Array({ min: 60, max: 79, minLength: 1 }), (bytes) => {
      assert.deepEqual(decode('array', encode('array', bytes)).bytes, bytes);
      assert.deepEqual(detect(encode('array', bytes))[0].bytes, bytes);
    }));

  it('takes no hex digit for the suffix of a float', () => {
    assert.equal(toHex(decode('array', '[48, 6f, 6d]').bytes), '486f6d');
    assert.equal(toHex(detect('[48, 6f, 6d]')[0].bytes), '486f6d');
  });
});

describe('groups of bits', () => {
  const groups = [
    ['1110011 1110100 1100001 1101110 1100100 1100001 1110010 1100100', toHex(utf8('standard'))],
    ['1001000 1101001 100000 1010', '4869200a'],
    ['0b1 0b1111111', '017f'],
  ];
  for (const [text, digits] of groups) {
    it(`are a byte each in ${text}`, () => {
      assert.equal(toHex(decode('base2', text).bytes), digits);
      assert.equal(toHex(detect(text)[0].bytes), digits);
      assertRefused(() => decode('base2', text, { strict: true }), /fewer than 8 bits/);
    });
  }

  it('are joined where they are nibbles, fields or wrapped lines', () => {
    for (const text of ['0100 1000 0110 1001', '0 10010 0001101001', '0100100\n0011010\n01'])
      assert.equal(toHex(decode('base2', text).bytes), '4869');
    assertRefused(() => decode('base2', '01001000 0110100'), /middle of a byte/);
    assertRefused(() => decode('base2', '0b100000001, 0b1111111'), /more than 8 bits/);
  });
});

describe('bytes in a log', () => {
  const found = (line) => scan(line).map(({ start, end, reading }) => [line.slice(start, end), reading.text]);
  const MESSAGE = 'Résumé de la réunion';
  const values = [
    `[${utf8(MESSAGE).join(' ')}]`,
    `[${new Int8Array(utf8(MESSAGE)).join(', ')}]`,
    `[${utf8(MESSAGE).join()}]`,
    `[${zlib.gzipSync(MESSAGE).join(' ')}]`,
    String.raw`b'R\xc3\xa9sum\xc3\xa9 de la r\xc3\xa9union'`,
    String.raw`"b'R\\xc3\\xa9sum\\xc3\\xa9 de la r\\xc3\\xa9union'"`,
  ];
  for (const value of values)
    it(`are found in ${value.slice(0, 24)}`, () => assert.deepEqual(found(`got ${value} n=1`), [[value, MESSAGE]]));

  it('leave the Base64 that Python prints to Base64', () =>
    assert.deepEqual(found("x b'SGVsbG8gd29ybGQ='"), [['SGVsbG8gd29ybGQ=', 'Hello world']]));

  it('are not ordinary numbers', () => {
    const lists = [
      [80, 443, 8080, 22, 25],
      Array.from({ length: 26 }, (_, i) => 97 + i),
      [100, 101, 101, 100, 101, 101],
    ];
    const RANGES = [
      [65, 90],
      [40, 100],
      [97, 122],
      [0, 32],
      [0, 255],
    ];
    for (const [least, most] of RANGES) {
      for (let i = 0; i < 200; i++)
        lists.push(Array.from(noise(5 + (i % 16), `${least} ${i}`), (byte) => least + (byte % (most - least + 1))));
    }
    assert.deepEqual(
      lists.flatMap((list) => found(`scores = [${list.join(', ')}]`)),
      [],
    );
  });
});
