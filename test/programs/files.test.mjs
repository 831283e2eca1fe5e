// What Decant says of the files that real tools write.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { cachedProgram } from '../../scripts/cache.mjs';
import { walk } from '../../src/core/codecs/field';
import { withBytesAt } from '../../src/core/inspect/relayer';
import { findValues } from '../../src/core/recognise/scan';
import { detect, explain, scan } from '../../src/index';

const JAVA = ['openjdk=25.0.2', 'plantuml=1.2026.5'];
const PROGRAMS = {
  zip: cachedProgram('zip', 'zip=3.0'),
  tar: cachedProgram('tar', 'tar=1.35'),
  keytool: cachedProgram('keytool', ...JAVA),
  plantuml: cachedProgram('plantuml', ...JAVA),
  python3: cachedProgram('python3', 'pillow=12.3.0', 'fonttools=4.66.1', 'brotli-python', 'cryptography'),
  age: cachedProgram('age', 'age=1.3.1'),
  'age-keygen': cachedProgram('age-keygen', 'age=1.3.1'),
  sops: cachedProgram('sops', 'go-sops=3.13.1'),
  openssl: cachedProgram('openssl', 'openssl=3'),
};

describe('files that real tools write', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'decant-files-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  const read = (name) => readFileSync(join(folder, name));
  const run = (name, args, input) => {
    const PATH = `${dirname(PROGRAMS[name])}:${process.env.PATH}`;
    const env = {
      ...process.env,
      PATH,
      LC_ALL: 'C.UTF-8',
      TZ: 'UTC',
      JAVA_HOME: undefined,
      SOPS_DISABLE_VERSION_CHECK: '1',
    };
    return execFileSync(PROGRAMS[name], args, { cwd: folder, env, input, stdio: 'pipe' });
  };
  const python = (code) => run('python3', ['-c', code]);
  const problemsOf = (tree) => [...walk(tree)].flatMap(({ problem }) => problem ?? []);
  const readingOf = (bytes) => scan(`value: ${bytes.toString('base64')}`)[0].reading;

  describe('archives', () => {
    const FILES = {
      'Отчёт 報告.txt': 'The figures. '.repeat(40),
      [`${'a-long-folder/'.repeat(8)}file.txt`]: 'Deep down.',
    };
    const names = Object.keys(FILES);
    beforeEach(() => {
      for (const [name, text] of Object.entries(FILES)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), text);
        utimesSync(join(folder, name), 1e9, 1e9);
      }
    });

    function assertHoldsFiles(bytes) {
      const { structure } = readingOf(bytes);
      assert.deepEqual(Object.fromEntries(structure.children.map(({ name, inner }) => [name, inner.text])), FILES);
      assert.match(structure.children[0].summary, /^520 bytes · 2001-09-09 01:46/);
      assert.deepEqual(problemsOf(structure), []);
    }

    for (const flag of ['-9', '-0', '-X', '-fz', '-fd']) {
      it(`zip ${flag}`, () => {
        run('zip', [flag, 'out.zip', ...names]);
        assertHoldsFiles(read('out.zip'));
      });
    }

    it('zip with a password', () => {
      run('zip', ['-P', 'sample', 'out.zip', names[0]]);
      run('zip', ['out.zip', names[1]]);
      const [locked, open] = explain(read('out.zip')).children;
      assert.deepEqual([locked.summary, locked.inner], ['520 bytes · encrypted · 2001-09-09 01:46 UTC', undefined]);
      assert.equal(open.inner.text, 'Deep down.');
    });

    for (const format of ['gnu', 'pax', 'ustar'])
      it(`tar in the ${format} format`, () => assertHoldsFiles(run('tar', [`--format=${format}`, '-czf-', ...names])));

    it('tar in the oldest format, and a link with a long target', () => {
      assert.equal(explain(run('tar', ['--format=v7', '-cf-', names[0]])).children[0].name, names[0]);
      symlinkSync(names[1], join(folder, 'link'));
      assert.match(explain(run('tar', ['-cf-', 'link'])).children[0].summary, /^link to (?:a-long-folder\/){5}/);
    });
  });

  for (const type of ['JKS', 'JCEKS']) {
    it(`keytool with ${type}`, () => {
      const keytool = (...args) =>
        run('keytool', [...args, '-keystore', 'store', '-storetype', type, '-storepass', 'sample']);
      const key = (alias, algorithm) => ['-alias', alias, '-keyalg', algorithm, '-keypass', 'sample'];
      keytool('-genkeypair', ...key('café 😀', 'EC'), '-dname', 'CN=shop.example');
      keytool('-exportcert', '-alias', 'café 😀', '-file', 'site.cer');
      keytool('-importcert', '-alias', 'trusted', '-file', 'site.cer', '-noprompt');
      if (type === 'JCEKS') keytool('-genseckey', ...key('session', 'AES'), '-keysize', '128');
      const { structure } = readingOf(read('store'));
      const entries = Object.fromEntries(structure.children.map((entry) => [entry.name, entry]));
      assert.match(entries['café 😀'].summary, /^private key · encrypted · added 20/);
      for (const alias of ['café 😀', 'trusted'])
        assert.deepEqual(Buffer.from(entries[alias].inner.bytes), read('site.cer'));
      assert.equal(
        structure.summary,
        type === 'JKS' ? 'Java key store · 2 entries · 1 key' : 'Java key store · 3 entries · 2 keys',
      );
      assert.deepEqual(problemsOf(structure), []);
    });
  }

  const PICTURES = [
    ['PNG', ''],
    ['JPEG', ''],
    ['JPEG', 'progressive=True, restart_marker_blocks=1'],
    ['GIF', ''],
    ['WebP', ''],
    ['WebP', 'lossless=True'],
    ['BMP', ''],
    ['ICO', 'sizes=[(64, 48)]'],
  ];
  for (const [format, options] of PICTURES) {
    it(`Pillow with ${format} ${options}`, () => {
      python(
        `from PIL import Image; Image.effect_noise((64, 48), 99).convert('RGB').save('out', '${format}', ${options})`,
      );
      const bytes = read('out');
      const { structure } = readingOf(bytes);
      assert.deepEqual([structure.summary, problemsOf(structure)], [`${format} image · 64 × 48`, []]);
      assert.match(problemsOf(explain(bytes.subarray(0, -30))).join(), /^Cut short/);
      if (format === 'JPEG')
        assert.match(structure.children.map(({ name }) => name).join(' '), /^SOI APP0 DQT.* SOF[02] .*SOS EOI$/);
    });
  }

  it('Pillow with a JPEG that Exif turns', () => {
    python(
      "from PIL import Image; exif = Image.Exif(); exif[274] = 6; Image.new('RGB', (64, 48)).save('out', 'JPEG', exif=exif)",
    );
    assert.equal(explain(read('out')).summary, 'JPEG image · 48 × 64');
  });

  for (const [kind, flavor] of [['TrueType'], ['OpenType'], ['WOFF', 'woff'], ['WOFF2', 'woff2']]) {
    it(`fontTools with ${kind}`, () => {
      const outlines =
        kind === 'OpenType'
          ? "setupCFF('Sample', {}, {'.notdef': T2CharStringPen(500, None).getCharString()}, {})"
          : "setupGlyf({'.notdef': TTGlyphPen(None).glyph()})";
      python(`
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
font = FontBuilder(1000, isTTF=${kind === 'OpenType' ? 'False' : 'True'})
font.setupGlyphOrder(['.notdef'])
font.setupCharacterMap({})
font.${outlines}
font.setupHorizontalMetrics({'.notdef': (500, 0)})
font.setupHorizontalHeader()
font.setupNameTable({'familyName': 'Café Sans Light', 'styleName': 'Italic', 'typographicFamily': 'Café Sans', 'typographicSubfamily': 'Light Italic'})
font.font.flavor = ${flavor ? `'${flavor}'` : 'None'}
font.save('out')`);
      const { structure } = readingOf(read('out'));
      assert.deepEqual([structure.summary, problemsOf(structure)], [`${kind} font · Café Sans · Light Italic`, []]);
      assert.match(problemsOf(explain(read('out').subarray(0, -30))).join(), /^Cut short/);
    });
  }

  it('PlantUML, both ways', () => {
    writeFileSync(join(folder, 'a.puml'), '@startuml\nShop -> Depot: un café, please\n@enduml\n');
    const [{ value }] = findValues(`https://uml.example.com/svg/${run('plantuml', ['-encodeurl', 'a.puml'])}`);
    assert.equal(value.content.text, 'Shop -> Depot: un café, please');
    const { source } = withBytesAt(value, 2, Buffer.from('Depot -> Shop: voilà, with milk'));
    assert.match(
      String(run('plantuml', ['-decodeurl', Buffer.from(source).toString()])),
      /^Depot -> Shop: voilà, with milk$/m,
    );
  });

  it('Python with pickle, plistlib and Fernet', () => {
    const summaryOf = (expression) =>
      readingOf(python(`import pickle, plistlib, sys; sys.stdout.buffer.write(${expression})`)).structure.summary;
    for (const protocol of [2, 3, 4, 5])
      assert.equal(
        summaryOf(`pickle.dumps({'user': 7, 'cart': [1.5]}, ${protocol})`),
        `Python pickle · protocol ${protocol}`,
      );
    assert.equal(summaryOf("plistlib.dumps({'user': 7}, fmt=plistlib.FMT_BINARY)"), 'Binary plist');
    const token = python(
      "from cryptography.fernet import Fernet as F; print(F(F.generate_key()).encrypt_at_time(b'a', 10**9).decode())",
    );
    for (const { structure } of [detect(String(token))[0], scan(`token=${token}`)[0].reading])
      assert.equal(structure.summary, 'Fernet token · encrypted · made 2001-09-09T01:46:40Z');
  });

  it('openssl enc, age and SOPS', () => {
    const summaryOf = (text) => detect(String(text))[0].structure.summary;
    const salted = run('openssl', ['enc', '-aes-256-cbc', '-pbkdf2', '-a', '-k', 'sample'], 'words');
    assert.equal(summaryOf(salted), 'OpenSSL ciphertext · encrypted with a password, by openssl enc');
    const [recipient] = /age1\w+/.exec(run('age-keygen', []));
    assert.equal(
      summaryOf(run('age', ['-a', '-r', recipient], 'words')),
      'age file · encrypted to 1 recipient · X25519',
    );
    writeFileSync(join(folder, 'a.yaml'), 'port: 8080\n');
    const file = String(run('sops', ['--encrypt', '--age', recipient, 'a.yaml']));
    assert.equal(summaryOf(/ENC\[.*\]/.exec(file)), 'SOPS value · encrypted with AES256_GCM · integer');
    assert.deepEqual(
      scan(file).flatMap(({ reading }) => reading.structure?.summary?.match(/^(?:age|SOPS)/) ?? []),
      ['age'],
    );
  });
});
