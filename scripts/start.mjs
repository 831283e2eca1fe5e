import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { packageExtension, vsix } from './package.mjs';
import { findOnPath, isWindows, node, opensLocalWindow, root, urlPath } from './processes.mjs';
import { startServer } from './server.mjs';

const examples = join(root, 'examples');
node('esbuild.mjs');

if (opensLocalWindow(findOnPath('code'))) {
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, examples, join(examples, 'values.md')];
  const { status } = spawnSync('code', isWindows ? args.map((arg) => `"${arg}"`) : args, {
    stdio: 'inherit',
    shell: isWindows,
  });
  process.exit(status ?? 1);
}

await packageExtension();
const { url } = await startServer({ vsix, settings: { 'workbench.startupEditor': 'none' } });
url.searchParams.set('folder', urlPath(examples));
console.log(`\nVS Code with Decant is at ${url}\nCtrl+C stops it.`);
