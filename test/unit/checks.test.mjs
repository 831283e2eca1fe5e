import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { listAndCheck } from '../../src/core/overview/checked-listing';
import { findProblems } from '../../src/core/overview/problems';
import { family, issue, tlsSecret } from '../support/certificates.mjs';
import { certificateExpiringIn } from '../support/expiring-certificate.mjs';
import { zip } from '../support/files.mjs';
import { toBase64 } from './helpers.mjs';

const { root, middle, impostor, leaf, other } = await family();
const indented = (text, by = '    ') => text.trimEnd().replace(/^/gm, by);
const secret = (value) => `kind: Secret\ndata:\n  user: ${value}\n  next: bmV4dA==\n`;

const verdictsOf = (text) => findProblems(text, 30);
const faultsOf = async (text) => (await verdictsOf(text)).filter(({ isConfirmation }) => !isConfirmation);
const codesOf = async (text) => (await faultsOf(text)).map(({ code }) => code);
const confirmationsOf = async (text) =>
  (await verdictsOf(text)).flatMap((one) => (one.isConfirmation ? one.message : []));

async function fixed(text, which = 0) {
  const [{ fixes }] = await faultsOf(text);
  return fixes[which].edits.reduceRight(
    (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
    text,
  );
}

describe('a private key beside a certificate', () => {
  const user = (name, crt, key) =>
    `- name: ${name}\n  user:\n    client-certificate-data: ${btoa(crt)}\n    client-key-data: ${btoa(key)}\n`;
  const kubeconfig = (crt, key) =>
    `clusters:\n- cluster:\n    certificate-authority-data: ${btoa(root.crt)}\nusers:\n${user('a', other.crt, other.key)}${user('b', crt, key)}`;
  const PLACES = {
    'a TLS Secret': tlsSecret,
    'a Secret in JSON': (crt, key) =>
      JSON.stringify({ kind: 'Secret', data: { 'tls.key': btoa(key), 'tls.crt': btoa(crt) } }),
    'a Secret made from a PKCS #12 file': (crt, key) => tlsSecret(crt, `Key Attributes: <No Attributes>\n${key}`),
    stringData: (crt, key) =>
      `stringData:\n  tls.crt: |\n${indented(crt + middle.crt)}\n  tls.key: |\n${indented(key)}\n`,
    'a kubeconfig': kubeconfig,
    'a kubeconfig in a Secret': (crt, key) => secret(btoa(kubeconfig(crt, key))),
    'one PEM file': (crt, key) => `Bag Attributes\n    localKeyID: 01\n${key}subject=CN = a\n${crt}`,
    'a PEM file with the parameters of its curve': (crt, key) =>
      `${crt}-----BEGIN EC PARAMETERS-----\nBggqhkjOPQMBBw==\n-----END EC PARAMETERS-----\n${key}`,
    'a PEM file with a dump of its certificate': (crt, key) =>
      `${key}Certificate:\n    Data:\n${'        Version: 3 (0x2)\n'.repeat(80)}\n    Signature Value:\n${crt}`,
    'a PEM file in a Secret': (crt, key) => secret(btoa(crt + key)),
    'a PEM file in a ZIP': (crt, key) => secret(toBase64(zip({ 'site.pem': crt + key }))),
    'an .env file': (crt, key) => `TLS_CERT=${btoa(crt)}\nPORT=443\nTLS_PRIVATE_KEY=${btoa(key)}\n`,
  };
  for (const [place, write] of Object.entries(PLACES)) {
    it(`is compared in ${place}`, async () => {
      assert.deepEqual(await codesOf(write(leaf.crt, leaf.key)), []);
      assert.match((await confirmationsOf(write(leaf.crt, leaf.key))).join(), /matches the certificate/);
      assert.deepEqual(await codesOf(write(leaf.crt, impostor.key)), ['key-mismatch']);
    });
  }

  it('must not have changed places with it', async () =>
    assert.match((await faultsOf(tlsSecret(leaf.key, leaf.crt)))[0].message, /changed places .* in tls\.key/));

  it('must go with the leaf, and not with its issuer', async () =>
    assert.match((await faultsOf(tlsSecret(leaf.crt + middle.crt, middle.key)))[0].message, /matches an authority/));

  const [crt, key] = [btoa(leaf.crt), btoa(other.key)];
  const STRANGERS = {
    'two documents': `tls.crt: ${crt}\n---\ntls.key: ${key}\n`,
    'two mappings': `a:\n  tls.crt: ${crt}\nb:\n  tls.key: ${key}\n`,
    'two items': `- tls.crt: ${crt}\n- tls.key: ${key}\n`,
    'two objects': `[{"tls.crt": "${crt}"}, {"tls.key": "${key}"}]`,
    'two names': `ca.crt: ${crt}\ntls.key: ${key}\n`,
    'two constants': `const a = \`${leaf.crt}\`;\nconst b = \`${other.key}\`;\n`,
    'two files of an archive': toBase64(zip({ 'ca.pem': leaf.crt, 'site.key': other.key })),
  };
  for (const [place, text] of Object.entries(STRANGERS))
    it(`is not compared across ${place}`, async () => assert.deepEqual(await verdictsOf(text), []));
});

describe('a chain', () => {
  const chain = (...members) => members.map(({ crt }) => crt).join('');

  it('is said to be signed, even if it repeats a certificate', async () => {
    for (const text of [chain(leaf, middle, root), chain(leaf, middle, middle)])
      assert.deepEqual(
        [await codesOf(text), await confirmationsOf(text)],
        [[], ['Each certificate is signed by the next.']],
      );
  });

  const PLACES = {
    'a file': (pem) => pem,
    'a Secret': (pem) => tlsSecret(pem, leaf.key),
    YAML: (pem) => `a: |\n${indented(pem)}\n`,
  };
  for (const [place, write] of Object.entries(PLACES)) {
    it(`is put in order in ${place}`, async () => {
      for (const wrong of [chain(leaf, root, middle), chain(root, middle, leaf)]) {
        assert.deepEqual(await codesOf(write(wrong)), ['chain-order']);
        assert.equal(await fixed(write(wrong)), write(chain(leaf, middle, root)));
      }
    });
  }

  it('says which certificate is not signed by the next', async () => {
    const messagesOf = async (...members) => (await faultsOf(chain(...members))).map(({ message }) => message);
    assert.deepEqual(await messagesOf(leaf, impostor), ['Certificate 1 of 2 is not signed by the next one.']);
    assert.deepEqual(await messagesOf(leaf, middle, impostor), ['Certificate 2 of 3 is not signed by the next one.']);
  });

  it('may have an issuer twice, signed by two roots', async () => {
    const twin = await issue(middle.name, { issuer: impostor, isAuthority: true, keys: middle.keys });
    assert.deepEqual(await codesOf(chain(leaf, middle, twin, impostor)), []);
    assert.deepEqual(await codesOf(chain(leaf, middle, twin, await issue('Stranger', { isAuthority: true }))), [
      'chain-signature',
    ]);
  });

  it('is neither a bundle of authorities nor several leaves', async () => {
    for (const text of [chain(root, impostor, middle), chain(leaf, other)])
      assert.deepEqual(await verdictsOf(text), []);
  });
});

describe('a value of a Secret', () => {
  const halves = ['the first half, ok', 'the second half'];
  const REJECTED = [
    ['admin', /it is not Base64/, 'YWRtaW4='],
    ['"p@ss word"', /it is not Base64/, '"cEBzcyB3b3Jk"'],
    ['5432', /it is no string/, '"NTQzMg=="'],
    ['true', /it is no string/, '"dHJ1ZQ=="'],
    ['my-pass', /it is not Base64/, 'bXktcGFzcw=='],
    ['bGFtcA', /lacks its padding/, 'bGFtcA=='],
    ["'bGFtcA='", /wrong padding/, "'bGFtcA=='"],
    ['Pz8_Pj4-', /alphabet for URLs/, 'Pz8/Pj4+'],
    [`>\n    ${halves.map(btoa).join('\n    ')}`, /has spaces/, btoa(halves.join(''))],
  ];
  for (const [value, reason, mended] of REJECTED) {
    it(`is rejected and mended as ${JSON.stringify(value)}`, async () => {
      const { values } = await listAndCheck(secret(value), { expiringDays: 0, textLength: 0 });
      assert.deepEqual(
        values.map(({ name }) => name),
        ['user', 'next'],
      );
      assert.match(values[0].problem, reason);
      assert.equal(await fixed(secret(value)), secret(mended));
    });
  }

  it('that is a number in JSON becomes a string', async () =>
    assert.equal(await fixed('{"kind":"Secret","data":{"a":80}}'), '{"kind":"Secret","data":{"a":"ODA="}}'));

  it('that may be plain text or Base64 is offered both', async () =>
    assert.equal(await fixed(secret('bGFtcA'), 1), secret('YkdGdGNB')));

  it('is no fault as a placeholder, a literal block or nothing', async () => {
    const values = [
      '"{{ .Values.a | b64enc }}"',
      '${A}',
      '$(A)',
      '<token>',
      'BASE64_TOKEN',
      '__A__',
      'ENC[AES256_GCM,data:a]',
      '!vault a',
      '""',
      '',
    ];
    for (const value of [...values, `|\n    ${halves.map(btoa).join('\n    ')}`])
      assert.deepEqual(await codesOf(secret(value)), [], value);
  });

  it('is not checked in a string of a program', async () =>
    assert.deepEqual(await codesOf('sample := `{"kind":"Secret","data":{"a":"admin"}}`'), []));

  it('gets a hint for the line feed of echo, which a file does not', async () => {
    const [{ level }] = await faultsOf(secret(btoa('s3cret\n')));
    assert.deepEqual([level, await fixed(secret(btoa('s3cret\n')))], ['hint', secret(btoa('s3cret'))]);
    for (const file of ['a = 1\n', 'a\nb\n']) assert.deepEqual(await codesOf(secret(btoa(file))), []);
  });
});

describe('a decant-ignore comment', () => {
  const expired = certificateExpiringIn(-3);
  const digits = btoa(expired);

  it('waives a problem on or above its line', async () => {
    const texts = [
      `a: ${digits} # decant-ignore`,
      `  # decant-ignore: a sample\r\n  a: ${digits}`,
      `// decant-ignore\nconst a = \`${expired}\`;`,
      `# decant-ignore\na: |\n${indented(expired + expired)}\n`,
      `<!-- decant-ignore -->\n${expired}`,
    ];
    for (const text of texts) {
      assert.deepEqual(await codesOf(text), [], text);
      assert.ok((await codesOf(text.replace('decant-', ''))).includes('certificate-expiry'));
    }
  });

  it('waives nothing else', async () => {
    for (const text of [
      `b: 1 # decant-ignore\na: ${digits}`,
      `# decant-ignore\nb: 1\na: ${digits}`,
      `decant-ignore: ${digits}`,
    ])
      assert.deepEqual(await codesOf(text), ['certificate-expiry'], text);
  });
});

describe('decant scan --check', () => {
  let cwd;
  beforeEach(() => (cwd = mkdtempSync(join(tmpdir(), 'decant-gate-'))));
  afterEach(() => rmSync(cwd, { recursive: true }));
  const write = (files) =>
    Object.entries(files).forEach(([name, text]) => {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text);
    });
  const scan = (...words) =>
    spawnSync(process.execPath, [resolve('dist/cli.cjs'), 'scan', '--check', ...words], { cwd, encoding: 'utf8' });
  const filesOf = (...words) => scan(...words).stdout.match(/^[^:\n]+/gm) ?? [];
  const git = (...words) => execFileSync('git', words, { cwd, stdio: 'pipe' });
  const bad = secret('admin').replace(/.*next.*\n/, '');

  it('reads what git tracks or would, and what a nested repository has', () => {
    write({
      '.gitignore': '*.yaml\n!new.yaml\nout/\n',
      'a/tracked.yaml': bad,
      'a/ignored.yaml': bad,
      'gone.yaml': bad,
    });
    write({ 'new.yaml': bad, 'out/b.yml': bad, 'out/c.yaml': bad, 'UPPER.YAML': bad, 'inner/own.yaml': bad });
    for (const words of [
      ['init'],
      ['init', 'inner'],
      ['config', 'core.ignorecase', 'true'],
      ['add', '-f', 'a/tracked.yaml', 'gone.yaml', 'out/c.yaml'],
    ])
      git(...words);
    rmSync(join(cwd, 'gone.yaml'));
    assert.deepEqual(filesOf(), ['a/tracked.yaml', 'inner/own.yaml', 'new.yaml', 'out/c.yaml']);
    assert.deepEqual([filesOf('a'), filesOf('out')], [['a/tracked.yaml'], ['out/b.yml', 'out/c.yaml']]);
  });

  it('passes over what is excluded, even if it is named', () => {
    write({ 'test/fixtures/a.yaml': bad, 'docs/b.yml': bad, 'c.yaml': bad });
    assert.deepEqual(filesOf('--exclude', 'fixtures', '--exclude', './docs/*.{md,yml}'), ['c.yaml']);
    assert.equal(scan('--exclude', '**/fixtures/**', 'test/fixtures/a.yaml').status, 0);
  });

  it('says that it did not check a binary file, if that was named', () => {
    write({ 'a.der': Buffer.from([0x30, 0, 0, 0, 1, 0xff, 0, 2]) });
    assert.deepEqual([scan('a.der').stderr, scan().stderr], ['decant: a.der is binary, and was not checked.\n', '']);
  });

  it('does not fail for a hint', () => {
    write({ 'a.yaml': secret(btoa('s3cret\n')) });
    const { status, stdout } = scan();
    assert.deepEqual([status, /\? This value ends in a line feed/.test(stdout)], [0, true]);
  });

  it('writes SARIF with a rule for each result, and nothing decoded', () => {
    write({ 'my app/a.yaml': bad });
    const { status, stdout } = scan('--sarif');
    const [{ tool, results }] = JSON.parse(stdout).runs;
    const [{ ruleId, level, locations }] = results;
    assert.deepEqual([status, results.length, level, stdout.includes('admin')], [1, 1, 'error', false]);
    assert.ok(tool.driver.rules.some(({ id }) => id === ruleId));
    assert.deepEqual(locations[0].physicalLocation, {
      artifactLocation: { uri: 'my%20app/a.yaml' },
      region: { startLine: 3, startColumn: 9, endLine: 3, endColumn: 14 },
    });
  });
});
