import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createHash, createPublicKey, X509Certificate } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { encode as toCbor } from 'cbor2';
import { applyPatch } from 'diff';
import fc from 'fast-check';
import { compareDocuments, compareValues } from '../../src/core/compare/compare';
import { hunksOf, unifiedDiff } from '../../src/core/compare/line-diff';
import { encode } from '../../src/index';
import { issue } from '../support/certificates.mjs';
import { png, zip } from '../support/files.mjs';
import { forAll, noise, toBase64, utf8 } from './helpers.mjs';

const secret = (data) =>
  `kind: Secret\ndata:\n${Object.entries(data)
    .map(([key, value]) => `  ${key}: ${toBase64(value)}\n`)
    .join('')}`;
const compare = (...files) =>
  compareDocuments(
    files.map((file) => (typeof file === 'string' ? utf8(file) : file)),
    { reveal: true },
  );
const rows = (...files) =>
  compare(...files).changes.map(({ kind, name, line }) => [kind, name, line].filter(Boolean).join(' '));
const shown = (file) => compare('', file).texts[1];
const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
const token = (claims, signature) =>
  ['{"alg":"HS256"}', JSON.stringify(claims), noise(32, signature)]
    .map((part) => Buffer.from(part).toString('base64url'))
    .join('.');

describe('comparing two documents', () => {
  let old, renewed;
  before(async () => {
    old = await issue('shop.example');
    renewed = await issue('shop.example', { keys: old.keys });
  });

  it('names the keys that were added, removed, changed or moved, and other lines by their number', () => {
    const before = `# one\n${secret({ a: 'alpha', b: 'bravo', c: 'charlie', d: 'delta', e: 'echo', f: 'foxtrot' })}`;
    const after = `# two\n${secret({ b: 'bravo', c: 'other', d: 'delta', e: 'echo', a: 'alpha', g: 'golf' })}x: 1\n`;
    assert.deepEqual(rows(before, after), [
      'changed 1',
      'changed c 5',
      'moved a 8',
      'removed f 9',
      'added g 9',
      'added 10',
    ]);
  });

  it('calls a key changed whose other value is not known to be encoded', () => {
    const [known, unknown] = [btoa('a sample secret'), toBase64(noise(18))].map((value) => `A=1\nKEY=${value}\n`);
    assert.deepEqual([rows(known, unknown), rows(unknown, known)], [['changed KEY 2'], ['changed KEY 2']]);
  });

  it('calls a key changed that has moved too', () => {
    const [before, after] = [
      { a: 'alpha', b: 'bravo', c: 'charlie' },
      { b: 'bravo', c: 'charlie', a: 'other' },
    ].map(secret);
    assert.deepEqual(rows(before, after), ['changed a 5']);
    assert.deepEqual(rows(secret({ a: 'alpha', b: 'bravo' }), secret({ b: 'alpha', a: 'bravo' })), [
      'changed b 3',
      'changed a 4',
    ]);
  });

  const names = {
    '.env: ': '.env',
    '  01-init.sql: ': '01-init.sql',
    'export TOKEN=': 'TOKEN',
    '{"a":1,"token":"': 'token',
    '<config><token>': 'token',
    'admin:hunter2:': undefined,
    'PASSWORD=hunter2=': undefined,
    'password: "hunter2:': undefined,
  };
  for (const [lead, name] of Object.entries(names)) {
    it(`names the value after ${lead} as ${name ?? 'nothing'}`, () => {
      const { changes } = compare(...['an old secret', 'a newer secret'].map((text) => `x\n${lead}${btoa(text)}\n`));
      assert.deepEqual(
        changes.map((change) => [change.kind, change.name]),
        [['changed', name]],
      );
    });
  }

  it('tells the line ends of a key, for which ssh would refuse it', () => {
    const factsOf = (key) => compare(secret({ key: old.key }), secret({ key })).changes[0].facts;
    assert.deepEqual(factsOf(old.key.trimEnd()), ['+ No line feed at its end']);
    assert.deepEqual(factsOf(old.key.replaceAll('\n', '\r\n')), ['+ Line ends: CRLF']);
  });

  it('names the last line if only its line end went', () => assert.deepEqual(rows('a\nb\n', 'a\nb'), ['changed 2']));

  it('tells two Secrets that swapped their passwords', () => {
    const both = (first, second) => `${secret({ password: first })}---\n${secret({ password: second })}`;
    assert.deepEqual(rows(both('one', 'two'), both('two', 'one')), ['changed password 3', 'changed password 7']);
  });

  it('counts the lines of the file, in which a value may take many', () => {
    assert.deepEqual(rows(`${old.crt}end\n`, `${old.crt}END\n`), [`changed ${old.crt.split('\n').length}`]);
  });

  const config = 'host = db.example\nport = 5432\nretries = 3\n'.repeat(4);
  const digits = toBase64(config);
  const spellings = {
    quotes: `"${digits}"`,
    'a block': `|\n${digits.replace(/.{1,64}/g, '    $&\n').trimEnd()}`,
    gzip: toBase64(gzipSync(config)),
    zlib: toBase64(deflateSync(config)),
  };
  for (const [name, spelling] of Object.entries(spellings)) {
    it(`finds no difference under ${name}, and says that the spelling has one`, () => {
      const { isSame, texts, notes } = compare(
        ...[digits, spelling].map((text) => `kind: Secret\ndata:\n  ini: ${text}\nx: 1\n`),
      );
      assert.deepEqual([isSame, texts[0]], [true, texts[1]]);
      assert.deepEqual(
        notes,
        name === 'quotes' ? [] : ['1 value holds the same as before, but encoded otherwise: ini.'],
      );
    });
  }

  it('reads a renewal as a new serial number, with the same key', () => {
    const [{ facts }] = compare(secret({ 'tls.crt': old.crt }), secret({ 'tls.crt': renewed.crt })).changes;
    const serial = ({ crt }) => new X509Certificate(crt).serialNumber.toLowerCase();
    assert.deepEqual(facts.slice(0, 2), [`- Serial number: ${serial(old)}`, `+ Serial number: ${serial(renewed)}`]);
    assert.doesNotMatch(facts.join('\n'), /public key|Subject/i);
  });

  it('compares binary files, and a certificate in DER with itself in PEM', () => {
    const [der, other] = [old, renewed].map(({ crt }) => new Uint8Array(new X509Certificate(crt).raw));
    assert.deepEqual(rows(der, other), ['changed 1']);
    assert.deepEqual(rows(der, old.crt), []);
  });

  it('shows a private key by the fingerprint that its certificate has too', async () => {
    const other = await issue('other.example');
    const fingerprint = ({ key }) =>
      `SHA-256 of the public key: ${sha256(createPublicKey(key).export({ type: 'spki', format: 'der' }))}`;
    assert.deepEqual(compare(old.key, other.key).changes[0].facts, [
      `- ${fingerprint(old)}`,
      `+ ${fingerprint(other)}`,
    ]);
    assert.ok(shown(old.crt).includes(fingerprint(old)));
  });

  it('shows binary as its type, size and digest', () => {
    const [picture, blob] = [png(3, 2), noise(40)];
    const text = shown(secret({ picture, blob }));
    assert.ok(
      text.includes(`picture: ‹PNG image · 3 × 2 · ${picture.length} bytes\n    SHA-256: ${sha256(picture)}\n  ›`),
      text,
    );
    assert.ok(text.includes(`blob: ‹binary · 40 bytes\n    SHA-256: ${sha256(blob)}\n  ›`), text);
  });

  it('gives each claim, member and entry a line', () => {
    assert.match(
      shown(token({ sub: 'ann', exp: 1_900_000_000 })),
      /^ {2}Expires: 2030-03-17T17:46:40Z\n(.*\n)* {4}"sub": "ann",$/m,
    );
    assert.match(
      shown(secret({ message: toCbor({ customer: 'Ann Example', items: ['lamp'] }) })),
      /^ {4}customer: Ann Example\n {4}items:\n {6}0: lamp$/m,
    );
    assert.match(shown(secret({ files: zip({ 'a.txt': 'first entry' }) })), /a\.txt: ‹first entry›/);
  });

  it('leaves an id and legible text as they stand', () => {
    const text = 'id: 0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17\nname: One%20Two%20Three\n';
    assert.equal(shown(text), text.replace(/0193\S+/, '‹$&›'));
    assert.match(shown(secret({ id: text.slice(4, 40) })), /id: ‹+0193e4b2-/);
  });

  it('keeps the rest of a document that speaks of a private key', () => {
    const text = `# The private key is elsewhere.\n${secret({ note: 'a text whose digits are as long as a key' })}`;
    assert.match(
      shown(`${text}name: shop\n\npath: ${'src/main'.repeat(5)}\n`),
      /‹a text whose.*\nname: shop\n\npath: src/,
    );
  });

  const unlike = {
    'a line feed at the end': ['sample', 'sample\n'],
    'a line feed and its escape': ['sample\n', 'sample\\n'],
    'a line feed after a token': ['', '\n'].map((end) => token({ sub: 'ann' }) + end),
    'Base64 once more': ['a sample secret', btoa('a sample secret')],
    'a space at the end': ['sample', 'sample '],
    'line ends': ['a = 1\nb = 2\n', 'a = 1\r\nb = 2\r\n'],
    'a byte order mark': ['sample text', '\ufeffsample text'],
    'a charset': ['sample text', Buffer.from('sample text', 'utf16le')],
    'only the signature of a token': [token({ sub: 'ann' }, 'one'), token({ sub: 'ann' }, 'two')],
    'only a space in a signed payload': ['{"sub":"ann"}', '{"sub": "ann"}'].map((claims) =>
      token({}).replace('.e30.', `.${Buffer.from(claims).toString('base64url')}.`),
    ),
    'only a tag': ['AA', 'BB'].map((tag) => encode('tagged-base64', utf8('Beautiful'), { tag })),
    'only a prefix': ['one', 'two'].map((prefix) => encode('bech32', noise(20), { prefix })),
    'only a media type': ['image/png', 'image/x'].map((type) => `data:${type};base64,${toBase64(png(1, 1))}`),
    'a byte past what a field shows': ['one', 'two'].map((end) =>
      toCbor({ name: 'a long message', data: Uint8Array.of(...noise(200), ...utf8(end)) }),
    ),
    'a byte past the limit of inflating': ['1', '2'].map((end) => gzipSync('a '.repeat(2 ** 23 + 2 ** 16) + end)),
  };
  for (const [what, values] of Object.entries(unlike)) {
    it(`does not miss ${what}`, () => {
      const { isSame, texts } = compare(...values.map((value) => secret({ value })));
      assert.ok(!isSame && texts[0] !== texts[1]);
    });
  }

  it('misses no change of a value, and makes none up', () => {
    const content = fc.oneof(fc.string({ unit: 'grapheme', minLength: 1 }).map(utf8), fc.uint8Array({ minLength: 1 }));
    forAll(content, content, (a, b) => {
      const { isSame } = compare(secret({ a, b }), secret({ a: b, b }));
      return isSame === Buffer.from(a).equals(b);
    });
  });

  it('does not depend on the clock', () => {
    const [document, now] = [
      `${token({ exp: 1_900_000_000 })}\n${old.crt}0193e4b2-7c00-7a41-9d3e-5b6f0c2a8e17\n`,
      Date.now,
    ];
    const today = shown(document);
    Date.now = () => now() + 400 * 86_400_000;
    try {
      assert.equal(shown(document), today);
    } finally {
      Date.now = now;
    }
  });

  it('tells other line ends once', () => {
    const { isSame, changes, notes } = compare(old.crt, old.crt.replaceAll('\n', '\r\n'));
    assert.deepEqual([isSame, changes, notes], [false, [], ['The line ends were LF, and are CRLF.']]);
    assert.deepEqual(compare('a\nb\n', 'a\nb\r\n').notes, ['The line ends were LF, and are CRLF and LF.']);
  });
});

describe('comparing two values', () => {
  it('finds the same under another format, or none', () => {
    const text = 'The same sentence.';
    for (const other of [Buffer.from(text).toString('hex'), text])
      assert.deepEqual(compareValues([btoa(text), other]).texts, [text, text]);
  });

  it('leaves plain words alone, though they are valid digits', () => {
    assert.deepEqual(compareValues(['password', 'Password']).texts, ['password', 'Password']);
  });

  it('finds a digest in hex to be one in Base64', () => {
    const digest = createHash('sha256').update('x').digest();
    assert.ok(compareValues([digest.toString('hex'), digest.toString('base64')]).isSame);
  });
});

describe('a diff of lines', () => {
  it('is a patch that makes the new text of the old', () => {
    const text = fc
      .array(fc.constantFrom('a\n', 'b\n', 'c\n', 'd\n', '\n', 'e'), { maxLength: 40, size: 'max' })
      .map((lines) => lines.join(''));
    forAll(text, text, (before, after) => {
      const hunks = unifiedDiff(before, after);
      return before === after ? hunks === '' : applyPatch(before, `--- a\n+++ b\n${hunks}`) === after;
    });
  });

  it('takes all between the common ends for one change, if lines are shuffled beyond its limit', () => {
    const lines = Array.from({ length: 5000 }, (_, i) => String(i));
    const middle = { start: 1, end: 5001 };
    assert.deepEqual(hunksOf(['a', ...lines, 'z'], ['a', ...lines.toReversed(), 'z']), [{ old: middle, new: middle }]);
  });
});

describe('decant diff', () => {
  let cwd;
  before(() => {
    cwd = mkdtempSync(join(tmpdir(), 'decant-diff-'));
    writeFileSync(join(cwd, 'a'), `plain: first\n${secret({ password: 'old secret' })}`);
    writeFileSync(join(cwd, 'b'), `plain: second\n${secret({ password: 'new secret' })}`);
  });
  after(() => rmSync(cwd, { recursive: true }));
  const diff = (...args) => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/cli.cjs'), 'diff', ...args], {
      cwd,
      encoding: 'utf8',
    });
    return [status, stdout, stderr];
  };

  it('shows no text unasked', () => {
    const printed = 'b:1  changed  1 line outside the encoded values\nb:4  changed  password  Base64 › text\n';
    assert.deepEqual(diff('a', 'b'), [1, printed, '']);
    assert.deepEqual(diff('a', 'a'), [0, '', '']);
  });

  it('gives a unified diff with --reveal', () => {
    const lines = ['--- a', '+++ b', '@@ -1,4 +1,4 @@', '-plain: first', '+plain: second', ' kind: Secret', ' data:'];
    const printed = [...lines, '-  password: ‹old secret›', '+  password: ‹new secret›', ''].join('\n');
    assert.deepEqual(diff('--reveal', 'a', 'b'), [1, printed, '']);
  });

  it('exits with 2 for trouble', () => {
    assert.deepEqual(diff('a', 'none'), [2, '', 'decant: none does not exist.\n']);
    assert.deepEqual(diff('.', 'b'), [2, '', 'decant: . is a folder.\n']);
    assert.equal(diff('a')[0], 2);
  });
});
