import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { decode as fromMsgpack, encode as toMsgpack } from '@msgpack/msgpack';
import * as BSON from 'bson';
import { decode as fromCbor, diagnose, encode as toCbor, Tag } from 'cbor2';
import fc from 'fast-check';
import { fromHalf, toHalf } from '../../src/core/codecs/structure/cbor/half-float';
import { editableText, parseNotation, printNotation } from '../../src/core/convert/notations';
import { assertRefused, forAll, fromHex, toHex } from './helpers.mjs';
import { frame, SAMPLES, toProtobuf } from './message-samples.mjs';

const asJson = (structure) => ({ structure, notation: 'json' });
const print = (structure, bytes, notation = 'json') => printNotation({ structure, notation }, bytes).text;
const compact = (text) => text.replace(/\n */g, '');
const write = (structure, text, original) =>
  toHex(parseNotation(asJson(structure), text, original && fromHex(original)));

const text = fc.string({ unit: 'binary', maxLength: 40, size: 'max' });
const name = text.filter((key) => key !== '__proto__' && !key.includes('\0') && !key.startsWith('\ufeff'));
const float = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Number.isInteger(value));
const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      fc.integer(),
      fc.integer({ min: -300, max: 300 }),
      fc.maxSafeInteger(),
      float,
      fc.boolean(),
      fc.constant(null),
    ),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(name, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  ),
}));

describe('messages as JSON', () => {
  for (const [id, encode, decode] of [
    ['cbor', toCbor, fromCbor],
    ['msgpack', toMsgpack, fromMsgpack],
  ]) {
    it(`reads what another writer of ${id} wrote, and writes the same bytes`, () => {
      forAll(anyValue, (value) => {
        const printed = print(id, encode(value));
        assert.deepEqual(JSON.parse(printed), value);
        assert.equal(write(id, printed), toHex(encode(value)));
      });
    });

    it(`writes long strings and containers that another reader of ${id} takes`, () => {
      for (const size of [15, 16, 23, 24, 31, 32, 255, 256, 65_536]) {
        const value = ['x'.repeat(size), Array(Math.min(size, 300)).fill(0), { ...Array(Math.min(size, 300)).fill(1) }];
        assert.deepEqual(decode(fromHex(write(id, JSON.stringify(value)))), value);
      }
    });
  }

  it('keeps big integers exact', () => {
    forAll(fc.bigInt(), (value) => {
      assert.equal(print('cbor', toCbor(value)), String(value));
      assert.equal(write('cbor', String(value)), toHex(toCbor(value)));
    });
    forAll(fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n), (value) => {
      assert.equal(print('msgpack', toMsgpack(value, { useBigInt64: true })), String(value));
      assert.equal(BigInt(fromMsgpack(fromHex(write('msgpack', String(value))), { useBigInt64: true })), value);
    });
  });

  it('keeps floats apart from integers, in the fewest bytes', () => {
    assert.equal(write('cbor', '[1, 1.0, -0, 1e5, 0.1]'), '8501f93c00f98000fa47c35000fb3fb999999999999a');
    assert.equal(compact(print('cbor', fromHex('83 01 f93c00 f98000'))), '[1,1.0,-0.0]');
    for (let bits = 0; bits < 0x7c00; bits++) assert.equal(toHalf(-fromHalf(bits)), 0x8000 + bits);
    assert.deepEqual([65_520, 65_536, 2 ** -25, 2049].map(toHalf), Array(4).fill(undefined));
  });

  it('keeps the widths that the original chose, and no width that it only needed', () => {
    const cases = [
      ['cbor', 'b90001 780161 fb3fe4000000000000', '{"a": 0.5}', 'b90001 780161 fb3fe0000000000000'],
      ['cbor', 'bf 6161 9f 1801 ff ff', '{"b": 1, "a": [2, 3]}', 'bf 6162 01 6161 9f 1802 03 ff ff'],
      ['cbor', '82 1903e8 1801', '[5, 1000]', '82 05 1903e8'],
      [
        'msgpack',
        '93 d20000002a ca3f000000 ca3f000000',
        '[7, 1.5, 0.1]',
        '93 d200000007 ca3fc00000 cb3fb999999999999a',
      ],
      ['msgpack', 'de0001 d90161 cc01', '{"a": -1}', 'de0001 d90161 ff'],
    ];
    for (const [id, original, edited, expected] of cases) {
      assert.ok('text' in editableText(asJson(id), fromHex(original)), original);
      assert.equal(write(id, edited, original), toHex(fromHex(expected)));
    }
  });

  it('writes out what COSE and WebAuthn keep in byte strings, but no secret', () => {
    const [header, , claims] = JSON.parse(print('cbor', SAMPLES.cwt[1]));
    assert.deepEqual([header, claims[1]], [{ 1: -8 }, 'shop.example.com']);
    const { authData } = JSON.parse(print('cbor', SAMPLES.attestation[1]));
    assert.deepEqual(
      [authData.Flags['user verified'], authData['Signature counter'], authData.Extensions],
      [true, 7, { credProtect: 2 }],
    );
    const key = printNotation(asJson('cbor'), fromHex('a2 0104 20 420102'));
    assert.deepEqual([JSON.parse(key.text), key.losses.at(-1)], [{ 1: 4, '-1': null }, 'secrets are left out']);
  });

  it('says why a message cannot be edited', () => {
    const cases = [
      ['cbor', 'a1 01 4100', 'keys that are not text become text; byte strings become Base64url text'],
      ['cbor', 'c1 00', 'tag 1 is left out'],
      ['cbor', 'c2 4101', 'tag 2 is left out'],
      ['cbor', 'f9 7e00', 'NaN and the infinities become strings'],
      ['cbor', 'f7', 'undefined and other simple values become null'],
      ['cbor', '7f 6161 ff', 'text in chunks is joined'],
      ['cbor', '80 80', 'a sequence of messages becomes one array'],
      ['cbor', 'd802 49010000000000000000', 'byte 0 would be spelled in another way'],
      ['msgpack', 'd6ff 00000000', 'timestamps become text'],
    ];
    for (const [id, hex, why] of cases) {
      assert.deepEqual(editableText(asJson(id), fromHex(hex)), {
        obstacle: `JSON would not give the same bytes back: ${why}.`,
      });
    }
    assert.match(editableText(asJson('cbor'), fromHex('8201')).obstacle, /^Cut short at byte 2/);
  });

  it('refuses JSON that it cannot write, with the place', () => {
    assertRefused(
      () => write('cbor', '{\n  "a": 1,\n}'),
      'Not JSON: a name in double quotes is missing at line 3, column 1.',
    );
    assertRefused(() => write('cbor', ''), /a value is missing/);
    assertRefused(() => write('cbor', '[1] 2'), /more text follows/, 4);
    assertRefused(() => write('cbor', '[0, 1e999]'), /No float can hold 1e999/, 4);
    assertRefused(() => write('cbor', '[0, 1e-999]'), /No float can hold 1e-999/, 4);
    assertRefused(() => write('cbor', '[0, "\\ud800"]'), /cannot hold U\+D800/, 4);
    assertRefused(() => write('cbor', '['.repeat(1e5)), /Nesting stops at 256 levels/, 256);
    assertRefused(() => write('msgpack', '[18446744073709551616]'), /integers of 64 bits/, 1);
  });

  it('escapes what an editor would not keep, and stays short for keys inside keys', () => {
    assert.equal(print('cbor', toCbor('\x7f\u2028')), '"\\u007f\\u2028"');
    const nested = fromHex(`${'a1'.repeat(60)} 6122 ${'00'.repeat(60)}`);
    assert.ok(Object.keys(JSON.parse(print('cbor', nested)))[0].length < 400);
  });

  it('writes BSON as Extended JSON that gives the same document', () => {
    const bits = (size) => fc.uint8Array({ minLength: size, maxLength: size });
    const special = fc.oneof(
      bits(12).map((id) => new BSON.ObjectId(id)),
      fc
        .tuple(fc.bigInt(-(10n ** 33n), 10n ** 33n), fc.integer({ min: -45, max: 5 }))
        .map(([digits, power]) => BSON.Decimal128.fromString(`${digits}E${power}`)),
      fc.tuple(bits(5), fc.constantFrom(0, 2, 5, 0x80)).map(([data, subtype]) => new BSON.Binary(data, subtype)),
      fc.date({ noInvalidDate: true }),
      fc.constantFrom(
        NaN,
        -Infinity,
        new BSON.MinKey(),
        new BSON.MaxKey(),
        new BSON.Code('f()', { a: 1 }),
        new BSON.Code('g()'),
        new BSON.BSONRegExp('^a', 'i'),
        new BSON.Timestamp({ t: 5, i: 6 }),
        BSON.Decimal128.fromString('-Infinity'),
      ),
    );
    forAll(
      anyValue.filter((value) => !JSON.stringify(value).includes('"$')),
      special,
      (value, other) => {
        const bytes = BSON.serialize({ value, other });
        assert.deepEqual(
          BSON.EJSON.parse(print('bson', bytes)),
          BSON.EJSON.parse(BSON.EJSON.stringify({ value, other })),
        );
      },
    );
    assert.match(print('bson', SAMPLES.bson[1]), /"id": 9007199254740993,/);
  });

  it('writes protobuf by field number, with the likeliest reading of each', () => {
    const word = fc.stringMatching(/^[a-z][a-z ]{0,20}$/);
    const cents = fc.integer({ min: 1, max: 1e6 }).map((amount) => amount / 100);
    forAll(
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      word,
      cents,
      fc.integer({ min: 5, max: 2 ** 29 - 1 }),
      (id, label, price, last) => {
        const item = [
          2,
          'message',
          [
            [1, 'string', label],
            [2, 'double', price],
          ],
        ];
        const bytes = toProtobuf([[1, 'int64', id], item, item, [last, 'sfixed64', -5n]]);
        const printed = print('protobuf', bytes);
        assert.ok(printed.includes(`"1": ${id},`));
        assert.deepEqual(JSON.parse(printed), { 1: Number(id), 2: Array(2).fill({ 1: label, 2: price }), [last]: -5 });
        assert.equal(print('protobuf', frame(0, bytes)), printed);
        assert.equal(print('protobuf', frame(1, gzipSync(bytes))), printed);
      },
    );
  });
});

describe("CBOR's diagnostic notation", () => {
  it('agrees with another writer', () => {
    const values = [
      [1, -2, 'a"b', null, undefined],
      new Map([
        [1, fromHex('00ff')],
        ['a', {}],
      ]),
      new Tag(32, 'x'),
    ];
    for (const value of values) assert.equal(print('cbor', toCbor(value), 'diagnostic'), diagnose(toCbor(value)));
  });

  it('marks what is longer than it need be', () => {
    const cases = [
      ['9f 01 1801 ff', '[_ 1, 1_0]'],
      ['b90001 780161 fb3ff8000000000000', '{_1 "a"_0: 1.5_3}'],
      ['5f 4101 580102 ff', "(_ h'01', h'02'_0)"],
      ['82 5fff 7fff', `[''_, ""_]`],
      ['82 c2 49010000000000000000 c2 4101', "[18446744073709551616, 2(h'01')]"],
      ['83 f97e00 f93c00 fb7e37e43c8800759c', '[NaN, 1.0, 1.0e+300]'],
      ['01 f0', '1,\nsimple(16)'],
    ];
    for (const [hex, expected] of cases) assert.equal(print('cbor', fromHex(hex), 'diagnostic'), expected);
  });
});
