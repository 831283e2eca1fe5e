import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listing } from './listing.mjs';
import { root } from './processes.mjs';

const { name, version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const vsix = join(root, `${name}-${version}.vsix`);

export async function packageExtension() {
  const { createVSIX } = await import('@vscode/vsce');
  const readmePath = 'dist/listing.md';
  writeFileSync(join(root, readmePath), listing());
  await createVSIX({
    cwd: root,
    packagePath: vsix,
    readmePath,
    // Everything is bundled.
    dependencies: false,
    allowMissingRepository: true,
  });
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) await packageExtension();
