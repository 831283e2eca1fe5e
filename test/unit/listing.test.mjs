import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, unzipSync } from 'fflate';

/** Packages a copy of dist/ with these changes to the manifest, as its owner would make them. */
function packaged(changes) {
  const folder = mkdtempSync(join(tmpdir(), 'decant-listing-'));
  try {
    for (const part of ['dist', 'media', 'LICENSE', '.vscodeignore'])
      cpSync(part, join(folder, part), { recursive: true });
    const manifest = { ...JSON.parse(readFileSync('package.json', 'utf8')), ...changes };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    const script = `import('${pathToFileURL(resolve('scripts/package.mjs'))}').then((m) => m.packageExtension('.', 'out.vsix'))`;
    execFileSync(process.execPath, ['-e', script, 'caller'], { cwd: folder, stdio: 'pipe' });
    const vsix = readFileSync(join(folder, 'out.vsix'));
    const files = unzipSync(vsix);
    const page = strFromU8(files['extension/readme.md']);
    const addresses = [...page.matchAll(/\]\(([^)]+)\)/g)].map(([, address]) => address);
    return { size: vsix.length, page, addresses, manifest: strFromU8(files['extension/package.json']) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

describe("the extension's page", () => {
  it('holds its pictures and has no link while there is no repository, within 3 MB', () => {
    const { size, page, addresses } = packaged({ repository: undefined });
    assert.deepEqual(
      addresses.map((address) => address.slice(0, 23)),
      Array(4).fill('data:image/webp;base64,'),
    );
    assert.doesNotMatch(page, /npm /);
    assert.ok(size < 3_000_000, `The package has ${size} bytes.`);
  });

  it("takes the repository and the publisher from the manifest's two fields alone", () => {
    const repository = 'https://github.com/example/example';
    const { addresses, manifest } = packaged({ repository, publisher: 'example' });
    const paths = addresses.map((address) =>
      address.replace(new RegExp(`^${repository}/(?:raw|blob)/HEAD/|#.*`, 'g'), ''),
    );
    assert.ok(addresses.every((address) => address.startsWith(repository)) && paths.includes('docs/guide.md'));
    assert.deepEqual(
      paths.filter((path) => !existsSync(path)),
      [],
    );
    assert.doesNotMatch(manifest, /decant\.decant/);
  });
});
