import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listing } from './listing.mjs';
import { root } from './processes.mjs';

const { name, version } = manifestIn(root);
export const vsix = join(root, `${name}-${version}.vsix`);

function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

export async function packageExtension(cwd = root, packagePath = vsix) {
  const { createVSIX } = await import('@vscode/vsce');
  const manifest = manifestIn(cwd);
  const readmePath = 'dist/listing.md';
  writeFileSync(join(cwd, readmePath), listing(manifest));
  await createVSIX({
    cwd,
    packagePath,
    readmePath,
    // Everything is bundled.
    dependencies: false,
    allowMissingRepository: true,
    rewriteRelativeLinks: manifest.repository !== undefined,
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) await packageExtension();
