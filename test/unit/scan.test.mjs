import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { listAndCheck } from '../../src/core/overview/checked-listing';
import { listValues } from '../../src/core/overview/listing';
import { findProblems } from '../../src/core/overview/problems';
import { walkFiles } from '../../src/core/overview/walk';
import * as library from '../../src/index';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { noise, toBase64, utf8 } from './helpers.mjs';

const list = (text, options) => listValues(text, { expiringDays: 30, textLength: Infinity, ...options }).values;
const token = (claims) =>
  [{ alg: 'HS256' }, claims, 'signature']
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.');
const SENTENCE = btoa('a sentence in plain words');

describe('listing the values of a text', () => {
  it('counts lines of every kind, and columns in UTF-16 units', () => {
    const places = list(`a\r\n😀 ${SENTENCE}\r\rkey: ${SENTENCE}`).map(({ from, name }) => [
      from.line,
      from.column,
      name,
    ]);
    assert.deepEqual(places, [
      [1, 3, undefined],
      [3, 5, 'key'],
    ]);
  });

  const large = `${'many words, '.repeat(200_000)}and a Needle`;
  const hidden = {
    'under gzip, far in': [toBase64(gzipSync(large)), 'needle'],
    'in the claims of a token in Base64': [btoa(token({ iss: 'login.example' })), 'login.example'],
    'in a value inside decoded JSON': [btoa(JSON.stringify({ note: SENTENCE })), 'plain words'],
    'in a field of a certificate': [btoa(certificateExpiringIn(99)), 'CHECKOUT.shop'],
    'with the marks of a regular expression': [btoa('the price is (a+b)* in all'), '(a+b)*'],
  };
  for (const [where, [value, find]] of Object.entries(hidden)) {
    it(`finds text ${where}`, () => {
      const [found, ...others] = list(`one: ${btoa('nothing of the kind')}\ntwo: ${value}\n`, { find });
      assert.deepEqual([found.name, found.match.excerpt[1].toLowerCase(), others], ['two', find.toLowerCase(), []]);
    });
  }

  it('says when a value is too large to search', () => {
    const options = { find: 'x', expiringDays: 0, textLength: 0 };
    assert.equal(listValues(toBase64(gzipSync('words '.repeat(3_000_000))), options).isCut, true);
  });

  it('shows nothing of a private key, whole or cut short', () => {
    const key = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'pkcs8', format: 'pem' });
    const secret = key.split('\n')[1].slice(48);
    for (const text of [key, key.slice(0, 150), `user: me\nkey: |\n${key}`, `{"kty":"EC","d":"${secret}"}`]) {
      const values = [...list(btoa(text)), ...list(btoa(text), { find: secret.slice(0, 6) })];
      assert.equal(values.length, 2);
      assert.ok(!JSON.stringify(values).includes(secret.slice(6)), text);
    }
  });

  it('warns of certificates by their days, and never of a token', async () => {
    const text = [...[-3, 10, 40].map(certificateExpiringIn), token({ exp: 1_000_000_000 })].join('\n');
    assert.deepEqual(
      (await listAndCheck(text, { expiringDays: 30, textLength: 0 })).values.map(({ problem }) => problem),
      ['The certificate expired 3 days ago.', 'The certificate expires in 10 days.', undefined, undefined],
    );
    assert.deepEqual(
      await Promise.all([0, 30, 50].map(async (days) => (await findProblems(text, days)).length)),
      [1, 2, 3],
    );
  });
});

describe('text that can be read as it stands', () => {
  const legible = [
    '<p>Don&#8217;t wait &#8212; it&#8217;s here</p>',
    '<a title="&lt;b class=&quot;x&quot;&gt;Bold words&lt;/b&gt;">',
    String.raw`"isn\u2019t \u201cready\u201d"`,
    String.raw`"d\u00e9j\u00e0 vu \u00e0 Paris,\ncet \u00e9t\u00e9"`,
    'One%20Two%20Three',
    'One%2520Two%2520Three',
    '?q=is%3Aopen+label%3Aeasy',
    'reports%2Fquarterly%2Fsummary',
    'It isn=E2=80=99t ready, and the caf=C3=A9 is cl=\nosed',
    '=?iso-8859-1?Q?J=F6rg_M=FCller?=',
  ];
  const illegible = [
    String.raw`"\u4f60\u597d"`,
    String.raw`"then the page calls \x65\x76\x61\x6c with the rest of it"`,
    String.raw`"a \ud83d\ude00\ud83d\ude80\ud83c\udf0d"`,
    encodeURIComponent('Привет'),
    encodeURIComponent(encodeURIComponent('Привет')),
    `https://encyclopedia.example/articles/${encodeURIComponent('Мир')}`,
    `=?utf-8?B?${btoa('plain words')}?=`,
    encodeURIComponent('{"username":"administrator","remember":true}'),
    encodeURIComponent(btoa('a sentence in plain words')),
    `?signature=${encodeURIComponent(toBase64(noise(64)))}`,
    `<a title="&lt;key name=&quot;x&quot;&gt;${SENTENCE}&lt;/key&gt;">`,
    '<a title="&lt;b&gt;Key&lt;/b&gt; &lt;i&gt;-----BEGIN PRIVATE KEY----- not a real one&lt;/i&gt;">',
    '=?utf-8?Q?the_caf=E9_is_closed?=',
    SENTENCE,
  ];
  const outcomeOf = (text) => {
    const { values, hiddenCount } = listValues(text, { expiringDays: 0, textLength: 0, hidesLegible: true });
    return { rows: values.length, hiddenCount, marks: library.scan(text).map(({ isLegible }) => isLegible) };
  };
  for (const text of legible)
    it(`counts ${JSON.stringify(text)}`, () =>
      assert.deepEqual(outcomeOf(text), { rows: 0, hiddenCount: 1, marks: [true] }));
  for (const text of illegible)
    it(`lists ${JSON.stringify(text)}`, () =>
      assert.deepEqual(outcomeOf(text), { rows: 1, hiddenCount: 0, marks: [undefined] }));

  it('keeps its row if it is too long to judge', () =>
    assert.equal(outcomeOf(`<p>${'Don&#8217;t wait. '.repeat(5000)}</p>`).rows, 1));

  it('does not use up the rows of a list', () => {
    const values = list(`${'One%20Two%20Three\n'.repeat(5)}key: ${SENTENCE}`, { hidesLegible: true, most: 2 });
    assert.deepEqual(
      values.map(({ name }) => name),
      ['key'],
    );
  });
});

describe('the values that Kubernetes declares', () => {
  const manifests = {
    'after a comment': '# for the shop\nkind: Secret\ndata:\n  pin: NDA3\n',
    'after a document mark': '---\nkind: Secret\ndata:\n  pin: NDA3\n',
    'in a ConfigMap': 'kind: ConfigMap\nbinaryData:\n  pin: NDA3\n',
    'in braces': 'kind: Secret\ndata: { pin: NDA3 }\n',
    'in a list': 'kind: SecretList\nitems:\n- data:\n    pin: NDA3\n',
    'in a block': '# for the shop\nkind: Secret\ndata:\n  pin: |\n    ND\n    A3\ntype: Opaque\n',
    'in a template': 'kind: Secret\n{{- if .Values.pin }}\ndata:\n  pin: NDA3\n{{- end }}\n',
    'in JSON': '{\n  "kind": "Secret",\n  "data": {\n    "pin": "NDA3"\n  }\n}\n',
    'in a file too large to parse': `${'# a remark\n'.repeat(30_000)}kind: Secret\ndata:\n  pin: NDA3\n`,
  };
  for (const [where, manifest] of Object.entries(manifests)) {
    it(`are found ${where}, whatever ends the lines`, () => {
      const found = (end) => list(manifest.replaceAll('\n', end)).map(({ from, text }) => ({ from, text }));
      const [{ from }] = found('\n');
      for (const end of ['\n', '\r\n', '\r']) assert.deepEqual(found(end), [{ from, text: '407' }]);
    });
  }
});

describe('walking a folder', () => {
  async function walked(files, options = {}) {
    const entriesOf = (folder) =>
      Object.keys(files)
        .filter((path) => path.startsWith(folder))
        .map((path) => path.slice(folder.length).split('/'))
        .map(([name, below]) => [name, below ? 'folder' : 'file']);
    const tree = { list: async (folder) => entriesOf(folder), read: async (path) => utf8(files[path]) };
    const paths = [];
    for await (const { path, skipped } of walkFiles(tree, options))
      if (!skipped && !path.endsWith('.gitignore')) paths.push(path);
    return paths;
  }
  const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

  it('lets the deepest ignore file decide', async () => {
    const rules = { '.gitignore': '*.log\r\nout/\n/top\n', 'a/.gitignore': '!keep.log\n!out/\n' };
    const files = empty('top', 'x.log', 'X.LOG', 'out/f', 'a/top', 'a/keep.log', 'a/x.log', 'a/out/f', 'a/out/x.log');
    assert.deepEqual(await walked({ ...rules, ...files }), ['X.LOG', 'a/keep.log', 'a/out/f', 'a/top']);
  });

  it('enters an ignored folder that is named, under the rules above it', async () => {
    const files = { '.gitignore': '*.log\nout*\n', ...empty('out[1]/f', 'out[1]/x.log', 'other') };
    assert.deepEqual(await walked(files, { start: 'out[1]' }), ['out[1]/f']);
  });

  it('reads globs as the settings do', async () => {
    const excludes = {
      '**/*.{a,b}': true,
      gen: true,
      'tmp/**': true,
      '**/*.js': { when: '$(basename).ts' },
      '**/*.ts': false,
    };
    const files = empty('d/f.a', 'f.b', 'gen/f', 'd/gen/f', 'tmp/f', 'x.js', 'x.ts', 'y.js');
    assert.deepEqual(await walked(files, { excludes }), ['d/gen/f', 'x.ts', 'y.js']);
  });
});

describe('decant scan', () => {
  let top;
  const scan = (...args) =>
    spawnSync(process.execPath, [resolve('dist/cli.cjs'), 'scan', ...args], {
      cwd: join(top, 'tree'),
      encoding: 'utf8',
    });

  before(() => {
    top = mkdtempSync(join(tmpdir(), 'decant-scan-'));
    const files = {
      'outside.txt': SENTENCE,
      'page.html': `<a href="One%20Two%20Three">\n<p>Don&#8217;t, it&#8217;s late</p>\n${SENTENCE}`,
      'tree/.gitignore': 'built.txt',
      'tree/built.txt': SENTENCE,
      'tree/data.bin': Buffer.concat([noise(2000), Buffer.from(`\0 ${SENTENCE} `)]),
      'tree/old.log': Buffer.from(`caf\xe9\r\nsaid ${btoa('a \x1b[2J sentence in plain words')}`, 'latin1'),
      'tree/tls/site.pem': Buffer.from(`\ufeff${certificateExpiringIn(10)}`, 'utf16le'),
    };
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(top, path)), { recursive: true });
      writeFileSync(join(top, path), content);
    }
    symlinkSync(top, join(top, 'tree/up'), 'junction');
  });
  after(() => rmSync(top, { recursive: true }));

  it('lists text files in any encoding, and no decoded text', () => {
    const { stdout, status } = scan('--json');
    const [log, pem, ...others] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      [log, others, status],
      [{ file: 'old.log', line: 2, column: 6, chain: ['base64'], summary: '30 bytes' }, [], 0],
    );
    assert.match(
      `${pem.file}: ${pem.summary}. ${pem.problem}`,
      /^tls\/site\.pem: .*shop\.example.*expires in 10 days\.$/,
    );
  });

  it('reveals text that cannot drive a terminal, and goes on after a file that it cannot read', () => {
    const { stdout, stderr, status } = scan('missing', 'old.log', '--reveal');
    assert.equal(stdout, 'old.log:2:6  Base64 › text  30 bytes  = a \\u{1b}[2J sentence in plain words\n');
    assert.deepEqual([stderr, status], ['decant: missing does not exist.\n', 1]);
  });

  it('counts the text that can be read as it stands, unless it is asked for', () => {
    const shown = (...flags) => {
      const { stdout, stderr } = scan('../page.html', ...flags);
      return [stdout.match(/(?<=html:)\d/g).join(), stderr];
    };
    assert.deepEqual(shown(), [
      '3',
      'decant: Left out 2 values that can be read as they stand. Use --all to list them.\n',
    ]);
    assert.deepEqual(shown('--all'), ['1,2,3', '']);
    assert.deepEqual(shown('--find', 'one two'), ['1', '']);
    const { stdout, stderr } = scan('../page.html', '--json');
    const marks = stdout.match(/.+/g).map((line) => JSON.parse(line).isLegible);
    assert.deepEqual([marks, stderr], [[true, true, undefined], '']);
  });

  it('checks certificates against --expiring', () =>
    assert.deepEqual([scan('--check').status, scan('--check', '--expiring', '5').status], [1, 0]));
});
