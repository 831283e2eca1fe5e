import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { generateKeyPairSync } from 'node:crypto';
import zlib from 'node:zlib';
import { encode as encodeCbor } from 'cbor2';
import { listFormats } from '../../src/cli/help';
import { walk } from '../../src/core/codecs/field';
import { compressions, listedFormats, register, structures, textCodecs } from '../../src/core/codecs/registry';
import { readTree } from '../../src/core/codecs/structure/cursor';
import { convert } from '../../src/core/convert/conversion';
import { sourceOffers } from '../../src/core/convert/offers';
import { printTree } from '../../src/core/describe/print';
import { shownText } from '../../src/core/describe/shown-text';
import { analyse } from '../../src/core/recognise/detect';
import { explore } from '../../src/core/recognise/tree';
import { DecodeError, detect, encode, explain, scan } from '../../src/index';
import { assertRefused, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const innerOf = ({ structure }) => [...walk(structure)].filter(({ inner }) => inner);
const token = ['{"alg":"HS256"}', '{"sub":"ada"}', 'sig']
  .map((part) => Buffer.from(part).toString('base64url'))
  .join('.');

describe('a codec that is only registered', () => {
  const toys = [
    {
      kind: 'text',
      id: 'toy-text',
      label: 'Toy text',
      options: [],
      repairs: [],
      encode: (bytes) => `toy^${[...toHex(bytes)].reverse().join('')}`,
      decode(text) {
        if (!/^toy\^(?:[\da-f]{2})*$/.test(text)) throw new DecodeError('it is no toy', 0);
        return { bytes: fromHex([...text.slice(4)].reverse().join('')), options: {} };
      },
      recognition: {
        markers: [{ at: '^', pattern: /(?<=(?<lead>toy))\^[\da-f]+/y }],
        tries: (text) => (text.startsWith('toy^') ? [{}] : []),
        evidence: () => ({ basis: 'proof', bits: 0 }),
      },
    },
    {
      kind: 'compression',
      id: 'toy-compression',
      label: 'Toy compression',
      detection: 'magic',
      accepts: (bytes) => bytes[0] === 0xfa && bytes[1] === 0xce,
      decompress: (bytes) => ({ bytes: bytes.slice(2).map((byte) => ~byte), cut: false }),
      compress: (bytes) => Uint8Array.of(0xfa, 0xce, ...bytes.map((byte) => ~byte)),
    },
    {
      kind: 'structure',
      id: 'toy-structure',
      label: 'Toy structure',
      extension: 'toy',
      accepts: (bytes) => bytes[0] === 0xfb && bytes[1] === 0xad,
      read: (bytes, budget) =>
        readTree('Toy', bytes, budget, (cursor) => {
          cursor.field('Magic', () => cursor.skip(2));
          cursor.field('Content', (field) => (field.holds = cursor.take(cursor.remaining)));
        }),
      evidence: () => 100,
    },
  ];
  const [text, compression] = toys;
  const message = utf8('a message for a toy');
  const structured = (bytes) => Uint8Array.of(0xfb, 0xad, ...bytes);
  let removals;
  before(() => (removals = toys.map(register)));
  after(() => removals.forEach((remove) => remove()));

  const values = [
    [text.encode(message), ['toy-text'], undefined],
    [toBase64(compression.compress(message)), ['base64', 'toy-compression'], undefined],
    [toBase64(structured(noise(12))), ['base64'], 'Toy'],
  ];
  const outline = ({ chain, structure }) => [chain, structure?.name];
  for (const [value, ...expected] of values) {
    it(`is detected, found by scan and found when nested: ${expected.flat().join(' ')}`, () => {
      assert.deepEqual(outline(detect(value)[0]), expected);
      assert.deepEqual(
        scan(`say("${value}");`).map(({ start, reading }) => [start, ...outline(reading)]),
        [[5, ...expected]],
      );
      for (const outer of [utf8(JSON.stringify({ a: [value] })), structured(utf8(value))]) {
        assert.deepEqual(
          innerOf(detect(toBase64(outer))[0]).map(({ inner }) => outline(inner)),
          [expected],
        );
      }
    });
  }

  it('is offered by the pickers, conversions and the command line', () => {
    assert.equal(sourceOffers(values[0][0]).offers[0].format, text);
    assert.match(listFormats(), /^toy-text +Toy text$/m);
    assert.deepEqual(
      [listedFormats(), compressions(), structures()].map((list) => list.at(-1)),
      toys,
    );
    assert.equal(convert('a', { from: 'text', to: 'toy-text', compress: 'toy-compression' }).text, 'toy^e9ecaf');
    assert.equal(explain(structured([1]), 'toy-structure').children[1].start, 2);
  });
});

describe('the registry', () => {
  it('refuses a compression or a structure that it lacks', () => {
    assertRefused(() => convert('a', { from: 'text', to: 'hex', compress: 'lzw' }), /no compression "lzw".*gzip/);
    assertRefused(() => explain(utf8('a'), 'avro'), /no structure "avro".*cbor/);
  });

  it('is the only way that recognition, conversion and the hover know of a format', () => {
    // Words that also name a kind of content.
    const ids = [...textCodecs(), ...compressions(), ...structures()]
      .map(({ id }) => id)
      .filter((id) => !['text', 'json'].includes(id));
    const folders = ['core/recognise', 'core/convert', 'editor/hover'];
    const files = folders.flatMap((folder) => readdirSync(`src/${folder}`).map((name) => `src/${folder}/${name}`));
    const named = files.flatMap((file) =>
      ids.filter((id) => readFileSync(file, 'utf8').includes(`'${id}'`)).map((id) => [file, id]),
    );
    assert.deepEqual(named, []);
  });
});

describe('values inside values', () => {
  it('are read in JSON, and lie on the bytes of their entry', () => {
    const [reading] = detect(toBase64(`{"né": 1, "auths": {"a.example": {"auth": "${toBase64('ada:sample-42')}"}}}`));
    const [{ name, start, end, inner }, ...others] = innerOf(reading);
    assert.deepEqual([name, inner.chain, inner.text, others], ['auth', ['base64'], 'ada:sample-42', []]);
    assert.equal(Buffer.from(reading.bytes.subarray(start, end)).toString(), `"auth": "${toBase64('ada:sample-42')}"`);
  });

  it('are read in XML, in any charset, and named by their tag', () => {
    for (const charset of ['utf8', 'utf16le']) {
      const [reading] = detect(toBase64(Buffer.from(`<é><Token>${token}</Token></é>`, charset)));
      const [{ name, start, end, inner }] = innerOf(reading);
      assert.deepEqual([name, inner.text], ['Token', '{"sub":"ada"}']);
      assert.equal(Buffer.from(reading.bytes.subarray(start, end)).toString(charset), token);
    }
  });

  it('leave the chain and text of the outer reading as they are', () => {
    const [reading] = detect(toBase64(token));
    assert.deepEqual([reading.chain, reading.text, innerOf(reading)[0].inner.chain], [['base64'], token, ['jwt']]);
  });

  it('give plain text no structure', () => assert.ok(!('structure' in detect(toBase64('hello, world'))[0])));

  it('stop at eight levels', () => {
    let value = toBase64('the innermost words');
    for (let level = 0; level < 12; level++) value = toBase64(`{"next":"${value}"}`);
    let levels = 0;
    for (let [reading] = detect(value); innerOf(reading).length > 0; levels++) reading = innerOf(reading)[0].inner;
    assert.equal(levels, 8);
  });

  it('share one budget of bytes', () => {
    const bomb = toBase64(zlib.gzipSync(Buffer.alloc(900_000, 'a b ')));
    const [value] = analyse(toBase64(JSON.stringify(Array(200).fill(bomb))));
    const tree = explore(value, { bytes: 3_000_000, fields: 1000 }).tree;
    const sizes = [...walk(tree)].flatMap(({ inner }) => inner?.bytes.length ?? []);
    const total = sizes.reduce((sum, size) => sum + size, 0);
    assert.ok(total >= 900_000 && total <= 3_000_000, `${total}`);
  });

  it('are printed under their fields', () => {
    const [value] = analyse(toBase64(`{"id":9007199254740993,"list":[null,"${toBase64('inner words\n')}"]}`));
    assert.equal(
      printTree(explore(value).tree),
      [
        ' 0-56  JSON',
        ' 1-22    id: 9007199254740993',
        '23-55    list',
        '31-35      [0]: null',
        '36-54      [1]: aW5uZXIgd29yZHMK',
        '             → Base64 › text: inner words\\n',
      ].join('\n'),
    );
  });
});

describe('the tree', () => {
  it("keeps a checked format's fields inside its payload", () => {
    const { structure } = detect(encode('tagged-base64', noise(9), { tag: 'TX' }))[0];
    assert.deepEqual(
      structure.children.map(({ name, start, end }) => [name, start, end]),
      [
        ['Tag', 0, 0],
        ['Payload', 0, 9],
        ['Checksum', 9, 9],
      ],
    );
  });

  it('keeps back the secret members of a JSON Web Key', () => {
    const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ format: 'jwk' });
    const [value] = analyse(toBase64(JSON.stringify({ keys: [key] })));
    const tree = explore(value).tree;
    const shown = printTree(tree) + shownText({ ...value, tree });
    assert.deepEqual([shown.includes(key.x), shown.includes(key.d), shown.includes('‹secret:d›')], [true, false, true]);
  });

  it('finds a message in bytes that could be UTF-16', () => {
    const inner = encodeCbor({ inner: 'some nested text here', n: 5 });
    assert.equal(explain(encodeCbor({ a: 1, blob: inner }), 'cbor').children[1].inner.structure.children[1].value, '5');
  });

  it('shows JSON as far as it is sound', () => {
    const [sound, broken] = explain(utf8('{"a":"\\u00e9","b":tru}'), 'json').children;
    assert.deepEqual([sound.value, broken.name, broken.problem], ['é', 'b', 'There is no value at byte 18.']);
    assert.match([...walk(explain(utf8('['.repeat(100_000)), 'json'))].at(-1).problem, /Nesting stops at 256/);
  });
});
