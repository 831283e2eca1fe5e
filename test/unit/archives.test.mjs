import assert from 'node:assert/strict';
import { generateKeyPairSync, X509Certificate } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { unzipSync, Zip, ZipDeflate } from 'fflate';
import { parseTar } from 'nanotar';
import { compressionById } from '../../src/core/codecs/registry';
import { listEntries, openEntry } from '../../src/core/inspect/opening';
import { valueOfBytes } from '../../src/core/inspect/relayer';
import { wholeTree } from '../../src/core/inspect/stage-tree';
import { listAndCheck } from '../../src/core/overview/checked-listing';
import { listValues } from '../../src/core/overview/listing';
import { findProblems } from '../../src/core/overview/problems';
import { findValues } from '../../src/core/recognise/scan';
import { explore } from '../../src/core/recognise/tree';
import { hoverTextOf } from '../../src/editor/hover/markdown';
import { detect, explain } from '../../src/index';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { keyStore, tar, zip } from '../support/files.mjs';
import { assertRefused, forAll, noise, toBase64, utf8 } from './helpers.mjs';

const FILES = { 'conf/app.json': '{"retries": 3}', 'notes.txt': 'The quarterly figures. '.repeat(9), last: 'The end.' };
const inSecret = (bytes) => `kind: Secret\ndata:\n  bundle: ${toBase64(bytes)}\n`;
const rowOf = async (bytes, options) =>
  (await listAndCheck(inSecret(bytes), { expiringDays: 30, textLength: 0, ...options })).values[0];
const hoverOf = (bytes) => hoverTextOf(findValues(inSecret(bytes))[0].value);
const textsOf = (bytes) => explain(bytes).children.map(({ inner, problem }) => problem ?? inner?.text);
/** Where the record of that entry starts in the list at the end of a ZIP. */
const recordOf = (bytes, name) => bytes.lastIndexOf(name) - 46;

function countingInflations(body) {
  const deflate = compressionById('deflate');
  const { decompress } = deflate;
  let count = 0;
  deflate.decompress = (...args) => (count++, decompress(...args));
  try {
    body(() => count);
  } finally {
    deflate.decompress = decompress;
  }
}

describe('an archive', () => {
  const names = fc.stringMatching(/^[a-zé語]{1,9}(?:\/[a-z]{1,9})?\.bin$/);
  const anyFiles = fc.dictionary(names, fc.uint8Array({ maxLength: 600 }), { minKeys: 1, maxKeys: 5 });
  const contentsOf = (bytes) => {
    const value = valueOfBytes(bytes);
    return listEntries(value).map(({ name, index }) => [name, Buffer.from(openEntry(value, index).value.source)]);
  };

  it('has the entries that fflate and nanotar find', () =>
    forAll(anyFiles, fc.constantFrom(0, 6), (files, level) => {
      const [zipped, tarred] = [zip(files, { level }), tar(files)];
      const unzipped = Object.entries(unzipSync(zipped)).map(([name, data]) => [name, Buffer.from(data)]);
      assert.deepEqual(contentsOf(zipped), unzipped);
      const untarred = parseTar(new Uint8Array(tarred)).map(({ name, data = [] }) => [name, Buffer.from(data)]);
      assert.deepEqual(contentsOf(tarred), untarred);
    }));

  it('lists names, sizes and dates on hover, with whatever is notable', () => {
    const { answer, body } = hoverOf(zip({ 'a|b.txt': 'Some words.', 'tls/site.pem': certificateExpiringIn(9.5) }));
    assert.match(answer, /^\*\*ZIP archive · 2 entries · \d+ bytes unpacked/);
    const lines = body.replace(/\\(?!\|)/g, '').split('\n');
    assert.equal(lines[2], String.raw`| a\|b.txt&emsp; | 11 bytes&emsp; | 2026-03-04 05:06 |`);
    assert.match(lines.slice(4).join('\n'), /^\n- ` tls\/site.pem ` → Certificate for shop.example · expires[^\n]*$/);
  });

  for (const [kind, pack] of Object.entries({ ZIP: zip, 'tar under gzip': (files) => gzipSync(tar(files)) })) {
    it(`is searched and checked for expiry as ${kind}`, async () => {
      const bytes = pack({ ...FILES, 'inner.zip': zip({ 'site.pem': certificateExpiringIn(-3) }) });
      assert.equal((await rowOf(bytes, { find: 'QUARTERLY' })).match.field, 'notes.txt');
      assert.equal((await rowOf(bytes, { find: 'site.pem' })).match.excerpt[1], 'site.pem');
      assert.equal(await rowOf(bytes, { find: 'yearly' }), undefined);
      assert.equal((await rowOf(bytes)).problem, 'The certificate expired 3 days ago.');
      assert.match((await findProblems(inSecret(bytes), 30))[0].details[0], /^Certificate for shop.example · expired/);
    });
  }

  it('is listed without inflating, and each entry is inflated once it is looked at', () =>
    countingInflations((count) => {
      const bytes = zip(FILES);
      const trees = [explain(bytes), detect(toBase64(bytes))[0].structure];
      assert.deepEqual([listEntries(valueOfBytes(bytes)).length, trees[1].children.length, count()], [3, 3, 0]);
      const [{ inner, problem }] = trees[0].children;
      assert.deepEqual([inner.text, problem, count()], [FILES['conf/app.json'], undefined, 1]);
    }));

  it('is inflated in the inspector only if it is small', () => {
    const nestedIn = (files, stored) => wholeTree(valueOfBytes(zip(files, { stored }))).table.nested.size;
    const large = { ...FILES, large: Buffer.alloc(2e6) };
    assert.deepEqual([nestedIn(FILES), nestedIn(large), nestedIn(large, ['conf/app.json'])], [3, 0, 1]);
  });

  it('has a private key masked in the inspector, however large it is', () => {
    const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
    const bytes = tar({ large: noise(2e6), 'site.key': key });
    const [{ start, length }] = wholeTree(valueOfBytes(bytes)).table.secrets;
    const at = bytes.indexOf(key.split('\n')[1]);
    assert.ok(start <= 8 * at && start + length >= 8 * (at + 64));
    assert.equal(openEntry(valueOfBytes(bytes), 1).value.content.text, key);
  });
});

describe('a bad entry', () => {
  const others = (problem) => [FILES['conf/app.json'], problem, FILES.last];

  it('of a ZIP says that it is damaged, and the rest still open', async () => {
    const bytes = zip(FILES, { level: 0 });
    bytes[bytes.indexOf('quarterly')] ^= 1;
    assert.deepEqual(textsOf(bytes), others('Its checksum is wrong, so it is damaged.'));
    assert.equal((await rowOf(bytes)).problem, 'notes.txt: Its checksum is wrong, so it is damaged.');
    assertRefused(() => openEntry(valueOfBytes(bytes), 1), /^notes.txt cannot be opened. Its checksum is wrong/);
  });

  it('of a tar says so too', () => {
    const bytes = tar(FILES);
    bytes[1024 + 130] ^= 1;
    assert.deepEqual(textsOf(bytes), others('The header at byte 1024 is damaged.'));
  });

  it('that is encrypted is no fault', async () => {
    const bytes = zip(FILES);
    bytes[recordOf(bytes, 'notes.txt') + 8] |= 1;
    assert.deepEqual(textsOf(bytes), others(undefined));
    assert.match(explain(bytes).summary, / · 1 encrypted$/);
    assert.deepEqual([(await rowOf(bytes)).problem, listValues(inSecret(bytes), {}).isCut], [undefined, true]);
    assertRefused(() => openEntry(valueOfBytes(bytes), 1), 'notes.txt cannot be opened. It is encrypted.');
  });

  it('leaves those before the cut, in an archive that is cut short', async () => {
    const chunks = [];
    const streamed = new Zip((_, chunk) => chunks.push(chunk));
    for (const [name, text] of Object.entries(FILES)) {
      const file = new ZipDeflate(name);
      streamed.add(file);
      file.push(utf8(text), true);
    }
    streamed.end();
    for (const whole of [zip(FILES), Buffer.concat(chunks), tar(FILES)]) {
      const bytes = whole.subarray(0, whole.indexOf('last') + 2);
      assert.deepEqual(textsOf(bytes), Object.values(FILES).slice(0, 2));
      assert.match(explain(bytes).summary, /2 entries or more$/);
      assert.match((await rowOf(bytes)).problem, /^Cut short at byte/);
    }
  });

  it('has its name in code page 437 unless it is UTF-8', () => {
    const bytes = zip({ 'caf_.txt': 'a' });
    bytes[recordOf(bytes, 'caf_') + 46 + 3] = 0x82;
    assert.equal(explain(bytes).children[0].name, 'café.txt');
  });
});

describe('an archive that is a bomb', () => {
  it('is refused by the size that it declares, with nothing inflated', () =>
    countingInflations((count) => {
      const bytes = zip({ bomb: Buffer.alloc(1e5) });
      bytes.writeUInt32LE(3e9, recordOf(bytes, 'bomb') + 24);
      assert.deepEqual([textsOf(bytes), count()], [['Its 3 GB would take the value over the limit of 256 MiB.'], 0]);
      assert.ok(listValues(inSecret(bytes), {}).isCut);
    }));

  it('is stopped at that size if it lies', () => {
    const bytes = zip({ bomb: Buffer.alloc(1e7) });
    bytes.writeUInt32LE(10, recordOf(bytes, 'bomb') + 24);
    assert.deepEqual(textsOf(bytes), ['It does not unpack to the 10 bytes that it declares.']);
  });

  it('spends one budget on all of its entries, at every depth', () => {
    const inner = zip({ a: noise(4000), b: noise(4000, 1) });
    const { tree } = explore(valueOfBytes(zip({ first: inner, second: inner })), { bytes: 25_000, fields: 100 });
    const codes = tree.children.map((field) => field.inner.tree.children.map(({ problem }) => problem?.code));
    assert.deepEqual(codes, [
      [undefined, undefined],
      ['limit', 'limit'],
    ]);
  });

  it('is followed only so deep', () => {
    let [field] = explain(Array.from({ length: 12 }).reduce((inner) => zip({ inner }), 'core')).children;
    let depth = 0;
    for (; field.inner; depth++) [field] = field.inner.structure.children;
    assert.deepEqual([depth, field.problem], [8, 'It lies deeper than the limit of 8 levels.']);
  });

  it('lists only as many entries as the budget has fields, and still counts them all', () => {
    const bytes = zip(Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`file ${i}`, ''])));
    const { tree } = explore(valueOfBytes(bytes), { bytes: 1000, fields: 20 });
    assert.deepEqual([tree.summary, tree.children.length], ['ZIP archive · 50 entries', 20]);
    assert.match(tree.problem.message, /^Only the first 20 entries fit in the limit/);
  });
});

describe('a Java key store', () => {
  const bytes = keyStore('site', new X509Certificate(certificateExpiringIn(-3)).raw);

  it('has its certificates told and checked', async () => {
    assert.match(hoverOf(bytes).body, /- ` site ` → Certificate for shop/);
    assert.equal((await rowOf(bytes)).problem, 'The certificate expired 3 days ago.');
    assert.equal(openEntry(valueOfBytes(bytes), 0).name, 'site.cer');
  });

  it('withholds what it could not read, which may be a key', () => {
    const { table } = wholeTree(valueOfBytes(Buffer.concat([bytes.subarray(0, 12), noise(200)])));
    assert.deepEqual(table.secrets, [{ start: 8 * 12, length: 8 * 200 }]);
  });
});
