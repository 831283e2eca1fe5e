// `decant diff` on two files of 5 MB, beside `decant scan` on both. Each runs as a process of its own.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/processes.mjs';
import { issue, tlsSecret } from '../test/support/certificates.mjs';
import { median, printTable } from './shared.mjs';

const [SIZE, RUNS] = [5e6, 3];
const leaves = await Promise.all(Array.from({ length: 200 }, (_, i) => issue(`host-${i}.example`)));
const code = readFileSync(createRequire(import.meta.url).resolve('typescript'), 'utf8').split(/(?<=\n)/);

const password = (i, version) =>
  `---\nkind: Secret\nmetadata:\n  name: app-${i}\ndata:\n  password: ${btoa(`password ${version} of app ${i}`)}\n`;
const tls = (i, version) => (({ crt, key }) => `---\n${tlsSecret(crt, key)}`)(leaves[(i + version) % leaves.length]);
const now = (i, side) => (i % 100 === 0 ? side : 0);
const FILES = {
  'Secrets, 1% changed': (i, side) => password(i, now(i, side)),
  'Secrets, all changed': password,
  'TLS Secrets, 1% changed': (i, side) => tls(i, now(i, side)),
  'Source code, 1% changed': (i, side) => (now(i, side) ? '// changed\n' : '') + code[i],
};

const cwd = mkdtempSync(join(tmpdir(), 'decant-bench-'));
function timed(expectedStatus, ...args) {
  const start = performance.now();
  const { status } = spawnSync(process.execPath, [join(root, 'dist/cli.cjs'), ...args, '0', '1'], {
    cwd,
    stdio: 'ignore',
  });
  assert.equal(status, expectedStatus);
  return performance.now() - start;
}

const rows = Object.entries(FILES).map(([name, part]) => {
  const texts = ['', ''];
  for (let i = 0; texts[0].length < SIZE; i++) for (const side of [0, 1]) texts[side] += part(i, side);
  texts.forEach((text, side) => writeFileSync(join(cwd, String(side)), text));
  const runs = Array.from({ length: RUNS }, () => [timed(0, 'scan'), timed(1, 'diff'), timed(1, 'diff', '--reveal')]);
  const [scan, ...diffs] = [0, 1, 2].map((i) => median(runs.map((run) => run[i])));
  return [name, `${(scan / 1000).toFixed(1)} s`, ...diffs.map((time) => `${(time / scan).toFixed(1)}×`)];
});
rmSync(cwd, { recursive: true });
printTable(['Two files of 5 MB', '`scan` of both', '`diff`', '`diff --reveal`'], rows);
