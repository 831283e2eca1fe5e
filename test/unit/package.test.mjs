import assert from 'node:assert/strict';
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

describe('the packed library', () => {
  let folder, cwd;
  const node = (...args) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'decant-package-'));
    cwd = join(folder, 'user');
    mkdirSync(cwd);
    // Packed from a copy without `prepare`, which would rebuild dist under the other tests.
    const source = join(folder, 'source');
    for (const part of ['dist', '.npmignore']) cpSync(part, join(source, part), { recursive: true });
    writeFileSync(
      join(source, 'package.json'),
      JSON.stringify({ ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: {} }),
    );
    writeFileSync(join(cwd, 'package.json'), '{}');
    const tarball = execSync('npm pack --silent ../source', { cwd, encoding: 'utf8' }).trim();
    execSync(`npm install --offline --no-audit --no-fund --prefix . ./${tarball}`, { cwd });
  });
  after(() => rmSync(folder, { recursive: true }));

  it('can be required and imported, as one module', () => {
    const script =
      "import('decant').then((m) => console.log(m.encode('hex', Uint8Array.of(1)), m.DecodeError === require('decant').DecodeError))";
    assert.equal(node('-e', script), '01 true\n');
  });

  it('has types', () => {
    const lines = [
      "import { decode, createSender } from 'decant';",
      "export const k: number = createSender(decode('hex', '01').bytes).k;",
      '// @ts-expect-error',
      "decode('hex', 1);",
    ];
    writeFileSync(join(cwd, 'use.mts'), lines.join('\n'));
    assert.equal(
      node(resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--module', 'nodenext', 'use.mts'),
      '',
    );
  });

  it('has the command', () =>
    assert.equal(execSync('npm exec --offline -- decant encode hex a', { cwd, encoding: 'utf8' }), '61\n'));
});

describe('the bundles of the extension', () => {
  const read = (name) => readFileSync(join('dist', name), 'utf8');
  /** A label from the charsets, and one from the codecs. */
  const [FROM_PACKAGES, FROM_CORE] = ['csisolatinarabic', 'Crockford Base32'];

  it('keep the large packages apart', () => {
    const names = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.js'));
    assert.deepEqual(
      names.filter((name) => read(name).includes(FROM_PACKAGES)),
      ['packages.js'],
    );
  });

  it('keep the codecs out of what the Node host parses on activation', () => {
    // What is required at once has a name of this kind. The file behind an `import()` is named for its module.
    const parsed = new Set(['extension.js']);
    for (const name of parsed) for (const [chunk] of read(`node/${name}`).matchAll(/chunk-\w+\.js/g)) parsed.add(chunk);
    const codecs = readdirSync('dist/node').filter((name) => read(`node/${name}`).includes(FROM_CORE));
    assert.deepEqual(
      codecs.map((name) => parsed.has(name)),
      [false],
    );
  });
});
