// Pastes that have more than one reading, or that were damaged on the way.
import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import fc from 'fast-check';
import { printTree } from '../../src/core/describe/print';
import { shownText } from '../../src/core/describe/shown-text';
import { cautionsFor, withBytesAt } from '../../src/core/inspect/relayer';
import { explainUnrecognised } from '../../src/core/recognise/refusal';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { decode, detect, encode, scan } from '../../src/index';
import { assertRefused, forAll, noise, toBase64, toHex, utf8 } from './helpers.mjs';

const found = (text) => scan(text).map(({ start, end }) => text.slice(start, end));
const textsIn = (text) => scan(text).map(({ reading }) => reading.text);

describe('a "+" that a URL turned into a space', () => {
  const withPluses = Array.from({ length: 1500 }, (_, i) => noise(16 + (i % 50), i)).filter((bytes) =>
    /[^+]\+[^+]/.test(toBase64(bytes)),
  );

  it('is put back, with a note', () => {
    assert.ok(withPluses.length > 500);
    for (const bytes of withPluses) {
      const spaced = toBase64(bytes).replaceAll('+', ' ');
      for (const text of [spaced, encodeURIComponent(spaced)]) {
        const { bytes: read, notes } = decode('base64', text);
        assert.equal(toHex(read), toHex(bytes), text);
        assert.match(notes.join(' '), /Read each space as the "\+"/);
      }
    }
  });

  it('is not imagined in spaces that group digits', () =>
    forAll(fc.uint8Array({ minLength: 25, maxLength: 90 }), fc.constantFrom(4, 5, 8), (bytes, width) => {
      const grouped = toBase64(bytes).match(new RegExp(`.{1,${width}}`, 'g'));
      assert.deepEqual(decode('base64', ` ${grouped.join(' ')} `).bytes, bytes);
    }));

  it('is not imagined in spaces around a value', () => {
    for (const text of [' c2FtcGxlIHRleHQ=', 'c2FtcGxlIHRleHQ ', '    c2FtcGxlIHRleHQ=', '    c2FtcGxlIHRleHQ'])
      assert.deepEqual(decode('base64', text).bytes, utf8('sample text'), text);
  });

  it('is found in a log, without the words that follow', () => {
    const payload = 'is it >>> or ~~~ that we want';
    const spaced = toBase64(payload).replaceAll('+', ' ');
    for (const value of [spaced, encodeURIComponent(spaced)])
      assert.deepEqual(textsIn(`GET /cb?state=${value} 200 and more`), [payload]);
  });
});

describe('Base64 values side by side', () => {
  it('are read chunk by chunk when joined after their padding', () => {
    const joined = ['first one.', 'second', 'and a third'].map(toBase64).join('');
    assert.deepEqual(decode('base64', joined).bytes, utf8('first one.secondand a third'));
    assert.deepEqual(textsIn(`body: ${joined}`), ['first one.secondand a third']);
    assertRefused(() => decode('base64', joined, { strict: true }), /joined after their padding/);
  });

  it('are refused when joining their lines would shift their bits', () =>
    assertRefused(() => decode('base64', 'b25lIHZhbHVlIQ\nYW5vdGhlciB2YWx1ZQ'), /each line is a value of its own/, 14));

  it('are not joined across the armour of a bundle', () => {
    const bundle = [1, 2].map((key) => encode('pem', noise(48, key), { label: 'AB' })).join('\n');
    assertRefused(() => decode('base64', bundle), /a line of armour among the digits at line 3/);
    assert.ok(detect(bundle).every(({ chain }) => !chain[0].startsWith('base64')));
  });

  it('are one value when the line ends of its wrap have become spaces', () => {
    const text = 'a sentence that is long enough to be wrapped more than once or twice, '.repeat(2);
    assert.deepEqual(textsIn(`<a>${encode('base64', utf8(text), { wrap: 64, newline: ' ' })}</a>`), [text]);
  });

  it('do not take in the word that follows them', () => {
    const value = toBase64(zlib.gzipSync('words that come to just the length of one line'.slice(0, 31), { level: 0 }));
    assert.deepEqual(found(`a: ${value} next`), [value]);
  });

  it('stay apart on lines of one unusual width', () => {
    const values = ['one password of thirty letters', 'another that is just as long!!'];
    assert.deepEqual(textsIn(`${values.map(toBase64).join('\n')}\n`), values);
  });

  it('are joined if the content runs on, and an edit is then warned of', () => {
    const yaml = 'name: lamp\ncolour: green\nnote: it runs on into a second line';
    const wrapped = toBase64(yaml).replace(/.{40}/, '$&\n');
    const [{ value }] = findValues(wrapped);
    assert.equal(value.content.text, yaml);
    assert.match(cautionsFor({ source: utf8(wrapped), layers: value.layers })[0], /read as one wrapped value/);
  });
});

describe('a PEM block in other text', () => {
  const bytes = noise(150);
  const lines = (content, label) => encode('pem', content, { label }).split('\n');
  const joints = {
    'an added hunk': ['+', '\n+'],
    'a removed hunk': ['-', '\n-'],
    'a C macro': ['"', '\\n" \\\n"'],
    'one line of literals': ['"', '\\n" + "'],
    'a list of strings': ["['", "',\n  '"],
    'a string builder': ['add("', '\\n");\nadd("'],
    'JSON in JSON': ['\\"', '\\\\n'],
    'a comment': ['# ', '\n# '],
  };
  for (const [place, [before, joint]] of Object.entries(joints)) {
    it(`is read whole, and written back alike, in ${place}`, () => {
      const [old, wanted] = [bytes, noise(200, 2)].map((content) => lines(content, 'DATA').join(joint));
      const [{ start, end, value }] = findValues(`${before}${old}\n`);
      assert.deepEqual([start, end - start, value.layers[0].bytes], [before.length, old.length, bytes]);
      const { source: root } = withBytesAt({ source: utf8(old), layers: value.layers }, 1, noise(200, 2));
      assert.equal(Buffer.from(root).toString(), wanted);
    });
  }

  it('is read through the times of a log', () => {
    const log = lines(bytes, 'DATA').map((line, i) => `10:00:0${i} INFO ${line}`);
    assert.deepEqual(scan(log.join('\n'))[0].reading.bytes, bytes);
  });

  it("never gives a diff's marks as digits", () => {
    const hunk = `+${lines(bytes, 'DATA').join('\n+')}`;
    assert.deepEqual(decode('pem', hunk).bytes, bytes);
    assertRefused(() => decode('pem', hunk.slice(1), { strict: true }), /each line starts with "\+" at line 2/);
  });

  it('stays PEM text under percent-encoding', () =>
    assert.deepEqual(detect(encodeURIComponent(encode('pem', utf8('some words inside'))))[0].chain, ['percent']));

  it('is not made of the code between two constants', () =>
    assert.deepEqual(found('HEADER = "-----BEGIN DATA-----"\nPEM_FOOTER = "-----END DATA-----"'), []));

  it('is not shown if it is a private key that cannot be read', () => {
    const start = lines(bytes, 'PRIVATE KEY').slice(0, -1);
    const key = { kty: 'EC', d: start[1] };
    for (const text of [start.join('\n'), `KEY=${JSON.stringify(key)}`, JSON.stringify({ key: JSON.stringify(key) })]) {
      const [{ value }] = findValues(toBase64(text));
      const tree = explore(value).tree;
      assert.ok(!`${shownText({ ...value, tree })} ${tree && printTree(tree)}`.includes(start[1].slice(0, 20)), text);
    }
  });
});

describe('Kubernetes data', () => {
  const manifests = {
    'one-line JSON': '{"data":{"pin":"NDA3"},"kind":"Secret","metadata":{"name":"NDA4"}}',
    'flow style': 'kind: Secret\ndata: {pin: NDA3, other: "{{ x }}"}\nstringData: {a: NDA4}\n',
    'a SecretList': 'items:\n- data:\n    pin: "NDA3"\nkind: SecretList\n',
    'a List': 'kind: List\nitems:\n- {kind: Secret, data: {a: NDA3}}\n- {kind: ConfigMap, data: {a: NDA4}}\n',
    binaryData: 'kind: ConfigMap\ndata:\n  a: NDA4\nbinaryData:\n  pin: NDA3\n',
    'a block scalar': 'kind: Secret\ndata:\n  pin: |-\n    NDA3\n',
    'a template': '{{- if .Values.on }}\nkind: Secret\ndata:\n  a: {{ .Values.a | b64enc }}\n  pin: NDA3\n{{- end }}\n',
    'a log': 'INFO applied {"kind":"Secret","data":{"pin":"NDA3"}} in 3 ms\n',
    'a manifest too large to parse': `kind: Secret\ndata:\n  pin: NDA3\n${'# padding\n'.repeat(30_000)}`,
  };
  for (const [name, text] of Object.entries(manifests))
    it(`is found in ${name}`, () => assert.deepEqual(found(text), ['NDA3']));

  it('survives nesting that would fill the stack', () => {
    for (const start of ['{"kind":"Secret","a":', 'kind: Secret\na: '])
      assert.deepEqual(found(start + '['.repeat(20_000)), []);
  });
});

describe('other misreadings', () => {
  it('a minus sign is no separator of hex', () => {
    for (const text of ['-5000', '10, -20', '[-0x10]']) assertRefused(() => decode('hex', text), /a minus sign/);
  });

  it('a percent-encoded URL starts at its scheme', () => {
    const url = 'https://a.example:8080/wiki/File:the%20annual%20report';
    assert.deepEqual(found(`see (${url}), or ?q=key:two%20or%20more&x=1`), [url, 'key:two%20or%20more']);
  });

  it('32 hex digits of a value are hex, and no UUID', () =>
    assert.deepEqual(detect(toHex(utf8(toBase64('twelve bytes'))))[0].chain, ['hex', 'base64']));

  it('missing padding gets its note when it is detected', () =>
    assert.deepEqual(detect('c2FtcGxlIHRleHQ')[0].notes, ['Accepted missing padding.']));

  it('noise is no UTF-16, though Korean and Chinese are', () => {
    assert.deepEqual(
      found(['땺흙幓9鵥珬觤⍴', '쟔窄隱謶쉞쟠í紴'].map((junk) => toBase64(Buffer.from(junk, 'utf16le'))).join(' ')),
      [],
    );
    const texts = ['안녕하세요 오늘 날씨가 좋습니다', '订单已经发货请注意查收谢谢您的支持'];
    assert.deepEqual(textsIn(texts.map((text) => toBase64(Buffer.from(text, 'utf16le'))).join(', ')), texts);
  });

  const refusals = {
    '0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e1!': /^Not UUID/,
    'eyJhbGciOiJIUzI1NiJ9.e30!.c2ln': /^Not JWT/,
    'data:image/png;base64': /^Not Data URI/,
    'a%20b%2': /^Not Percent/,
    'c2FtcGxlIHRl!eHQ=': /^Not Base64/,
    'src/core/convert/conversion.ts': /in no format/,
    'just some words': /in no format/,
  };
  for (const [text, expected] of Object.entries(refusals))
    it(`the refusal of ${text} names the nearest format`, () =>
      assert.match(explainUnrecognised(text).message, expected));
});
