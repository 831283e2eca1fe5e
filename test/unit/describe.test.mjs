import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { generateKeyPairSync } from 'node:crypto';
import { rootCertificates } from 'node:tls';
import { encode as toMsgpack } from '@msgpack/msgpack';
import { walk } from '../../src/core/codecs/field';
import { formatById, register } from '../../src/core/codecs/registry';
import { readTree } from '../../src/core/codecs/structure/cursor';
import { convert } from '../../src/core/convert/conversion';
import { previewInFormat, sampleOf, sampleOfText, secretIn } from '../../src/core/convert/previews';
import { describe as describeValue } from '../../src/core/describe/describe';
import { canPutBack, withNested } from '../../src/core/inspect/nested-edits';
import { valueOfText } from '../../src/core/inspect/relayer';
import { wholeTree } from '../../src/core/inspect/stage-tree';
import { stagesOf } from '../../src/core/inspect/stages';
import { listValues } from '../../src/core/overview/listing';
import { findAround } from '../../src/core/recognise/around';
import { contentOf } from '../../src/core/recognise/content';
import { analyse } from '../../src/core/recognise/detect';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { assertRefused, fromHex, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const PNG_START = fromHex('89504e470d0a1a0a');
const MAGIC = fromHex('fbad0102');
const joined = (...parts) => new Uint8Array(Buffer.concat(parts));
const hoverOf = (text) => hoverTextOf(findValues(text)[0].value);

/** Runs the test while the codec is registered. */
function withCodec(codec, test) {
  const remove = register(codec);
  try {
    test();
  } finally {
    remove();
  }
}

const toy = (readFields, parts) => ({
  kind: 'structure',
  id: 'toy',
  label: 'Toy',
  extension: 'toy',
  accepts: (bytes) => bytes[0] === MAGIC[0] && bytes[1] === MAGIC[1],
  evidence: () => 100,
  read: (bytes, context) => readTree('Toy', bytes, context.budget, (cursor, root) => readFields(cursor, root, context)),
  ...parts,
});
const noFields = () => {};

describe('a structure that is only registered', () => {
  it('has its picture shown, and its secret withheld even from its own preview', () => {
    const secret = noise(16, 'key');
    const readFields = (cursor, root) => {
      root.summary = 'A toy with a key';
      cursor.skip(MAGIC.length);
      cursor.field('Key', (field) => (cursor.skip(16), (field.isSecret = true)));
    };
    const preview = (_, bytes) => ({ kind: 'picture', label: 'All', mediaType: 'image/png', bytes });
    withCodec(toy(readFields, { preview }), () => {
      const text = toBase64(joined(MAGIC, secret, PNG_START));
      const { answer, body } = hoverOf(text);
      assert.equal(answer, '**A toy with a key**');
      const drawn = /href='(.*?)'/.exec(decodeURIComponent(body))[1];
      assert.equal(drawn, `data:image/png;base64,${toBase64(joined(MAGIC, new Uint8Array(16), PNG_START))}`);
      assert.equal(listValues(text, { expiringDays: 0, textLength: 99 }).values[0].summary, 'A toy with a key');
      assert.deepEqual(wholeTree(stagesOf(valueOfText(text)).at(-1)).table.secrets, [{ start: 32, length: 128 }]);
    });
  });

  it('has its table shown as text, and cut', () => {
    const rows = Array.from({ length: 9 }, (_, i) => [`a|${i}`, '[b](c)']);
    withCodec(toy(noFields, { preview: () => ({ kind: 'table', headings: ['Name', 'Link'], rows }) }), () => {
      const lines = hoverOf(toBase64(joined(MAGIC, noise(20)))).body.split('\n');
      assert.deepEqual(lines.slice(0, 3), [
        '| Name&emsp; | Link |',
        '| :-- | :-- |',
        String.raw`| a\|0&emsp; | \[b\]\(c\) |`,
      ]);
      assert.deepEqual(lines.slice(10), ['| … |']);
    });
  });

  it('wins over a file signature only by giving more evidence', () => {
    const kindWith = (bits) => {
      let kind;
      const pdf = toy(noFields, { accepts: (bytes) => bytes[0] === 0x25, evidence: () => bits });
      withCodec(pdf, () => ({ kind } = analyse(toBase64(joined(utf8('%PDF-1.7'), noise(30))))[0].content));
      return kind;
    };
    assert.deepEqual([kindWith(30), kindWith(64)], ['PDF document', 'Toy']);
  });

  it('is told the key and the media type of its value', () =>
    withCodec(
      toy((_, root, { key, mediaType }) => (root.summary = `${key} as ${mediaType}`)),
      () => {
        const text = `logo: data:image/x-toy;base64,${toBase64(joined(MAGIC, noise(20)))}`;
        const { value } = findAround(text, 20);
        assert.equal(describeValue(value, { reveal: false }).answer, 'logo as image/x-toy');
        assert.equal(listValues(text, { expiringDays: 0, textLength: 0 }).values[0].summary, 'logo as image/x-toy');
      },
    ));

  it('has its entries read only when someone looks, and while the budget lasts', () => {
    const packed = gzipSync(noise(600));
    let produced = 0;
    const entry = { name: 'a', size: packed.length, read: () => (produced++, packed) };
    const readFields = (cursor) =>
      [0, 1, 2].forEach((index) => cursor.field('a', (field) => (field.entry = { ...entry, index })));
    withCodec(toy(readFields), () => {
      const [{ value }] = findValues(toBase64(joined(MAGIC, noise(20))));
      assert.equal(produced, 0);
      const { children } = explore(value, { bytes: 1500, fields: 10 }).tree;
      assert.deepEqual([produced, children.map(({ inner }) => inner?.bytes.length)], [1, [600, undefined, undefined]]);
    });
  });
});

describe('a format with an option named "type"', () => {
  const typed = {
    kind: 'text',
    id: 'typed',
    label: 'Typed',
    options: [{ name: 'type', description: 'Any word', type: 'string', default: 'note' }],
    repairs: [],
    encode: (bytes, { type }) => `${type}^${toHex(bytes)}`,
    decode: (text) => ({ bytes: fromHex(text.split('^')[1]), options: { type: text.split('^')[0] } }),
    recognition: {
      markers: [{ at: '^', pattern: /(?<=(?<lead>note))\^[\da-f]+/y }],
      tries: (text) => (text.startsWith('note^') ? [{}] : []),
      evidence: () => ({ basis: 'proof', bits: 0 }),
    },
  };

  it('is no typed array', () =>
    withCodec(typed, () => {
      assert.equal(hoverOf('note^6869').body, '```text\nhi\n```');
      assert.equal(convert('note^6869', { from: 'typed', to: 'array' }).text, '[104, 105]');
      assert.equal(convert('new Int16Array([1])', { from: 'array', to: 'typed' }).text, 'note^0100');
    }));
});

describe("the pickers' previews", () => {
  const pem = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });

  it('name a private key, and spell it in no format', () => {
    for (const input of [pem, toBase64(pem), toBase64(gzipSync(pem)), utf8(pem)])
      assert.match(secretIn(input), /^Private key/);
    for (const sample of [sampleOfText(toBase64(pem), { from: 'base64' }), sampleOf(utf8(pem))])
      assert.equal(previewInFormat(sample, formatById('hex'), {}), undefined);
  });

  it('show a password', () => {
    assert.equal(secretIn(toBase64('a password')), undefined);
    assert.equal(previewInFormat(sampleOfText('aGk=', { from: 'base64' }), formatById('hex'), {}), '6869');
  });
});

describe('a nested value', () => {
  const nestedIn = (value) => [...walk(explore(value).tree)].find(({ inner }) => inner);
  const json = (words) => JSON.stringify({ é: 1, auth: toBase64(words), last: true });

  it('is put back into JSON, through the outer layers', () => {
    const value = valueOfText(toBase64(json('ada:a password')));
    const { inner, innerAt } = nestedIn(value);
    assert.ok(canPutBack(value, innerAt, inner));
    const { source } = withNested(value, innerAt, utf8(toBase64('ada:a longer password')));
    assert.deepEqual(source, utf8(toBase64(json('ada:a longer password'))));
    assertRefused(() => withNested(value, innerAt, utf8('a"b')), 'This would break the JSON around it.');
  });

  it('is not put back at another place, or by a codec that cannot', () => {
    const value = valueOfText(toBase64(json('ada:a password')));
    const field = nestedIn(value);
    assert.ok(!canPutBack(value, field, field.inner));
    const plain = valueOfText(toBase64(`auth = ${toBase64('ada:a password')};`));
    assert.ok(!canPutBack(plain, nestedIn(plain), nestedIn(plain).inner));
  });
});

describe('the answer for a document', () => {
  const answerFor = (text) => describeValue(analyse(toBase64(text))[0], { reveal: false }).answer;
  const [first, second] = rootCertificates;
  const digits = first.replace(/-----.*|\n/g, '');
  const cursor = toBase64(toMsgpack({ after: 'the last row of this page', size: 50 }));
  const id = '018bcfe5-6800-7a41-9d3e-5b6f0c2a8e17';

  it('is not that of a message or an id that it happens to hold', () => {
    for (const value of [cursor, id]) {
      for (const text of [JSON.stringify([value]), `<page next="${value}"/>`, `name: a page\nnext: ${value}\n`])
        assert.equal(answerFor(text), undefined, text);
    }
  });

  it('says which certificate or key it holds', () => {
    const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
    assert.equal(answerFor(`<a id="${id}"><Certificate>${digits}</Certificate></a>`), `Holds: ${answerFor(first)}`);
    assert.match(answerFor(JSON.stringify({ cursor, key, first })), /^Holds: Private key.* \(and 1 more\)$/);
    assert.match(answerFor(JSON.stringify({ all: toBase64(toMsgpack({ digits })) })), /^Holds: .*ertificate/);
  });

  it('is that of its values, if it is nothing else', () =>
    assert.equal(answerFor(`${first}\n\n${second}\n`), `${answerFor(first)} (and 1 more)`));
});

describe('text with a C1 control', () => {
  const garbled = (text) => Buffer.from(text).toString('latin1');

  it('is text, with a note', () => {
    for (const text of [
      garbled('{"name": "Ángel’s café"}'),
      garbled('Привет, как твои дела'),
      'one line\x85and the next',
    ]) {
      const { value } = findValues(`body: ${toBase64(text)}`)[0];
      assert.equal(value.content.text, text);
      assert.match(describeValue(value, { reveal: true }).notes.join(), /holds U\+00[89]., which does not show/);
    }
  });

  it('is binary if there is hardly more than that', () =>
    assert.deepEqual(
      ['\x81', 'a\x90b'].map((text) => contentOf(utf8(text)).kind),
      ['binary', 'binary'],
    ));
});
