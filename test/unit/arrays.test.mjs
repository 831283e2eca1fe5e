import assert from 'node:assert/strict';
import fc from 'fast-check';
import { convert } from '../../src/core/convert/conversion';
import { ARRAY_TYPES, ELEMENTS } from '../../src/core/bytes/elements';
import { LANGUAGE_IDS } from '../../src/core/codecs/text/array/languages';
import { expandJson64, packJson64 } from '../../src/core/codecs/text/serialize64/json64';
import { decode, encode } from '../../src/index';
import { assertRefused, forAll, fromHex, toHex } from './helpers.mjs';

const memoryOf = (array) => new Uint8Array(array.buffer);
const anyMemory = fc.uint8Array({ minLength: 16, maxLength: 16 });

describe('byte lists', () => {
  const lists = [
    '[1, 200, 3]',
    '1 200 3',
    'Uint8Array(3) [ 1, 200, 3 ]',
    'Buffer.from([0x01, 0xc8, 0x03]);',
    '{"type":"Buffer","data":[1,200,3]}',
    'unsigned char a_bin[] = {\n  0x01, 0xc8, 0x03\n};\nunsigned int a_bin_len = 3;',
    'static const uint8_t key[3] = {1, /* two */ 200, 3}; // end',
    'new byte[] {1, (byte) 0xc8, 3}',
    '[1, -56, 3]',
    'let a: [u8; 3] = [1u8, 0b1100_1000, 3];',
    'vec![1, 200, 3]',
    '[]byte{0x1, 0xc8, 0x3}',
    '[1 200 3]',
    'bytearray([1, 200, 3])',
    String.raw`b'\x01\xc8\x03'`,
    'array([  1, 200,   3], dtype=uint8)',
    '<<1,200,3>>',
    'byteArrayOf(1, -56, 3)',
    '[]uint8 len: 3, cap: 64, [1,200,3]',
    '[3]uint8 [1,200,3]',
    'std::array<uint8_t, 3> a = {1, 200, 3};',
    String.raw`$4 = {1 '\001', -56 '\310', 3 '\003'}`,
    String.raw`$5 = "\001\310\003"`,
    String.raw`"b'\\x01\\xc8\\x03'"`,
    '[1, c8, 3]',
  ];
  for (const text of lists)
    it(`reads ${JSON.stringify(text)}`, () => assert.equal(toHex(decode('array', text).bytes), '01c803'));

  const implied = [
    ['vec![0u8; 4]', '00000000', /4 times/],
    ['let a: [u16; 2] = [0xff; 2];', 'ff00ff00', /2 times/],
    ['unsigned char a[] = {010, 0377, 07};', '08ff07', /octal/],
    ['[010, 020]', '0a14', /decimal/],
    ['uint8_t a[4] = {1, 2};', '01020000', /2 zeros/],
    ['[3]byte{}', '000000', /3 zeros/],
  ];
  for (const [text, digits, note] of implied) {
    it(`reads ${JSON.stringify(text)} as its language does, and says so`, () => {
      const { bytes, notes } = decode('array', text);
      assert.equal(toHex(bytes), digits);
      assert.match(notes[0], note);
    });
  }

  it("counts gdb's repeats", () => {
    const hexOf = (text) => toHex(decode('array', text).bytes);
    assert.equal(hexOf('{0x1, 0x0 <repeats 11 times>, 0x2}'), `01${'00'.repeat(11)}02`);
    assert.equal(hexOf("{35 '#', 125 '}' <repeats 10 times>}"), `23${'7d'.repeat(10)}`);
    assert.equal(
      hexOf(String.raw`$1 = "é\n", '\000' <repeats 12 times>, "a", <incomplete sequence \330>`),
      `c3a90a${'00'.repeat(12)}61d8`,
    );
    assertRefused(() => decode('array', '{0 <repeats 99999999999 times>}'), /over the limit/);
    assertRefused(() => decode('array', `"a", 'b' <repeats 99999999999 times>`), /over the limit/);
  });

  it('refuses what a debugger has cut short', () => {
    for (const text of ['[]uint8 len: 26, cap: 64, [116,121,...+24 more]', '$1 = {1, 2, 3...}', '$1 = "abc"...'])
      assertRefused(() => decode('array', text), /cut short/);
  });

  it('repairs nothing when it reads strictly', () => {
    for (const text of ['[1,, 2]', '[1, 2] and more', 'Uint8Array(3) [ 1, 2 ]', '"1, 2"', `"b'ab'"`]) {
      assert.equal(decode('array', text).notes.length, 1, text);
      assertRefused(() => decode('array', text, { strict: true }), /^Not Array/);
    }
  });

  it('refuses what it would have to drop or change', () => {
    for (const text of ['bytes(4)', 'new Uint8Array(4)', 'new byte[4]', 'Buffer.alloc(4)'])
      assertRefused(() => decode('array', text), /a size, and no elements/);
    assertRefused(() => decode('array', '[0; 99999999999]'), /over the limit/);
    assertRefused(() => decode('array', '[1, 256]'), /"256" does not fit Uint8Array/, 4);
    assertRefused(() => decode('array', '[[1], [2]]'), /data outside the list/);
    assertRefused(() => decode('array', '[1, 2, ... 5 more items]'), /is not a number/);
    assertRefused(() => decode('array', 'new Int16Array([1.5])'), /does not fit Int16Array/);
    assertRefused(() => decode('array', 'new Float32Array([1e39])'), /does not fit Float32Array/);
  });
});

describe('declared types', () => {
  const types = {
    Uint8Array: ['unsigned char i16[] = {1}', 'const u16 = new Uint8Array([1])', 'let long = [1]', '{"float": [1]}'],
    Uint16Array: ['WORD a[] = {1}', 'short unsigned int a[] = {1}', 'new char[] {1}', 'char16_t a[] = {1}'],
    Int16Array: ['shortArrayOf(1)', 'np.array([1], dtype=np.int16)', 's16 a[] = {1}', '[1i16]'],
    Uint32Array: ['unsigned a[] = {1}', 'static const unsigned a[1] = {1}', 'uint[] a = {1}'],
    Int32Array: ['int byte[] = {1}', 'intArrayOf(1)', '[]rune{1}', 'std::vector<int> a = {1}'],
    BigInt64Array: ['long long a[] = {1}', 'new long[] {1}', 'static long[] KEY = {1}'],
    Float32Array: ['floatArrayOf(1f)', '{1.5f}', 'let a: [Float] = [1]'],
  };
  it('are read from the declaration, and never from a name', () => {
    for (const [type, texts] of Object.entries(types)) {
      for (const text of texts) {
        const { options, notes } = decode('array', text);
        assert.deepEqual([options.type, notes], [type, []], text);
      }
    }
  });

  it('that depend on the platform have 8 bytes, with a note, unless the caller says 4', () => {
    for (const text of [
      "array('L', [1])",
      'long unsigned int a[] = {1}',
      '[]uint{1}',
      'size_t a[] = {1}',
      '[1usize]',
    ]) {
      const { bytes, notes } = decode('array', text);
      assert.equal(toHex(bytes), '0100000000000000', text);
      assert.match(notes[0], /as 8 bytes.*Uint32Array/);
      assert.equal(toHex(decode('array', text, { type: 'Uint32Array' }).bytes), '01000000');
    }
  });

  it('that no typed array holds are refused', () => {
    const texts = ['long double a[] = {1}', 'new Float16Array([1])', '[1u128]', 'wchar_t a[] = {1}', "array('u', [1])"];
    for (const text of [...texts, 'array([1], dtype=float16)']) {
      assertRefused(() => decode('array', text), /no typed array holds/);
      assertRefused(() => convert(text, { from: 'auto', to: 'hex' }), /no typed array holds/);
    }
  });

  it("of the program's own are bytes, with a note", () =>
    assert.match(decode('array', 'sample_t a[] = {1, 2};').notes[0], /each "sample_t" as one byte/));

  it('are not widened to fit a slip', () =>
    assertRefused(() => convert('unsigned char a[] = {1, 300};', { from: 'auto', to: 'hex' }), /does not fit/));
});

describe('typed arrays', () => {
  it('are written as each language writes them', () => {
    const written = LANGUAGE_IDS.map((language) =>
      encode('array', memoryOf(Float32Array.of(1, -0, NaN)), { type: 'Float32Array', language }),
    );
    assert.deepEqual(written, [
      '[1, -0, NaN]',
      'new Float32Array([1, -0, NaN])',
      '(float[]){1.0f, -0.0f, NAN}',
      "array('f', [1.0, -0.0, float('nan')])",
      'Vec::<f32>::from([1.0, -0.0, f32::NAN])',
      '[]float32{1.0, float32(math.Copysign(0, -1)), float32(math.NaN())}',
      'new float[] {1.0f, -0.0f, Float.NaN}',
    ]);
  });

  for (const language of LANGUAGE_IDS.slice(1)) {
    it(`come back from ${language} without being told their type`, () => {
      const arrays = [
        Float64Array.of(0.1, -Infinity, Infinity, -0, NaN, 5e-324),
        Float32Array.of(0.1, -Infinity, -0, 1e-45),
      ];
      for (const array of arrays) {
        const text = encode('array', memoryOf(array), { type: array.constructor.name, language });
        assert.deepEqual(decode('array', text).bytes, memoryOf(array), text);
      }
      forAll(
        anyMemory,
        fc.constantFrom(...ARRAY_TYPES.filter((type) => ELEMENTS[type].kind !== 'float')),
        (bytes, type) => {
          assert.deepEqual(decode('array', encode('array', bytes, { type, language })).bytes, bytes);
        },
      );
    });
  }

  it('mean to JavaScript what they mean to Decant', () =>
    forAll(anyMemory, fc.constantFrom(...ARRAY_TYPES.slice(0, -1)), (bytes, type) => {
      fc.pre(!encode('array', bytes, { type }).includes('NaN'));
      assert.deepEqual(memoryOf(eval(encode('array', bytes, { type, language: 'javascript' }))), bytes);
    }));

  it('come back from each language in each radix', () =>
    forAll(
      anyMemory,
      fc.constantFrom('Uint8Array', 'Int8Array', 'Int32Array', 'BigUint64Array'),
      fc.constantFrom(...LANGUAGE_IDS.slice(1)),
      fc.constantFrom('hex', 'octal', 'binary'),
      (bytes, type, language, radix) =>
        assert.deepEqual(decode('array', encode('array', bytes, { type, language, radix })).bytes, bytes),
    ));

  it('keep the bits of an unusual NaN, or refuse', () => {
    assert.equal(encode('array', fromHex('0100c0ff'), { type: 'Float32Array' }), '[NaN(0xffc00001)]');
    assertRefused(() => encode('array', fromHex('0100c0ff'), { type: 'Float32Array', language: 'c' }), /whose bits/);
  });

  it('carry their type to and from serialize64', () => {
    const literal = 'new BigInt64Array([9007199254740993n])';
    assert.equal(convert(literal, { from: 'array', to: 'serialize64' }).text, '_S64___i64:AQAAAAAAIAA=');
    assert.equal(
      convert('_S64___i64:AQAAAAAAIAA=', { from: 'auto', to: 'array', options: { language: 'javascript' } }).text,
      literal,
    );
  });

  it('need whole elements', () => assertRefused(() => decode('serialize64', '_S64___i16:AQID'), /multiple of 2 bytes/));
});

describe('negative integers', () => {
  it("are in two's complement, as Node writes them", () =>
    forAll(fc.bigInt(-(2n ** 63n), -1n), (value) => {
      const expected = Buffer.alloc(8);
      expected.writeBigInt64LE(value);
      const { bytes, options } = decode('integer', String(value), { size: 8, endian: 'le' });
      assert.equal(toHex(bytes), toHex(expected));
      assert.equal(encode('integer', bytes, options), String(value));
    }));

  it('need a size, and must fit it', () => {
    assert.equal(toHex(decode('integer', '-128', { size: 1 }).bytes), '80');
    assert.equal(toHex(decode('integer', '-129', { signed: true }).bytes), 'ff7f');
    assertRefused(() => decode('integer', '-5'), /depend on its size/);
    assertRefused(() => decode('integer', '-129', { size: 1 }), /needs 2 bytes with its sign/);
    assertRefused(() => decode('integer', '128', { size: 1, signed: true }), /needs 2 bytes with its sign/);
    assertRefused(() => decode('integer', '-1x', { size: 1 }), /"x"/, 2);
  });
});

describe('JSON64', () => {
  const apply = (rewrite, json) =>
    rewrite(json).replacements.reduceRight(
      (rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end),
      json,
    );

  it('leaves keys, comments, numbers and other strings as they are', () => {
    const around = (value) => `{ // c\r\n "_S64___ui8:AQ==": 12345678901234567890, "a":[${value}, "_S64_x", null] }`;
    assert.equal(apply(expandJson64, around('"_S64___i16:AQD+/w=="')), around('{"$Int16Array": [1, -2]}'));
    assert.equal(expandJson64(around('1')).skipped.length, 1);
  });

  it('expands to valid JSON that packs to the same bytes', () =>
    forAll(anyMemory, fc.constantFrom(...ARRAY_TYPES), (bytes, type) => {
      const json = `["${encode('serialize64', bytes, { type })}"]`;
      assert.equal(
        apply(packJson64, JSON.stringify(JSON.parse(apply(expandJson64, json)), null, 2)).replace(/\s/g, ''),
        json,
      );
    }));

  it('places a value that does not fit', () =>
    assertRefused(() => packJson64('{"$Int8Array": [1,\n 128]}'), '"128" does not fit Int8Array at line 2, column 2.'));
});
